using System.Globalization;
using Google.OrTools.Sat;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Hunting;

/// <summary>
/// Looks for good solutions by local search, and then with CP-SAT, which copes better with equations and auxiliary variables.
/// Extremal families tend to be symmetric, so each trial prescribes a random symmetry, which merges variables and leaves a far
/// smaller model. Nothing is taken on CP-SAT's word: a solution is checked exactly, and "infeasible" is ignored.
/// </summary>
internal sealed class WitnessHunt(ModelGroup group, int seed)
{
    /// <summary>CP-SAT cannot even load more rows than this in the time of a trial.</summary>
    private const int MostRows = 100_000;

    private static readonly TimeSpan WalkLength = TimeSpan.FromSeconds(0.4);
    private static readonly TimeSpan LongestTrial = TimeSpan.FromSeconds(0.25);

    private readonly Random random = new(seed);
    private readonly Model model = group.Model;

    /// <summary>The last solution that it offered, if any.</summary>
    public Solution? Run(Budget budget)
    {
        var best = new WalkHunt(group, random.Next()).Run(budget.AtMost(WalkLength));
        var symmetries = new RandomSymmetries(group, random);
        while (!budget.ShouldYield && model.Rows.Count <= 10 * MostRows && (best is null || model.Objective is not null))
        {
            var merged = MergedModel.Of(model, symmetries.Next());
            if (merged?.ToCpSat(budget.Incumbent ?? best, MostRows) is not { } restricted)
                continue;
            var effort = random.Next(3);
            using var solver = new CpSolver();
            var seconds = Math.Clamp(budget.Left.TotalSeconds, 0.01, LongestTrial.TotalSeconds);
            solver.StringParameters = string.Create(
                CultureInfo.InvariantCulture,
                $"num_workers:1 max_time_in_seconds:{seconds:F3} random_seed:{random.Next()} linearization_level:{effort} ")
                + "catch_sigint_signal:false symmetry_level:0 cp_model_probing_level:0 max_presolve_iterations:1";
            if (solver.Solve(restricted) is not (CpSolverStatus.Feasible or CpSolverStatus.Optimal))
                continue;
            var solution = merged.Expand(solver.Response!.Solution);
            if (model.Admits(solution))
                budget.Offer(best = solution);
        }

        return best;
    }
}
