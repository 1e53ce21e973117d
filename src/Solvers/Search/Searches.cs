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

    /// <summary>By <see cref="OrderlySearch"/>.</summary>
    Ordering = 2,
}

/// <summary>One thread's searches of one tree, each built when it is first needed.</summary>
internal sealed class Searches(PreparedSearch prepared, SearchSettings settings, Goal goal) : IDisposable
{
    /// <summary>Each worker that learns has a copy of the clauses, which a larger model should not pay for on a guess.</summary>
    private const int MostRowsForRivals = 1_000_000;

    /// <summary>
    /// A counting row with a smaller share of the variables is a local rule, which propagation mostly exhausts.
    /// </summary>
    private const double WideShare = 0.1;

    /// <summary>An objective with a smaller share of the variables is bounded only through layers of conditions.</summary>
    private const double NarrowShare = 0.03;

    private readonly Dictionary<Method, ISubtreeSearch> built = [];

    public Goal Goal => goal;

    /// <summary>The method to try first.</summary>
    public Method First => CanOrder && (goal.Enumerate || settings.Method == Method.Ordering) ? Method.Ordering : General;

    /// <summary>The methods that might do better than a first one that is weak.</summary>
    public IEnumerable<Method> Rivals
    {
        get
        {
            var instance = prepared.For(goal);
            if (settings.Method is not null || instance.Rows.Length > MostRowsForRivals)
                yield break;
            if (instance.HasBound)
                yield return Method.Bounding;
            if (CanLearn)
                yield return Method.Learning;

            // Other variables are set by plain backtracking, which is hopeless if they are many.
            if (CanOrder && !goal.Enumerate && 2 * instance.Members.Length > instance.Variables.Length)
                yield return Method.Ordering;
        }
    }

    /// <summary>Whether the bound looks weak before any node is solved.</summary>
    public bool HasNarrowObjective =>
        prepared.For(goal) is { Objective: { } objective } instance
        && objective.Variables.Length < NarrowShare * instance.Variables.Length;

    /// <summary>The first of the methods that can take any open node.</summary>
    public Method General =>
        CanLearn && (settings.Method == Method.Learning || !CountsWidely(prepared.For(goal)))
            ? Method.Learning
            : Method.Bounding;

    private bool CanLearn => Allows(Method.Learning) && Learner.AppliesTo(prepared.For(goal));

    /// <summary>It branches under the relabellings, which must be the tree's whole group.</summary>
    private bool CanOrder =>
        Allows(Method.Ordering) && settings.UseSymmetry && (goal.Enumerate || !prepared.Group.IsFound)
        && OrderlySearch.AppliesTo(prepared.For(goal));

    public ISubtreeSearch this[Method method] =>
        built.TryGetValue(method, out var search) ? search : built[method] = Build(method, prepared, settings, goal);

    public static ISubtreeSearch Build(Method how, PreparedSearch prepared, SearchSettings settings, Goal goal) => how switch
    {
        Method.Learning => new LearningSearch(prepared.ToLearn(goal), settings),
        Method.Ordering when goal.Enumerate =>
            new OrderlySearch(prepared.For(goal), goal.Optimum is { } optimum ? prepared.For(goal).GainOf(optimum) : 0),
        Method.Ordering => new OrderlyDecision(prepared.For(new Goal(Enumerate: true))),
        _ => new TreeSearch(prepared.For(goal), settings),
    };

    /// <summary>An open node goes on by the method that left it.</summary>
    public ISubtreeSearch For(Subproblem subproblem) =>
        this[BoundsSnapshot.MethodOf(subproblem.State) ?? (subproblem.State.Length == 0 ? First : General)];

    /// <summary>If the orderly search finds too little, a general method starts the node afresh.</summary>
    public Outcome Attempt(Subproblem subproblem, IAttemptControl control)
    {
        var search = For(subproblem);
        search.Begin(subproblem, goal);
        search.Continue(control);
        return search is OrderlySearch { IsWasted: true } ? this[General].Attempt(subproblem, goal, control) : search.Finish();
    }

    public void Dispose()
    {
        foreach (var search in built.Values)
            search.Dispose();
    }

    private static bool CountsWidely(Instance instance) =>
        instance.Objective is not null
        || Array.Exists(instance.CountingRows, row => instance.Pool[row].Length >= WideShare * instance.Variables.Length);

    /// <summary>A user who names a rule for Branches or a relaxation gets it.</summary>
    private bool Allows(Method method) =>
        (settings.Method ?? method) == method && settings is { Prescribed: null, Relaxation: RelaxationKind.Auto };
}
