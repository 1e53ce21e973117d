using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Listing;

/// <summary>
/// Answers a yes/no question, or proves an optimum, by an <see cref="OrderlySearch"/> that must find nothing to list. Its goal is
/// packed among its rows, so each better solution means building it again and starting the subtree afresh.
/// </summary>
/// <param name="instance">Under the relabellings, and with Branches on the first family alone.</param>
internal sealed class OrderlyDecision(Instance instance) : ISubtreeSearch
{
    private Subproblem subproblem = Subproblem.Root;
    private OrderlySearch? search;
    private bool hasBegun;
    private Solution? best;

    /// <summary>It has no measure of its progress.</summary>
    public Strength Strength => Strength.Weak;

    private bool IsAnswered => best is not null && instance.Objective is null;

    public void Begin(Subproblem subproblem, Goal goal)
    {
        this.subproblem = subproblem;
        hasBegun = false;
    }

    public bool Continue(IAttemptControl control)
    {
        if (instance.Objective is not null && control.Incumbent is { } shared)
            Adopt(shared);
        while (!IsAnswered)
        {
            search ??= new OrderlySearch(instance, LeastGain(), stopsAtSolution: true);
            if (!hasBegun)
                search.Begin(subproblem, default);
            hasBegun = true;
            var isOver = search.Continue(control);
            if (search.Solution is not { } solution)
                return isOver;
            if (!instance.Model.Admits(solution))
                throw new InvalidOperationException("The orderly search gave every variable a value, yet a row is violated.");
            control.Offer(solution);
            Adopt(solution);
        }

        return true;
    }

    public Outcome Finish() => IsAnswered ? Outcome.Witnessed(best!) : search!.Finish() with { Best = best };

    public void Dispose()
    {
    }

    private void Adopt(Solution solution)
    {
        if (best is not null && instance.GainOf(solution) <= instance.GainOf(best))
            return;
        best = solution;
        search = null;
        hasBegun = false;
    }

    private long LeastGain() => best is null ? instance.Gains.Sum(gain => Math.Min(gain, 0)) : instance.GainOf(best) + 1;
}
