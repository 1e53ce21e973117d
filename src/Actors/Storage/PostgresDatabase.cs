using System.Data.Common;
using System.Globalization;

namespace Symbreak.Actors.Storage;

/// <summary>One run's schema. It is named after what the run asks, so a database can serve many runs, each once.</summary>
internal sealed class PostgresDatabase : Database
{
    private const string SchemaPrefix = "symbreak_";
    private const int LockSpace = 0x53594D42;

    private readonly JournalUrl url;
    private readonly int lockKey;

    /// <param name="fingerprint">16 hexadecimal digits.</param>
    public PostgresDatabase(JournalUrl url, string fingerprint)
    {
        this.url = url;
        Schema = SchemaPrefix + fingerprint;
        lockKey = int.Parse(fingerprint.AsSpan(0, 8), NumberStyles.HexNumber, CultureInfo.InvariantCulture) & int.MaxValue;
    }

    public string Schema { get; }

    public override string Name => $"the journal at {url}";

    public override bool MayRecover => true;

    public override (string Provider, string ConnectionString, string ReadIsolation) JournalPlugin =>
        ("PostgreSQL.15", "", "read-committed");

    public override Func<DbConnection> PluginConnections => () => url.Connector.Create(Schema);

    /// <summary>The runs that the database holds and this user can read.</summary>
    public static List<string> FingerprintsAt(JournalUrl url)
    {
        using var connection = url.Connector.Open(schema: null, pooled: false);
        return [.. connection.Query(
            "SELECT table_schema::text FROM information_schema.tables WHERE table_name = 'sessions' AND table_schema ~ @p0",
            row => row.GetString(0)[SchemaPrefix.Length..], $"^{SchemaPrefix}[0-9a-f]{{16}}$")];
    }

    public override DbConnection OpenJournal() => OpenEvidence();

    public override DbConnection OpenEvidence() => url.Connector.Open(Schema, pooled: true);

    public override void PluginFailed() => url.Connector.LookForServerInBackground();

    public override void CreateTables()
    {
        using var connection = OpenEvidence();
        connection.Execute(
            $"CREATE SCHEMA IF NOT EXISTS {Schema}; {JournalTable("BIGSERIAL PRIMARY KEY")} {EvidenceTables("BIGINT")}");
    }

    /// <summary>
    /// Takes the run's advisory lock, which lasts as long as the connection returned; null if another process has it.
    /// The keep-alives make the server free it within half a minute when its holder's machine vanishes.
    /// </summary>
    public DbConnection? TryLock()
    {
        var connection = url.Connector.Open(Schema, pooled: false);
        var locked = false;
        try
        {
            connection.Execute("SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3");
            locked = connection.Query("SELECT pg_try_advisory_lock(@p0, @p1)", row => row.GetBoolean(0), LockSpace, lockKey)
                .Single();
            return locked ? connection : null;
        }
        finally
        {
            if (!locked)
                connection.Dispose();
        }
    }

    public bool IsLocked()
    {
        using var connection = OpenEvidence();
        return connection.Query(
            """
            SELECT 1 FROM pg_locks JOIN pg_database ON pg_database.oid = database
            WHERE datname = current_database() AND locktype = 'advisory' AND granted
                AND classid::bigint = @p0 AND objid::bigint = @p1
            """, _ => true, LockSpace, lockKey).Any();
    }

    public override void Dispose() => url.Connector.CloseIdle(Schema);
}
