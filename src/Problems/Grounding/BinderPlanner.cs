using System.Collections.Immutable;
using System.Numerics;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// Plans one quantifier or sum as nested loops, a name each. Ranges, conditions and the body are cut into parts, and each
/// part moves out to the loop of the last name that it mentions, so that it is applied as early as it can be.
/// From the first part that may have no value onward, parts stay innermost and in their written order.
/// <para>
/// A pattern is a quantifier whose cases each come to one clause or one conjunction of memberships. A case that only reorders
/// the values of interchangeable names would repeat an earlier row, so it is passed over. Where a statement repeats its
/// patterns, the memberships stay together innermost, and each distinct set of them gets one variable, whichever case asks.
/// </para>
/// </summary>
internal sealed class BinderPlanner(Planner planner, Aggregate aggregate)
{
    /// <summary>A step is about this many nodes of syntax evaluated.</summary>
    public const int NodesPerStep = 16;

    private readonly Scope scope = planner.Scope;
    private readonly Binder[] binders = aggregate.Binders;

    /// <summary>A membership depends on the given sets that its family's declaration mentions.</summary>
    private ImmutableSortedSet<ulong> Landmarks => planner.Families.Where(_ => aggregate.HasUnknowns)
        .Aggregate(aggregate.Landmarks, (sets, family) => sets.Union(family.Condition?.Landmarks ?? []));

    public Rule PlanQuantifier(bool truth)
    {
        // A universal rule is a disjunction for each value: a condition fails or the body holds. An existential one is the dual.
        var isUniversal = aggregate.Kind == (truth ? Aggregation.ForAll : Aggregation.Exists);
        var parts = Conditions(!isUniversal);
        if (aggregate.Body is not null)
            parts.Add(planner.PlanFormula(aggregate.Body, truth));
        if (binders.Length == 0)
            return JunctionRule.Of(scope, !isUniversal, parts);
        var (movable, inner) = Split(parts, isConjunction: !isUniversal);
        var unknowns = movable.FindAll(part => !part.IsKnown && LevelOf(part) >= 0);
        var mayBePattern = inner.Count == 0 && unknowns.Count > 0;
        var isShared = mayBePattern && planner.RepeatsPatterns && SharedConditions.Covers(unknowns);
        var isPattern = isShared || (mayBePattern && isUniversal && unknowns.TrueForAll(part => part is MemberRule));
        var twins = isPattern ? Interchange.TwinsIn(aggregate) : new Twin?[binders.Length];
        if (isShared)
        {
            movable.RemoveAll(unknowns.Contains);
            movable.AddRange(unknowns.Where(part => part is not MemberRule).Select(part => Settles(part, isUniversal)));
            inner = unknowns;
        }

        for (var level = binders.Length - 1; level >= 0; level--)
        {
            var here = movable.FindAll(part => LevelOf(part) == level);
            var body = JunctionRule.Of(scope, !isUniversal, [.. here.FindAll(part => !part.IsKnown), .. inner]);
            var inside = new LoopBody(body, Matters: !isUniversal, Inner: null, body.Names, Landmarks);
            var loop = MakeLoop(level, here.FindAll(part => part.IsKnown), passing: !isUniversal, inside);
            inner = [new QuantifierRule(isUniversal, loop, body, twins[level], alwaysRises: isShared)];
        }

        return JunctionRule.Of(scope, !isUniversal, [.. movable.FindAll(part => LevelOf(part) < 0), .. inner]);
    }

    /// <param name="inEachCase">The tallies of the body.</param>
    public Tally PlanTally(Tally[] inEachCase)
    {
        if (binders.Length == 0)
        {
            return new Tally(
                [], JunctionRule.Of(scope, true, Conditions(true)), JunctionRule.Of(scope, false, Conditions(false)), inEachCase);
        }

        var (movable, inner) = Split(Conditions(true), isConjunction: true);
        var loops = new Loop[binders.Length];
        var condition = JunctionRule.Of(scope, true, [.. movable.FindAll(part => !part.IsKnown), .. inner]);
        var inside = new LoopBody(condition, Matters: true, Inner: null, condition.Names, Landmarks);
        for (var level = loops.Length - 1; level >= 0; level--)
        {
            var tests = movable.FindAll(part => part.IsKnown && Math.Max(LevelOf(part), 0) == level);
            loops[level] = MakeLoop(level, tests, passing: true, inside);
            inside = inside with { Rule = null, Inner = loops[level], Names = inside.Names | loops[level].Names };
        }

        // The loops have settled the movable tests, so the negation leaves them out and does not depend on their names.
        var (deniable, innerDenials) = Split(Conditions(false), isConjunction: false);
        return new Tally(
            loops,
            condition,
            JunctionRule.Of(scope, false, [.. deniable.FindAll(part => !part.IsKnown), .. innerDenials]),
            inEachCase);
    }

    /// <summary>
    /// The ranges, the differences that <c>distinct</c> asks for, and the <c>where</c>; or the negation of each.
    /// </summary>
    private List<Rule> Conditions(bool truth)
    {
        var conditions = new List<Rule>();
        for (var i = 0; i < binders.Length; i++)
        {
            var (name, range) = binders[i];
            if (range is not null)
                conditions.Add(planner.PlanFormula(range, truth));
            for (var j = 0; j < i && aggregate.Distinct; j++)
            {
                if (binders[j].Name.Sort == name.Sort)
                    conditions.Add(
                        planner.PlanFormula(new Operation(name.At, Sort.Formula, Operator.Equal, binders[j].Name, name), !truth));
            }
        }

        if (aggregate.Where is not null)
            conditions.Add(planner.PlanFormula(aggregate.Where, truth));
        return conditions;
    }

    private static (List<Rule> Movable, List<Rule> Innermost) Split(List<Rule> parts, bool isConjunction)
    {
        List<Rule> movable = [], innermost = [];
        foreach (var part in JunctionRule.Flatten(isConjunction, parts))
        {
            if (part.CanFail || innermost.Count > 0)
            {
                innermost.Add(part);
                continue;
            }

            if (part is MemberRule member && member.IsPositive == isConjunction && member.Possibility() is { } possibility)
                movable.Add(possibility);
            movable.Add(part);
        }

        return (movable, innermost);
    }

    /// <summary>A test that comes out as the given truth value exactly where the part does, whatever the unknowns are.</summary>
    private TestRule Settles(Rule part, bool truth) => new(scope, () => part.Ground().Is(truth) == truth, [])
    {
        Names = part.Names,
        IsKnown = true,
        HasLoops = part.HasLoops,
        Outlook = (wanted, forecast) => wanted == truth || part.MayBe(wanted, forecast),
    };

    /// <summary>Which of the binders is the last that the part mentions; negative if it mentions none.</summary>
    private int LevelOf(Rule part) => part.Names == 0 ? -1 : BitOperations.Log2(part.Names) - binders[0].Name.Slot;

    private Loop MakeLoop(int level, List<Rule> tests, bool passing, LoopBody inside)
    {
        var cost = 1 + (aggregate.Length / NodesPerStep);
        if (MemberLoop.For(scope, binders[level].Name, tests, passing, cost) is { } members)
            return members;
        return scope.IsSparse
            ? new SparseLoop(scope, binders[level].Name, tests, passing, cost, inside)
            : new DenseLoop(scope, binders[level].Name, tests, passing, cost);
    }
}
