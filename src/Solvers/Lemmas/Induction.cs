using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Lemmas;

/// <summary>
/// Induction on the ground set. The sets that hold some given elements and avoid some others form a smaller cube, and the
/// rows inside it bound the objective's share there: deleting a vertex in Turán's problem, Schönheim's bound for
/// coverings. Cubes are taken from small to large, so each proof has the earlier lemmas to lean on.
/// </summary>
internal static class Induction
{
    /// <summary>A part needs three points to have a smaller cube with any symmetry left.</summary>
    public static bool AppliesTo(Model model) =>
        model.Objective?.Variables.All(v => model.Variables[v].Kind == VariableKind.Member) == true
        && model.Ground.Parts.Any(part => part.Size > 2);

    public static void Prove(LemmaBook book, Instance whole, Budget budget)
    {
        var model = whole.Model;
        var failed = new List<(Subset Part, int Held, int Avoided)>();
        var cubes =
            from part in model.Ground.Parts
            from pinned in Enumerable.Range(1, Math.Max(part.Size - 2, 0))
            from held in Enumerable.Range(0, pinned + 1)
            orderby pinned descending
            select (Part: part, Held: held, Avoided: pinned - held);
        foreach (var cube in cubes)
        {
            if (budget.ShouldYield)
                return;
            if (failed.Any(smaller => smaller.Part == cube.Part && smaller.Held >= cube.Held && smaller.Avoided >= cube.Avoided))
                continue;
            var variables = VariablesIn(model, cube.Part, cube.Held, cube.Avoided);
            if (Conjecture.ShareOf(whole, variables) is not { } sum)
                continue;
            TreeGroup? group = whole.Group is PointGroup
                ? new PointGroup(Refined(model.Ground, cube.Part, cube.Held, cube.Avoided))
                : book.Subgroups.Keeping(variables);
            if (group is not null && !book.TryProve(new Conjecture(sum, variables, group), budget.Share(0.5)))
                failed.Add(cube);
        }
    }

    /// <summary>The cube whose sets hold the part's first elements and avoid its last.</summary>
    private static int[] VariablesIn(Model model, Subset part, int held, int avoided)
    {
        var (inside, outside) =
            (Subset.Of([.. part.Elements.Take(held)]).Mask, Subset.Of([.. part.Elements.TakeLast(avoided)]).Mask);
        bool InCube(int variable) => model.Variables[variable] switch
        {
            { Kind: VariableKind.Member, Index: [var set] } => (set.Mask & (inside | outside)) == inside,
            var other => other.Index.All(set => (set.Mask & outside) == 0),
        };

        return [.. Enumerable.Range(0, model.Variables.Length).Where(InCube)];
    }

    private static GroundSet Refined(GroundSet ground, Subset part, int held, int avoided) => new(
        [.. ground.Parts.SelectMany(
            other => other == part ? [held, part.Size - held - avoided, avoided] : new[] { other.Size })]);
}
