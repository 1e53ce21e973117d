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

    private Grounder(GroundSet ground)
    {
        scope = new Scope(ground);
        planner = new Planner(scope, model);
        rows = new RowWriter(scope, model);
    }

    public static Model Ground(ParsedProblem parsed)
    {
        var grounder = new Grounder(parsed.Ground);
        foreach (var family in parsed.Families)
            Blame(family.Name, () => grounder.Declare(family));
        foreach (var number in parsed.Numbers)
            Blame(number.Name, () => grounder.Declare(number));
        foreach (var statement in parsed.Formulas)
            Blame(statement.At, () => grounder.Require(statement.Expression));
        Objective? objective = null;
        if (parsed.Objective is { } goal)
            Blame(goal.At, () => objective = grounder.Optimize(goal.Expression, parsed.Maximize));
        return grounder.model.Build(parsed.Ground, [.. parsed.Families.Select(family => family.Name.Text)], objective);
    }

    private static void Blame(Token statement, Action ground) => statement.Source.Blame(statement.Offset, ground);

    private void Declare(FamilyDeclaration family)
    {
        var variables = new int[1 << scope.Ground.Size];
        var condition = family.Condition is null ? null : planner.PlanFormula(family.Condition, true);
        scope.Hold(variables.Length);
        scope.Spend((long)variables.Length * (1 + ((family.Condition?.Length ?? 0) / BinderPlanner.NodesPerStep)));
        if (condition is { HasLoops: true })
        {
            Scope.RequireAffordable(() =>
            {
                scope.Values[0] = scope.NextRandom(variables.Length);
                return condition.Dive(variables.Length, isStreamed: false);
            });
        }

        for (var set = 0; set < variables.Length; set++)
        {
            scope.Values[0] = set;
            variables[set] = condition is null || condition.Ground().Is(true)
                ? model.AddVariable(new Variable(VariableKind.Member, family.Name.Text, [new Subset((ushort)set)], 0, 1))
                : MemberRule.NoVariable;
        }

        planner.FamilyVariables.Add(variables);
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
        Scope.RequireAffordable(() => rule.Dive(1, isStreamed: true));
        rows.WriteStatement(rule);
    }

    private Objective Optimize(Expression number, bool maximize) => model.ObjectiveOf(rows.WriteObjective(Plan(number)), maximize);

    private Quantity Plan(Expression number)
    {
        var quantity = planner.PlanNumber(number);
        Scope.RequireAffordable(() => Tally.Dive(quantity.Tallies, 1));
        return quantity;
    }
}
