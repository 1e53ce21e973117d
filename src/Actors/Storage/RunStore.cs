using System.Data.Common;
using Google.Protobuf;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Runs;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Storage;

/// <summary>Every query about a run. Each call blocks, is safe on any thread, and may be repeated after a failure.</summary>
internal sealed class RunStore(Database database)
{
    public const string JournalColumns = "deleted, persistence_id, sequence_number, created, message, identifier, manifest";

    public Database Database => database;

    public string? Definition() => Find("SELECT definition FROM run", row => row.GetString(0));

    public void Define(string definition) => Change(connection => connection.Insert("run", [[1L, definition]]));

    public void Redefine(string definition) =>
        Change(connection => connection.Execute("UPDATE run SET definition = @p0", definition));

    public List<Session> Sessions()
    {
        using var connection = database.OpenEvidence();
        return [.. connection.Query("SELECT * FROM sessions ORDER BY id", ReadSession)];
    }

    public Session? Leader() => Find("SELECT * FROM sessions WHERE leads = 1 ORDER BY id DESC LIMIT 1", ReadSession);

    public long BeginSession(string address, bool leads, string keyDigest)
    {
        using var connection = database.OpenEvidence();
        while (true)
        {
            // Hosts that start together may pick the same number. All but one then insert nothing, and pick again.
            var id = connection.Query("SELECT COALESCE(MAX(id), 0) + 1 FROM sessions", row => row.GetInt64(0)).Single();
            if (connection.Execute(
                "INSERT INTO sessions VALUES (@p0, @p1, @p2, @p3, @p4, 0) ON CONFLICT DO NOTHING",
                id, address, leads ? 1L : 0L, Session.ThisVersion, keyDigest) == 1)
            {
                return id;
            }
        }
    }

    public void MarkSearched(long leader) =>
        Change(connection => connection.Execute("UPDATE sessions SET searched = 1 WHERE id = @p0", leader));

    public bool IsPrepared() => Find("SELECT 1 FROM preparation", _ => "") is not null;

    public byte[]? Lemmas() => Find("SELECT lemmas FROM preparation", row => row.GetBlob(0));

    public void SaveLemmas(long leader, byte[] lemmas) => Change(connection =>
    {
        Fence(connection, leader);
        connection.Insert("preparation", [[1L, lemmas]]);
        if (!connection.Query("SELECT lemmas FROM preparation", row => row.GetBlob(0)).Single().AsSpan().SequenceEqual(lemmas))
            throw new RunFailedException(RunLease.TakenOver);
    });

    /// <summary>Stores the batch in one transaction, unless a later first host has taken the run over.</summary>
    public void Save(long leader, IReadOnlyList<Evidence> batch) => Change(connection =>
    {
        Fence(connection, leader);
        var attempts = batch.Select(evidence => evidence.Attempt).OfType<AttemptEvidence>().ToList();
        if (batch.Select(evidence => evidence.Best).MaxBy(best => best?.Rank) is { } best)
            connection.Insert("solutions", [[best.Rank, Blobs.Of(best.Solution)]]);
        connection.Insert("attempts", attempts.Select(attempt => new object[] { attempt.Id, attempt.Fragment }));
        connection.Insert("subproblems", attempts.SelectMany(attempt =>
            attempt.Open.Select((subproblem, index) => new object[] { attempt.Id + 1 + index, Blobs.Of(subproblem) })));
    });

    /// <summary>Writes a root's event as its actor would, for a run that preparing settles before any actor exists.</summary>
    public void Append(NodeSettled settled)
    {
        using var connection = database.OpenJournal();
        connection.Insert($"journal ({JournalColumns})", [[
            false, Identifiers.PersistenceIdOf(settled.Node), 1L, DateTime.UtcNow.Ticks, settled.ToByteArray(),
            ProtocolSerializer.Id, ProtocolSerializer.SettledManifest]]);
    }

    /// <summary>Deletes the events of nodes that have no children, so that they are open again.</summary>
    /// <param name="dropListing">Also deletes the whole second tree.</param>
    public void Reopen(long leader, IReadOnlyList<long> leaves, bool dropListing)
    {
        Change(connection => Fence(connection, leader));
        using (var journal = database.OpenJournal())
        using (var transaction = journal.BeginTransaction())
        {
            if (dropListing)
            {
                journal.Execute(
                    "DELETE FROM journal WHERE manifest = @p0 "
                        + "AND ordering >= (SELECT ordering FROM journal WHERE persistence_id = @p1)",
                    ProtocolSerializer.SettledManifest, Identifiers.PersistenceIdOf(TreePlan.Listing));
            }

            foreach (var leaf in leaves)
                journal.Execute("DELETE FROM journal WHERE persistence_id = @p0", Identifiers.PersistenceIdOf(leaf));
            transaction.Commit();
        }
    }

    /// <summary>The nodes' events, each after its parent's.</summary>
    public IEnumerable<NodeSettled> Events()
    {
        using var connection = database.OpenJournal();
        const string Statement = "SELECT message FROM journal WHERE manifest = @p0 ORDER BY ordering";
        foreach (var settled in connection.Query(Statement, ReadEvent, ProtocolSerializer.SettledManifest))
            yield return settled;
    }

    /// <summary>
    /// The events again, each with the parent's open leaf that it continues. Only the open leaves are held in memory.
    /// </summary>
    public IEnumerable<(NodeSettled Event, long? Parent, int Leaf)> Tree()
    {
        Dictionary<long, (long Parent, int Leaf)> open = [];
        foreach (var settled in Events())
        {
            if (open.Remove(settled.Node, out var place))
                yield return (settled, place.Parent, place.Leaf);
            else if (Identifiers.IsRoot(settled.Node))
                yield return (settled, null, 0);
            else
                continue;
            foreach (var (leaf, child) in settled.Children.Index())
                open[child] = (settled.Node, leaf);
        }
    }

    public byte[] FragmentOf(long attempt) =>
        Find("SELECT fragment FROM attempts WHERE id = @p0", row => row.GetBlob(0), attempt)
            ?? throw Missing($"attempt {attempt}");

    public Subproblem SubproblemOf(long node) => Identifiers.IsRoot(node)
        ? Subproblem.Root
        : Find("SELECT body FROM subproblems WHERE id = @p0", row => Blobs.ToSubproblem(row.GetBlob(0)), node)
            ?? throw Missing($"node {node}");

    public RankedSolution? Best() => Find(
        "SELECT merit, body FROM solutions ORDER BY merit DESC LIMIT 1",
        row => new RankedSolution(row.GetInt64(0), Blobs.ToSolution(row.GetBlob(1))));

    public RunFailedException Missing(string what) =>
        new($"Part of {database.Name} is missing: {what}. Restore it, or start the run afresh.");

    private static Session ReadSession(DbDataReader row) =>
        new(row.GetInt64(0), row.GetString(1), row.GetInt64(2) != 0, row.GetString(3), row.GetString(4), row.GetInt64(5) != 0);

    private static NodeSettled ReadEvent(DbDataReader row) => NodeSettled.Parser.ParseFrom(row.GetBlob(0));

    private static void Fence(DbConnection connection, long leader)
    {
        if (connection.Query("SELECT 1 FROM sessions WHERE leads = 1 AND id > @p0", _ => true, leader).Any())
            throw new RunFailedException(RunLease.TakenOver);
    }

    private T? Find<T>(string statement, Func<DbDataReader, T> read, params object[] values)
        where T : class
    {
        using var connection = database.OpenEvidence();
        return connection.Query(statement, read, values).FirstOrDefault();
    }

    private void Change(Action<DbConnection> change)
    {
        using var connection = database.OpenEvidence();
        using var transaction = connection.BeginTransaction();
        change(connection);
        transaction.Commit();
    }
}
