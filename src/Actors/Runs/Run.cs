using Symbreak.Actors.Clustering;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Storage;
using Symbreak.Problems;
using Symbreak.Problems.Syntax;
using Symbreak.Proofs.Wording;
using Symbreak.Solvers.Oracles;

namespace Symbreak.Actors.Runs;

/// <summary>
/// The way into runs. Besides a result, a call can end in a <see cref="RunRefusedException"/>,
/// a <see cref="RunStoppedException"/> or a <see cref="RunFailedException"/>.
/// </summary>
internal static class Run
{
    /// <summary>Starts the run, or carries it on, or returns its finished result.</summary>
    /// <param name="engineSettings">See <see cref="RunDefinition.Engine"/>.</param>
    public static Task<RunResult> StartAsync(
        Problem problem, RunKind kind, string engineSettings, RunSettings settings, EngineFactory engines,
        CancellationToken cancellation = default) =>
        kind == RunKind.Enumerate && problem.WhyNoClasses is { } reason
            ? throw new RunRefusedException($"Cannot enumerate the classes of {problem.Source.Name}. {reason}")
            : LeadAsync(RunDefinition.New(kind, problem.Source, engineSettings), () => problem, settings, engines, cancellation);

    /// <summary>Carries on the run in the settings' folder.</summary>
    public static Task<RunResult> ResumeAsync(
        RunSettings settings, EngineFactory engines, CancellationToken cancellation = default) =>
        ResumeAsync(changes: [], settings, engines, cancellation);

    /// <summary>Carries on the run in the settings' folder, with new values for some of its engine's settings.</summary>
    /// <param name="changes">Words of an <see cref="EngineText"/> that are <see cref="EngineText.Adjustable"/>.</param>
    public static Task<RunResult> ResumeAsync(
        IReadOnlyList<string> changes, RunSettings settings, EngineFactory engines, CancellationToken cancellation = default)
    {
        var stored = RunFolder.Existing(settings.Folder).ReadDefinition()!;
        var definition = stored.AdjustedTo(EngineText.With(stored.CurrentEngine, changes));
        return LeadAsync(definition, () => Problem.Compile(definition.Problem), settings, engines, cancellation);
    }

    /// <summary>Works for the run that one of the addresses belongs to, until its search ends.</summary>
    /// <returns>This host's address, and the search nodes that it stored.</returns>
    public static Task<HostProgress> JoinAsync(
        IEnumerable<string> addresses, RunSettings settings, EngineFactory engines, CancellationToken cancellation = default)
    {
        settings.Validate();
        if (settings.Journal is null || Listener.From(settings) is not { } listener)
            throw new RunRefusedException("join needs --journal URL and --listen HOST:PORT.");
        return JoiningHost.RunAsync([.. addresses.Select(Endpoint.Parse)], listener, settings, engines, cancellation);
    }

    /// <summary>Copies a stopped run to the settings' journal, and makes the folder point there.</summary>
    public static RunDefinition Move(RunSettings settings)
    {
        var folder = RunFolder.Existing(settings.Folder);
        using var held = Lock(folder, settings);
        using var run = OpenRun.Open(folder, folder.ReadDefinition()!, settings, CancellationToken.None);
        return run.Definition;
    }

    /// <summary>
    /// Reads only the folder, so it disturbs nothing. A live run's figures are at most a second or so old.
    /// It is quick, unless a finished run's record is not sealed and its certificate must be checked.
    /// </summary>
    public static RunStatus Status(string path)
    {
        var folder = RunFolder.Existing(path);
        var live = folder.IsLocked();
        var state = folder.ReadState() ?? new RunState(new RunResult(RunVerdict.Unfinished), new RunProgress(RunPhase.Preparing));
        var definition = folder.ReadDefinition()!;
        var result = new FinishedRun(folder, definition).Show(state);
        if (definition.Format == 1 && result.Symmetries is null)
            result = result with { Symmetries = RelabellingsOf(definition.Problem) };
        return new RunStatus(definition, live, result, state.Progress, live ? null : state.Failure);
    }

    /// <summary>The path of a finished run's certificate.</summary>
    public static string CertificateOf(string path) =>
        RunFolder.Existing(path).Certificate is var certificate && File.Exists(certificate)
        ? certificate
        : throw new RunRefusedException($"The run in {path} has no certificate yet. 'symbreak resume' carries it on.");

    /// <summary>Streams the settled durable nodes of a live or stopped run, each after its parent.</summary>
    /// <param name="journal">The URL of a run in PostgreSQL, when it must carry a password or has changed.</param>
    public static IEnumerable<DurableNode> ReadNodes(string path, string? journal = null) => Read(path, journal, store =>
    {
        Dictionary<long, string> addresses = [];
        return store.Tree().Select(entry =>
        {
            var settled = entry.Event;
            var session = Identifiers.SessionOf(settled.Attempt);
            if (!addresses.ContainsKey(session))
                addresses = store.Sessions().ToDictionary(known => known.Id, known => known.Address);
            return new DurableNode(
                settled.Node, entry.Parent, store.SubproblemOf(settled.Node).Node, addresses[session], settled.Slot,
                DateTimeOffset.FromUnixTimeMilliseconds(
                    settled.StartUnixMilliseconds), TimeSpan.FromMicroseconds(settled.DurationMicroseconds),
                settled.Nodes, settled.Leaves, settled.Shares.Count, settled.Deferred);
        });
    });

    /// <summary>
    /// Streams an enumeration's classes, each once, smallest first: its certificate's, or until it has one, those found so far.
    /// </summary>
    public static IEnumerable<FamilyClass> ReadClasses(
        string path, string? journal = null, CancellationToken cancellation = default)
    {
        var folder = RunFolder.Existing(path);
        return File.Exists(folder.Certificate) || folder.ReadState()?.Checked is not null
            ? new FinishedRun(folder, folder.ReadDefinition()!, cancellation).Classes()
            : Read(path, journal, store => ClassesSoFar.Of(folder.ReadDefinition()!, store, cancellation));
    }

    /// <summary>Format 1 knew no other symmetries, and did not record them. Null if the problem is now refused.</summary>
    private static GroupSize? RelabellingsOf(ProblemSource source)
    {
        try
        {
            var ground = source.Kind == ProblemKind.Fam
                ? StatementParser.Parse(source).Ground
                : Problem.Compile(source).Model.Ground;
            return new GroupSize(ground.BigGroupOrder, ground.BigGroupOrder);
        }
        catch (ProblemException)
        {
            return null;
        }
    }

    private static IEnumerable<T> Read<T>(string path, string? journal, Func<RunStore, IEnumerable<T>> query)
    {
        var folder = RunFolder.Existing(path);
        using var held = folder.HasExclusiveJournal() ? folder.Lock() : null;
        using var database = OpenRun.Peek(folder, journal);
        var health = new JournalHealth(database, TimeSpan.Zero, Serilog.Core.Logger.None);
        using var rows = query(new RunStore(database)).GetEnumerator();
        while (health.Once(rows.MoveNext))
            yield return rows.Current;
    }

    private static FolderLock Lock(RunFolder folder, RunSettings settings)
    {
        var held = folder.Lock(isLeased: (folder.ReadDefinition() is { } stored ? stored.Journal : settings.Journal) is not null);
        if (held.Fault is { } fault)
            settings.Log.Warning(
                "{Folder:l} cannot be locked ({Cause:l}), so only the database keeps a second first host out",
                settings.Folder, fault);
        return held;
    }

    private static async Task<RunResult> LeadAsync(
        RunDefinition asked, Func<Problem> compile, RunSettings settings, EngineFactory engines, CancellationToken cancellation)
    {
        settings.Validate();
        var listener = Listener.From(settings);
        var folder = new RunFolder(settings.Folder);
        var problem = new Lazy<Problem>(compile);
        var engine = new Lazy<Solvers.Attempts.IEngine>(() => engines(problem.Value, asked.CurrentEngine, folder.Path));
        if (listener is not null && (settings.Journal ?? folder.ReadDefinition()?.Journal) is null)
            throw new RunRefusedException(
                "The hosts of a cluster share a database, so --listen needs --journal postgresql://USER@HOST:PORT/DATABASE.");
        using var stop = new RunStop(settings, cancellation);
        try
        {
            // Settings that no engine can be built from must leave no folder behind.
            if (!folder.HoldsRun)
                _ = engine.Value;
            using var held = Lock(folder, settings);
            var definition = folder.ReadDefinition();
            definition?.RequireSameAs(asked, settings.Folder);
            var adjusts = definition is not null && !EngineText.AreSame(definition.CurrentEngine, asked.CurrentEngine);

            // Timings cannot change an answer, but they do change a partition.
            var redoes = adjusts && asked.Kind == RunKind.Partition;
            if (definition is not null && !redoes && folder.ReadFinished(definition) is { } state
                && await Dedicated.Run(() => new FinishedRun(folder, definition, stop.Overdue).Recall(state)) is { } result)
                return result;

            using var run =
                await Task.Run(() => OpenRun.Open(folder, definition ?? asked, settings, cancellation), CancellationToken.None);
            if (run.Definition.Problem.Compiler != asked.Problem.Compiler)
            {
                // The stored proofs are about the model of the compiler that the run began with.
                if (engine.IsValueCreated)
                    (engine.Value as IDisposable)?.Dispose();
                problem = new Lazy<Problem>(run.Definition.AsStored(problem.Value));
                engine = new Lazy<Solvers.Attempts.IEngine>(() => engines(problem.Value, asked.CurrentEngine, folder.Path));
            }

            var decider = engine.IsValueCreated ? engine.Value : await stop.Compute(() => engine.Value);
            if (settings.SoFar && decider is OracleEngine { Settings.Partition: true } oracle)
                return await Dedicated.Run(() => new PartitionSoFar(run, problem.Value, oracle, stop.Overdue).Certify(settings));
            listener?.CheckFree();
            if (redoes)
                folder.DiscardCertificates();
            run.Adjust(asked.CurrentEngine);
            if (adjusts)
                settings.Log.Information("{Folder:l} carries on with {Settings:l}", settings.Folder, asked.CurrentEngine);
            return await new FirstHost(new Leadership(run, problem.Value, decider, settings, listener, stop)).RunAsync();
        }
        catch (OperationCanceledException) when (stop.Token.IsCancellationRequested)
        {
            throw folder.StoppedAsLastSeen(cancellation.IsCancellationRequested);
        }
        catch (IOException error)
        {
            throw new RunFailedException($"Cannot write to {settings.Folder}: {error.Message}", error);
        }
        finally
        {
            if (engine.IsValueCreated)
                (engine.Value as IDisposable)?.Dispose();
        }
    }
}
