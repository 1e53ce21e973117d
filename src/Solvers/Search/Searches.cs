using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Learning;
using Symbreak.Solvers.Listing;

namespace Symbreak.Solvers.Search;

/// <summary>How subtrees are searched. An open node's state stores it, so the numbers are fixed.</summary>
internal enum Method : byte
{
    /// <summary>By <see cref="TreeSearch"/>, which applies to every model.</summary>
    Bounding = 0,

    /// <summary>By <see cref="LearningSearch"/>.</summary>
    Learning = 1,

    /// <summary>By <see cref="OrderlySearch"/>, for enumerations.</summary>
    Ordering = 2,
}

/// <summary>One thread's searches of one tree, each built when it is first needed.</summary>
internal sealed class Searches(PreparedSearch prepared, SearchSettings settings, Goal goal) : IDisposable
{
    private readonly Dictionary<Method, ISubtreeSearch> built = [];

    public Goal Goal => goal;

    /// <summary>A user who names a rule for Branches or a relaxation gets it.</summary>
    public bool CanLearn =>
        settings is { Method: not Method.Bounding, Prescribed: null, Relaxation: RelaxationKind.Auto }
        && Learner.AppliesTo(prepared.For(goal));

    /// <summary>The method to try first.</summary>
    public Method First =>
        goal.Enumerate && settings is { Method: null, UseSymmetry: true, Prescribed: null, Relaxation: RelaxationKind.Auto }
        && OrderlySearch.AppliesTo(prepared.For(goal))
            ? Method.Ordering
            : General;

    /// <summary>The first of the methods that can take any open node.</summary>
    public Method General =>
        CanLearn && (settings.Method == Method.Learning || !prepared.For(goal).HasBound) ? Method.Learning : Method.Bounding;

    public ISubtreeSearch this[Method method] => built.TryGetValue(method, out var search)
        ? search
        : built[method] = method switch
        {
            Method.Learning => new LearningSearch(prepared.ToLearn(goal), settings),
            Method.Ordering => new OrderlySearch(prepared.For(goal), goal),
            _ => new TreeSearch(prepared.For(goal), settings),
        };

    /// <summary>An open node goes on by the method that left it.</summary>
    public Outcome Attempt(Subproblem subproblem, IAttemptControl control)
    {
        var search = this[BoundsSnapshot.MethodOf(subproblem.State) ?? (subproblem.State.Length == 0 ? First : General)];
        search.Begin(subproblem, goal);
        search.Continue(control);
        return search is OrderlySearch { IsWasted: true } ? this[General].Attempt(subproblem, goal, control) : search.Finish();
    }

    public void Dispose()
    {
        foreach (var search in built.Values)
            search.Dispose();
    }
}
