using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// Compiles a parsed problem to its model. Certificates cite rows and variables by number, and the checker compiles the source
/// again, so a compiler's model of a given source must never change: not its rows, and not their order.
/// </summary>
internal sealed class Grounder
{
    /// <summary>Work that seemed hopeless gets a second estimate of about half a second, so a refusal stays quick.</summary>
    private const long SecondOpinionSteps = 15_000_000;

    private readonly ModelBuilder model = new();
    private readonly Scope scope;
    private readonly Planner planner;
    private readonly RowWriter rows;

    private Grounder(Scope scope, bool usesLaterForms, int compiler)
    {
        this.scope = scope;
        planner = new Planner(scope, model);
        rows = new RowWriter(scope, model, usesLaterForms, sharesConditions: usesLaterForms || compiler > 1);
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
            return Ground(parsed, new Scope(parsed.Ground) { IsSparse = true, EstimateSteps = SecondOpinionSteps });
        }
    }

    public static Model Ground(ParsedProblem parsed, Scope scope) =>
        new Grounder(scope, parsed.UsesLaterForms, parsed.Compiler).Build(parsed);

    /// <summary>The value of a whole number that has neither unknowns nor free names.</summary>
    public static long ValueOf(GroundSet ground, Expression number) =>
        new Grounder(new Scope(ground), usesLaterForms: true, ProblemSource.CurrentCompiler).PlanWhole(number)();

    private static void Blame(Token statement, Action ground) => statement.Source.Blame(statement.Offset, ground);

    private Model Build(ParsedProblem parsed)
    {
        foreach (var family in parsed.Families)
            Blame(family.Name, () => Declare(family));
        foreach (var number in parsed.Numbers)
            Blame(number.Name, () => Declare(number));
        foreach (var statement in parsed.Formulas)
            Blame(statement.At, () => Require(statement, parsed.UsesLaterForms));
        Objective? objective = null;
        if (parsed.Objective is { } goal)
            Blame(goal.At, () => objective = Optimize(goal.Expression, parsed.Maximize));
        return model.Build(
            parsed.Ground,
            [.. parsed.Families.Select(family => family.Name.Text)],
            objective,
            [.. parsed.Fixed.Select(family => new Family(family.Members.Select(Subset.OfMask)))]);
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
        var name = new BoundName(family.Name, slot: 0, Sort.Set);
        Loop? loop = condition is { CanFail: true } ? null : MemberLoop.For(scope, name, tests, passing: true, cost);
        loop ??= new SparseLoop(scope, name, tests, passing: true, cost, nothing)
        {
            MostSets = Limits.Variables,
            TooMany = count => family.Name.Error(
                $"{family.Name} may hold any of {count} sets, but the limit is {Limits.Variables:N0} variables.",
                $"Say which sets it may hold, as in 'family {family.Name.Text} of S where size(S) = 3'."),
        };
        scope.Estimate(loop.Start);
        while (loop.MoveNext())
            yield return scope.Values[0];
    }

    private void Declare(NumberDeclaration number)
    {
        var declared = new DeclaredNumber(number);
        var indices = number.Indices ?? new Aggregate(number.Name, Aggregation.Exists, [], distinct: false, null, null);
        var tally = planner.PlanTally(indices);
        if (number.Indices is not null)
            scope.RequireAffordable(() => Tally.Dive([tally], 1));
        Func<long> lowerBound = PlanWhole(number.Lower), upperBound = PlanWhole(number.Upper);
        foreach (var _ in tally.Cases())
        {
            var index = Array.ConvertAll(indices.Binders, binder => scope.Values[binder.Name.Slot]);
            var (lower, upper) = (lowerBound(), upperBound());
            if (lower > upper)
                throw number.Name.Error($"The range {lower}..{upper} of {declared.Describe(index)} is empty.");
            var variable = new Variable(VariableKind.Number, number.Name.Text, [.. index.Select(Subset.OfMask)], lower, upper);
            declared.Add(index, model.AddVariable(variable));
        }

        planner.Numbers.Add(declared);
    }

    private void Require(Statement statement, bool usesLaterForms)
    {
        planner.RepeatsPatterns = usesLaterForms && statement.RepeatsPatterns;
        var rule = planner.PlanFormula(Elementwise.Rewrite(statement.Expression), true);
        planner.RepeatsPatterns = false;
        scope.RequireAffordable(() => rule.Dive(1, isStreamed: true));
        rows.WriteStatement(rule);
    }

    private Objective Optimize(Expression number, bool maximize) =>
        rows.WriteObjective(Plan(Elementwise.Rewrite(number)), maximize);

    private Func<long> PlanWhole(Expression number) =>
        Plan(number).Value ?? throw number.At.Error("This must be a whole number, but it is a fraction.", Operation.WholeAdvice);

    private Quantity Plan(Expression number)
    {
        var quantity = planner.PlanNumber(number);
        scope.RequireAffordable(() => Tally.Dive(quantity.Tallies, 1));
        return quantity;
    }
}
