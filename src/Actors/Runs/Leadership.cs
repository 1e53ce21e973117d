using Symbreak.Actors.Clustering;
using Symbreak.Actors.Pools;
using Symbreak.Actors.Storage;
using Symbreak.Problems;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Runs;

/// <summary>What all the parts of the first host share while it leads a run.</summary>
/// <param name="Listener">Null on a lone host.</param>
internal sealed record Leadership(
    OpenRun Run, Problem Problem, IEngine Engine, RunSettings Settings, Listener? Listener, RunStop Stop)
{
    public JournalHealth Health { get; } = new(Run.Store.Database, Settings.Patience, Settings.Log);

    public Incumbent Incumbent { get; } = new(Problem.Model);

    public RunStore Store => Run.Store;

    public string Address => Listener?.Public.ToString() ?? Session.Local;

    /// <summary>Does database work on a thread of its own, and waits out an outage.</summary>
    public Task<T> Query<T>(Func<T> query) => Dedicated.Run(() => Health.Retry(query, Stop.Token));

    /// <inheritdoc cref="Query"/>
    public Task Execute(Action work) => Dedicated.Run(() => Health.Retry(work, Stop.Token));
}
