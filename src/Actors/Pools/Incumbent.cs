using Symbreak.Actors.Storage;
using Symbreak.Problems.Models;

namespace Symbreak.Actors.Pools;

/// <summary>The best solution that a host knows of, shared by its workers.</summary>
internal sealed class Incumbent(Model model)
{
    private readonly Lock gate = new();
    private volatile RankedSolution? best;

    /// <summary>A worker found a better solution, which is not stored yet. Raised on the worker's thread.</summary>
    public event Action<RankedSolution>? Improved;

    public Model Model => model;

    public RankedSolution? Best => best;

    public long? Value => best is { } known ? model.Objective?.ValueAt(known.Solution.Values.AsSpan()) : null;

    /// <summary>
    /// Takes a solution from an engine. A false one would be stored for good and spoil the run, so it is checked first.
    /// </summary>
    public void Offer(Solution solution)
    {
        if (ReferenceEquals(solution, best?.Solution))
            return;
        var value = solution.Values.Length == model.Variables.Length
            ? model.Objective?.ValueAt(solution.Values.AsSpan()) ?? 0
            : long.MaxValue;
        var ranked = new RankedSolution(model.Objective is { Maximize: false } ? -value : value, solution);
        if (ranked.Rank <= best?.Rank)
            return;
        if (!model.Admits(solution))
            throw new InvalidOperationException("The solver offered values that are not a solution.");
        if (Adopt(ranked))
            Improved?.Invoke(ranked);
    }

    /// <summary>Takes a solution from the database, and says whether it was better.</summary>
    public bool Adopt(RankedSolution? solution)
    {
        lock (gate)
        {
            if (solution is null || solution.Rank <= best?.Rank)
                return false;
            best = solution;
            return true;
        }
    }
}
