using Symbreak.Actors.Storage;

namespace Symbreak.Actors.Runs;

/// <summary>
/// A run whose database this process has opened as its only owner. Opening creates it, or moves it to PostgreSQL, as needed.
/// </summary>
internal sealed class OpenRun : IDisposable
{
    /// <summary>A server that is away at the start is more likely a mistyped address than an outage.</summary>
    private static readonly TimeSpan FirstContactPatience = TimeSpan.FromSeconds(5);

    private OpenRun(RunFolder folder, RunDefinition definition, Database database)
    {
        Folder = folder;
        Definition = definition;
        Store = new RunStore(database);
    }

    public RunFolder Folder { get; }

    public RunDefinition Definition { get; private set; }

    public RunStore Store { get; }

    /// <summary>Null on SQLite, where the folder's lock suffices.</summary>
    public RunLease? Lease { get; private set; }

    /// <param name="folder">Locked by the caller.</param>
    /// <param name="definition">The folder's own, if it holds a run.</param>
    public static OpenRun Open(RunFolder folder, RunDefinition definition, RunSettings settings, CancellationToken cancellation)
    {
        var url = (settings.Journal ?? definition.Journal) is { } text ? JournalUrl.Parse(text) : null;
        var run = new OpenRun(
            folder,
            definition,
            url is null
                ? new SqliteDatabase(folder.Path, disk: folder.Disk)
                : new PostgresDatabase(url, definition.Fingerprint()));
        try
        {
            var health = new JournalHealth(run.Store.Database, FirstContactPatience, Serilog.Core.Logger.None);
            var stored = health.Retry(run.Attach, cancellation);
            run.Definition = definition with { Format = stored.Format, Id = stored.Id, Journal = url?.ToString() };
            if (stored.Problem.Compiler != definition.Problem.Compiler)
                run.Definition = run.Definition with { Problem = definition.Problem with { Compiler = stored.Problem.Compiler } };
            if (!folder.HoldsRun || run.Definition != definition)
                folder.Write(run.Definition);
            return run;
        }
        catch
        {
            run.Dispose();
            throw;
        }
    }

    /// <summary>The database of a run that may be live, for reading only.</summary>
    /// <param name="folder">Locked by the caller, if it <see cref="RunFolder.HasExclusiveJournal"/>.</param>
    public static Database Peek(RunFolder folder, string? journal)
    {
        var definition = folder.ReadDefinition()!;
        return definition.Journal is null
            ? new SqliteDatabase(folder.Path, readOnly: true, folder.Disk)
            : new PostgresDatabase(JournalUrl.Parse(journal ?? definition.Journal), definition.Fingerprint());
    }

    /// <summary>Stores the engine's settings: in the database for joining hosts, and in the folder for the next resume.</summary>
    public void Adjust(string engine)
    {
        var health = new JournalHealth(Store.Database, FirstContactPatience, Serilog.Core.Logger.None);
        var text = health.Once(Store.Definition)!;

        // Parsing is slow on first use, and a new run needs none.
        var stored = text == Definition.ToJson() ? Definition : RunDefinition.Parse(text, Store.Database.Name);
        if (stored.AdjustedTo(engine) is var shared && shared != stored)
            health.Retry(() => Store.Redefine(shared.ToJson()), CancellationToken.None);
        if (Definition.AdjustedTo(engine) is var adjusted && adjusted != Definition)
            Folder.Write(Definition = adjusted);
    }

    public void Dispose()
    {
        Lease?.Dispose();
        Store.Database.Dispose();
    }

    private RunDefinition Attach()
    {
        var name = Store.Database.Name;
        var server = Store.Database as PostgresDatabase;
        if (server is not null)
            Lease ??= RunLease.Acquire(server);
        Store.Database.CreateTables();
        if (Store.Definition() is { } json)
        {
            var stored = RunDefinition.Parse(json, name);
            stored.RequireSameAs(Definition, Folder.Path);
            return server is null || !Folder.HoldsRun || stored.Id == Definition.Id
                ? stored
                : throw new RunRefusedException(
                    $"Another run of this problem is in {name}. Use another database, or a new folder to continue that run.");
        }

        if (Definition.Journal is not null)
            throw new RunRefusedException(
                $"The run of {Folder.Path} is not in {name}. Give its --journal, or choose another folder with --run.");
        if (server is not null && Folder.HoldsRun && SqliteDatabase.ExistsIn(Folder.Path))
        {
            using var local = new SqliteDatabase(Folder.Path, disk: Folder.Disk);
            RunCopy.Copy(local, server);
        }

        Store.Define(Definition.ToJson());
        return Definition;
    }
}
