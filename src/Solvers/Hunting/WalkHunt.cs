using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Hunting;

/// <summary>
/// Looks for good solutions by local search, which starts in a millisecond where CP-SAT needs a hundred. One walk through the
/// whole model takes turns with short ones among the solutions that a random symmetry keeps. Each solution is checked exactly.
/// </summary>
internal sealed class WalkHunt(ModelGroup group, int seed)
{
    /// <summary>Merging the rows of a larger model takes longer than a hunt has.</summary>
    private const int MostTerms = 1_000_000;

    /// <summary>A turn's work, for each term of the model: a few times what merging the rows costs.</summary>
    private const int WorkPerTerm = 40;

    /// <summary>About a millisecond. The clock is read this often, and no turn is shorter.</summary>
    private const int Stint = 300_000;

    private readonly Model model = group.Model;
    private readonly Random random = new(seed);
    private Solution? best;

    /// <summary>The last solution that it offered, if any.</summary>
    public Solution? Run(Budget budget)
    {
        if (model.Rows.TermCount > MostTerms || budget.ShouldYield)
            return null;
        var symmetries = new RandomSymmetries(group, random);
        var whole = Start(Symmetry.Identity(model.Variables.Length));
        while (whole is not null && !IsOver(budget))
        {
            TakeTurn(whole, budget);
            if (!IsOver(budget) && Start(symmetries.Next()) is { } restricted)
                TakeTurn(restricted, budget);
        }

        return best;
    }

    private bool IsOver(Budget budget) => budget.ShouldYield || (best is not null && model.Objective is null);

    private Walk? Start(Symmetry symmetry) =>
        MergedModel.Of(model, symmetry) is { } merged && merged.Rows(int.MaxValue) is { } rows
            ? new Walk(merged, new LocalSearch(merged.Cycles, rows, merged.Gains(), random))
            : null;

    /// <summary>The turn starts afresh whenever it finds something.</summary>
    private void TakeTurn(Walk walk, Budget budget)
    {
        var (merged, search) = walk;
        var length = Math.Max((long)WorkPerTerm * model.Rows.TermCount, Stint);
        for (var end = search.Work + length; search.Work < end && !IsOver(budget);)
        {
            var target = model.Objective is not null && (budget.Incumbent ?? best) is { } known
                ? merged.GainOf(known) + 1
                : long.MinValue;
            var stintEnd = search.Work + Stint;
            if (!search.Reach(target, stintEnd))
                continue;

            // Checking a solution costs a pass over the rows, so of a quick run of ever better ones only the last is checked.
            Solution solution;
            do
            {
                solution = merged.Expand(search.Values);
            }
            while (model.Objective is not null && search.Reach(search.Gain + 1, stintEnd));
            if (!model.Admits(solution))
                return;
            budget.Offer(best = solution);
            end = search.Work + length;
        }
    }

    private sealed record Walk(MergedModel Merged, LocalSearch Search);
}
