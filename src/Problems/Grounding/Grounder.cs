using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// Compiles a parsed problem to its model. Certificates cite rows and variables by number, and the checker compiles the source
/// again, so the model of a given source must never change: not its rows, and not their order.
/// </summary>
internal sealed class Grounder
{
    private readonly ModelBuilder model = new();
    private readonly Scope scope;
    private readonly Planner planner;
    private readonly RowWriter rows;

    private Grounder(Scope scope)
    {
        this.scope = scope;
        planner = new Planner(scope, model);
        rows = new RowWriter(scope, model);
    }

    /// <summary>Both kinds of loop give the same model. Dense ones are quicker where they are affordable at all.</summary>
    public static Model Ground(ParsedProblem parsed)
    {
        var scope = new Scope(parsed.Ground);
        try
        {
            return Ground(parsed, scope);
        }
        catch (ProblemException) when (scope is { IsSparse: false, SeemedHopeless: true })
        {
            return Ground(parsed, new Scope(parsed.Ground) { IsSparse = true });
        }
    }

    public static Model Ground(ParsedProblem parsed, Scope scope) => new Grounder(scope).Build(parsed);

    /// <summary>The value of a whole number that has neither unknowns nor free names.</summary>
    public static long ValueOf(GroundSet ground, Expression number) =>
        number.IsFractional
            ? throw number.At.Error("This must be a whole number, but it is a fraction.", Operation.WholeAdvice)
            : new Grounder(new Scope(ground)).Plan(number).Value!();

    private static void Blame(Token statement, Action ground) => statement.Source.Blame(statement.Offset, ground);

    private Model Build(ParsedProblem parsed)
    {
        foreach (var family in parsed.Families)
            Blame(family.Name, () => Declare(family));
        foreach (var number in parsed.Numbers)
            Blame(number.Name, () => Declare(number));
        foreach (var statement in parsed.Formulas)
            Blame(statement.At, () => Require(statement.Expression));
        Objective? objective = null;
        if (parsed.Objective is { } goal)
            Blame(goal.At, () => objective = Optimize(goal.Expression, parsed.Maximize));
        return model.Build(parsed.Ground, [.. parsed.Families.Select(family => family.Name.Text)], objective);
    }

    private void Declare(FamilyDeclaration family)
    {
        var variables = new SetTable(scope.Ground);
        var condition = family.Condition is null ? null : planner.PlanFormula(family.Condition, true);
        var cost = 1 + ((family.Condition?.Length ?? 0) / BinderPlanner.NodesPerStep);
        foreach (var set in scope.IsSparse ? SparseSets(family, condition, cost) : DenseSets(condition, cost))
        {
            var member = new Variable(VariableKind.Member, family.Name.Text, [Subset.OfMask(set)], 0, 1);
            variables.Add(set, model.AddVariable(member));
        }

        var hasAll = (ulong)variables.Count > scope.All;
        planner.Families.Add(new DeclaredFamily(variables, hasAll ? null : family.Condition));
    }

    private IEnumerable<ulong> DenseSets(Rule? condition, int cost)
    {
        var count = 1 << scope.Ground.Size;
        scope.Hold(count);
        scope.Spend((long)count * cost);
        if (condition is { HasLoops: true })
        {
            scope.RequireAffordable(() =>
            {
                scope.Values[0] = (ulong)scope.NextRandom(count);
                return condition.Dive(count, isStreamed: false);
            });
        }

        for (var set = 0UL; set <= scope.All; set++)
        {
            scope.Values[0] = set;
            if (condition is null || condition.Ground().Is(true))
                yield return set;
        }
    }

    private IEnumerable<ulong> SparseSets(FamilyDeclaration family, Rule? condition, int cost)
    {
        List<Rule> tests = condition is null ? [] : condition.CanFail ? [condition] : JunctionRule.Flatten(true, [condition]);
        var nothing = new LoopBody(JunctionRule.Of(scope, true, []), Matters: true, null, 0, family.Condition?.Landmarks ?? []);
        var loop = new SparseLoop(scope, new BoundName(family.Name, slot: 0), tests, passing: true, cost, nothing)
        {
            MostSets = Limits.Variables,
            TooMany = count => family.Name.Error(
                $"{family.Name} may hold any of {count} sets, but the limit is {Limits.Variables:N0} variables.",
                $"Say which sets it may hold, as in 'family {family.Name.Text} of S where size(S) = 3'."),
        };
        for (loop.Start(); loop.MoveNext();)
            yield return scope.Values[0];
    }

    private void Declare(NumberDeclaration number)
    {
        var lower = Plan(number.Lower).Value!();
        var upper = Plan(number.Upper).Value!();
        if (lower > upper)
            throw number.Name.Error($"The range {lower}..{upper} of {number.Name} is empty.");
        planner.NumberVariables.Add(model.AddVariable(new Variable(VariableKind.Number, number.Name.Text, [], lower, upper)));
    }

    private void Require(Expression formula)
    {
        var rule = planner.PlanFormula(formula, true);
        scope.RequireAffordable(() => rule.Dive(1, isStreamed: true));
        rows.WriteStatement(rule);
    }

    private Objective Optimize(Expression number, bool maximize) =>
        model.ObjectiveOf(rows.WriteObjective(Plan(number)), maximize);

    private Quantity Plan(Expression number)
    {
        var quantity = planner.PlanNumber(number);
        scope.RequireAffordable(() => Tally.Dive(quantity.Tallies, 1));
        return quantity;
    }
}
