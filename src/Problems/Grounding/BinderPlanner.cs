using System.Collections.Immutable;
using System.Numerics;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// Plans one quantifier or sum as nested loops, a name each. Ranges, conditions and the body are cut into parts, and each
/// part moves out to the loop of the last name that it mentions, so that it is applied as early as it can be.
/// From the first part that may divide by zero onward, parts stay innermost and in their written order.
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
        var (movable, inner) = Split(parts, isConjunction: !isUniversal);
        for (var level = binders.Length - 1; level >= 0; level--)
        {
            var here = movable.FindAll(part => LevelOf(part) == level);
            var body = JunctionRule.Of(scope, !isUniversal, [.. here.FindAll(part => !part.IsKnown), .. inner]);
            var inside = new LoopBody(body, Matters: !isUniversal, Inner: null, body.Names, Landmarks);
            var loop = MakeLoop(level, here.FindAll(part => part.IsKnown), passing: !isUniversal, inside);
            inner = [new QuantifierRule(isUniversal, loop, body)];
        }

        return JunctionRule.Of(scope, !isUniversal, [.. movable.FindAll(part => LevelOf(part) < 0), .. inner]);
    }

    public Tally PlanTally()
    {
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
            planner.PlanNumber(aggregate.Body!));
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

    /// <summary>Which of the binders is the last that the part mentions; negative if it mentions none.</summary>
    private int LevelOf(Rule part) => part.Names == 0 ? -1 : BitOperations.Log2(part.Names) - binders[0].Name.Slot;

    private Loop MakeLoop(int level, List<Rule> tests, bool passing, LoopBody inside)
    {
        var cost = 1 + (aggregate.Length / NodesPerStep);
        return scope.IsSparse
            ? new SparseLoop(scope, binders[level].Name, tests, passing, cost, inside)
            : new DenseLoop(scope, binders[level].Name, tests, passing, cost);
    }
}
