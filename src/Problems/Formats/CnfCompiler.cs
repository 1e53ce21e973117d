using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <summary>
/// Turns a user's DIMACS formula and its map into a problem. Nothing says how relabellings act on the helper variables, those
/// outside the map. So invariance is proved if it holds with the helpers in place, given up if the clauses without helpers
/// break it, and otherwise assumed. Compiler 1 always assumes it.
/// </summary>
internal static class CnfCompiler
{
    private const string FamilyName = "F";
    private const string Assumption = "The CNF is invariant: every relabelling of a family that satisfies it satisfies it too";
    private const string NoMap = "It has no family: a CNF needs a map from sets to its variables. Give it with --map FILE.";
    private const int LiteralsShown = 12;

    public static Problem Compile(ProblemSource source, SourceText text)
    {
        var formula = new CnfFormula(text);
        var mapText = source.Map is null ? null : new SourceText($"the map of {source.Name}", source.Map);
        var map = CnfMap.Read(text, mapText, formula.VariableCount);
        var model = Build(text, formula, map);
        var (lost, isAssumed) = map.Lost is not null || map.Ground is null ? (map.Lost, false)
            : source.Compiler == 1 ? (null, true)
            : JudgeInvariance(text, formula, model);
        if (lost is not null)
        {
            lost.Warn();
            var singletons = new GroundSet([.. Enumerable.Repeat(1, model.Ground.Size)]);
            model = new Model(new Relabellings(singletons, []), model.Families, model.Variables, model.Rows, null);
        }

        return new Problem(source, model, formula.Evaluate)
        {
            Description = map.Ground is null ? "A CNF formula." : "A CNF formula about a family of sets.",
            Assumptions = isAssumed ? [Assumption] : [],
            IsInvarianceAssumed = isAssumed,
            WhyNoClasses = lost?.Refusal ?? (map.Ground is null ? NoMap : null),
            Warnings = [.. text.Warnings, .. mapText?.Warnings ?? []],
        };
    }

    private static Model Build(SourceText text, CnfFormula formula, CnfMap map)
    {
        var builder = new ModelBuilder();
        for (var v = 1; v <= formula.VariableCount; v++)
        {
            builder.AddVariable(map.Sets.TryGetValue(v, out var set)
                ? new Variable(VariableKind.Member, FamilyName, [set], 0, 1)
                : new Variable(map.Ground is null ? VariableKind.Number : VariableKind.Auxiliary, $"x{v}", [], 0, 1));
        }

        text.Blame(0, () => formula.AddTo(builder));
        return builder.Build(map.Ground ?? new GroundSet(1), map.Ground is null ? [] : [FamilyName], null);
    }

    private static (LostSymmetry? Lost, bool IsAssumed) JudgeInvariance(SourceText text, CnfFormula formula, Model model)
    {
        var check = new InvarianceCheck(model.Rows);
        if (check.Find(model) is null)
            return (null, false);
        if (check.Find(model, row => HasNoHelper(row, model)) is not { } fault)
            return (null, true);

        var literals = fault.Kind == AsymmetryKind.Row ? LiteralsOf(model.Rows[fault.At]) : [UnitOf(fault.Tighter(model), model)];
        var clause = formula.Find(literals);
        var relabelling = Asymmetry.Describe(fault.Generator, model.Ground, point => $"{point + 1}");
        var shown = string.Join(' ', formula[clause].ToArray().Take(LiteralsShown))
            + (formula[clause].Length > LiteralsShown ? " …" : " 0");
        var cause = $"The CNF is not invariant: clause {clause + 1}, '{shown}', has no counterpart after {relabelling}.";
        return (new LostSymmetry(text, formula.OffsetOf(clause), cause), false);
    }

    private static bool HasNoHelper(Row row, Model model)
    {
        foreach (var variable in row.Variables)
        {
            if (model.Variables[variable].Kind != VariableKind.Member)
                return false;
        }

        return true;
    }

    private static int[] LiteralsOf(Row row) =>
        [.. row.Variables.ToArray().Zip(row.Coefficients.ToArray(), (variable, sign) => -Math.Sign(sign) * (variable + 1))];

    private static int UnitOf(int variable, Model model) => (model.Variables[variable].Lower == 1 ? 1 : -1) * (variable + 1);
}
