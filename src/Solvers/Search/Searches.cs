using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Learning;

namespace Symbreak.Solvers.Search;

/// <summary>How subtrees are searched. An open node's state stores it, so the numbers are fixed.</summary>
internal enum Method : byte
{
    /// <summary>By <see cref="TreeSearch"/>, which applies to every model.</summary>
    Bounding = 0,

    /// <summary>By <see cref="LearningSearch"/>.</summary>
    Learning = 1,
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
        CanLearn && (settings.Method == Method.Learning || !prepared.For(goal).HasBound) ? Method.Learning : Method.Bounding;

    public ISubtreeSearch this[Method method] => built.TryGetValue(method, out var search)
        ? search
        : built[method] = method == Method.Learning
            ? new LearningSearch(prepared.ToLearn(goal), settings)
            : new TreeSearch(prepared.For(goal), settings);

    /// <summary>An open node goes on by the method that left it.</summary>
    public ISubtreeSearch For(Subproblem subproblem) => this[BoundsSnapshot.MethodOf(subproblem.State) ?? First];

    public void Dispose()
    {
        foreach (var search in built.Values)
            search.Dispose();
    }
}
