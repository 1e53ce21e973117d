using System.Numerics;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems;

/// <summary>
/// The sets at which the <see cref="Evaluator"/> must try a bound name, when there are too many to try all. It leaves out a set
/// only if the range, the <c>where</c> or the body shows that it cannot matter, whichever of their sets the families hold.
/// That verdict is the same for two sets if a relabelling between them keeps each given set and each earlier name's value, so it
/// is reached once for each shape: the set that has the first so many points of each cell. It shares nothing with grounding.
/// </summary>
/// <param name="bound">The evaluator's values of the names.</param>
/// <param name="holds">The evaluator's verdict on a formula, for those values.</param>
internal sealed class Candidates(ParsedProblem parsed, ulong[] bound, Func<Expression, bool> holds)
{
    /// <summary>A shape with fewer free choices stands for too few sets to be worth a look at the names bound after it.</summary>
    private const int ChoicesWorthLookingAhead = 2;

    private readonly ulong all = parsed.Ground.All.Mask;

    private Evaluator Declarations => field ??= new Evaluator(parsed, [], []);

    public static IEnumerable<ulong> Points(ulong set)
    {
        for (; set != 0; set &= set - 1)
            yield return set & ~(set - 1);
    }

    public IEnumerable<ulong> Of(Aggregate aggregate, int binder)
    {
        var cells = Cells(aggregate, binder);
        return Shapes(aggregate, binder, cells, mustLookAhead: false).SelectMany(shape => Copies(shape, cells, 0));
    }

    private static bool MayBeMember(FixedMembership membership, PartlyBound names)
    {
        var (least, most) = names.Set(membership.Set);
        return membership.Family.Members.Any(member => (member | least) == member && (member & most) == member);
    }

    private static IEnumerable<ulong> Copies(ulong shape, ulong[] cells, int first) => first == cells.Length
        ? [0]
        : Copies(shape, cells, first + 1)
            .SelectMany(rest => Choices(cells[first], BitOperations.PopCount(shape & cells[first]), rest));

    private static IEnumerable<ulong> Choices(ulong points, int count, ulong chosen)
    {
        if (count == 0 || count == BitOperations.PopCount(points))
        {
            yield return count == 0 ? chosen : chosen | points;
            yield break;
        }

        for (; BitOperations.PopCount(points) >= count; points &= points - 1)
        {
            foreach (var choice in Choices(points & (points - 1), count - 1, chosen | (points & ~(points - 1))))
                yield return choice;
        }
    }

    private ulong[] Cells(Aggregate aggregate, int binder)
    {
        var named = parsed.Families.Where(_ => aggregate.HasUnknowns)
            .Aggregate(aggregate.Landmarks, (sets, family) => sets.Union(family.Condition?.Landmarks ?? []));
        var outer = aggregate.Binders[0].Name.Slot;
        var earlier = bound.Take(outer + binder).Where((_, slot) => slot >= outer || ((aggregate.Names >> slot) & 1) != 0);
        ulong[] cells = [all];
        foreach (var set in named.Concat(earlier))
            cells = [.. cells.SelectMany(cell => new[] { cell & set, cell & ~set }).Where(cell => cell != 0)];
        return cells;
    }

    private IEnumerable<ulong> Shapes(Aggregate aggregate, int binder, ulong[] cells, bool mustLookAhead)
    {
        var name = aggregate.Binders[binder].Name;
        var waiting = new Stack<(ulong Shape, int Cell, ulong Open)>(
            name.Sort == Sort.Element ? cells.Select(cell => (Points(cell).First(), cells.Length, 0UL)) : [(0, 0, all)]);
        while (waiting.TryPop(out var next))
        {
            var (shape, cell, open) = next;
            var looksAhead = open == 0 && (mustLookAhead || ChoicesWorthLookingAhead <= cells.Sum(
                points => Math.Min(BitOperations.PopCount(points & shape), BitOperations.PopCount(points & ~shape))));
            bound[name.Slot] = shape;
            if (!MayMatter(aggregate, new PartlyBound(bound, name.Slot, shape, shape | open, all), looksAhead))
                continue;
            if (open == 0)
            {
                if (!looksAhead || binder + 1 == aggregate.Binders.Length || HasShapes(aggregate, binder + 1))
                    yield return shape;
                continue;
            }

            waiting.Push((shape, cell + 1, open & ~cells[cell]));
            foreach (var point in Points(cells[cell]))
                waiting.Push((shape |= point, cell + 1, open & ~cells[cell]));
        }
    }

    private bool HasShapes(Aggregate aggregate, int binder) =>
        Shapes(aggregate, binder, Cells(aggregate, binder), mustLookAhead: true).Any();

    private bool MayMatter(Aggregate aggregate, PartlyBound names, bool looksAhead)
    {
        return aggregate.Binders.All(binder => Judge(binder.Range) != false) && Judge(aggregate.Where) != false
            && (aggregate.Sort != Sort.Formula || Judge(aggregate.Body) != (aggregate.Kind == Aggregation.ForAll));

        bool? Judge(Expression? formula) =>
            formula is null ? true : names.Truth(formula, part => Settle(part, names, looksAhead));
    }

    /// <summary>What is known of a comparison, a membership or a quantifier that bounds on its operands do not settle.</summary>
    private bool? Settle(Expression formula, PartlyBound names, bool looksAhead)
    {
        try
        {
            return formula switch
            {
                Membership membership => MayBeMember(membership, names) ? null : false,
                FixedMembership membership when !names.Fixes(formula) => MayBeMember(membership, names) ? null : false,
                Aggregate { Binders: [{ Range: FixedMembership range }] } nested when !names.Fixes(formula) =>
                    range.Family.Members.Any(member => MayMatterAt(nested, member, names))
                        ? null
                        : nested.Kind == Aggregation.ForAll,
                _ when !names.Fixes(formula) => null,
                Aggregate { HasUnknowns: true, Binders.Length: > 0 } nested when looksAhead && !HasShapes(nested, 0) =>
                    nested.Kind == Aggregation.ForAll,
                { HasUnknowns: false } when formula is not Aggregate || looksAhead => holds(formula),
                _ => null,
            };
        }
        catch (ProblemException)
        {
            // A condition that was written before this one may rule the set out. If none does, the evaluator meets the error.
            return null;
        }
    }

    private bool MayMatterAt(Aggregate quantifier, ulong value, PartlyBound names)
    {
        var slot = quantifier.Binders[0].Name.Slot;
        bound[slot] = value;
        return MayMatter(quantifier, names.Knowing(slot), looksAhead: false);
    }

    private bool MayBeMember(Membership membership, PartlyBound names)
    {
        var family = parsed.Families[membership.Family];
        var (least, most) = names.Set(membership.Set);
        return least == most
            ? Declarations.MayHold(family, least)
            : family.Condition is null || new PartlyBound([], 0, least, most, all).Truth(family.Condition, _ => null) != false;
    }
}
