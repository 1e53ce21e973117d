using System.Data.Common;

namespace Symbreak.Actors.Storage;

/// <summary>Where a run's tables are. All SQL outside the two subclasses is common to SQLite and PostgreSQL.</summary>
internal abstract class Database : IDisposable
{
    /// <summary>How messages name it. It holds no password.</summary>
    public abstract string Name { get; }

    /// <summary>Whether a failure may pass by itself, so that waiting is worth while.</summary>
    public abstract bool MayRecover { get; }

    /// <summary>What Akka.Persistence.Sql needs to reach the journal's table.</summary>
    public abstract (string Provider, string ConnectionString, string ReadIsolation) JournalPlugin { get; }

    /// <summary>Gives the plugin its connections, unopened, where a connection string cannot describe them.</summary>
    public virtual Func<DbConnection>? PluginConnections => null;

    /// <summary>Told when the plugin could not read or write. It must not block.</summary>
    public virtual void PluginFailed()
    {
    }

    /// <summary>A pooled connection to the table of events.</summary>
    public abstract DbConnection OpenJournal();

    /// <summary>A pooled connection to all the other tables.</summary>
    public abstract DbConnection OpenEvidence();

    public abstract void CreateTables();

    public abstract void Dispose();

    /// <summary>The table that Akka.Persistence.Sql expects. Its unique key lets only one outcome of a node be stored.</summary>
    protected static string JournalTable(string serial) => $"""
        CREATE TABLE IF NOT EXISTS journal (
            ordering {serial}, deleted BOOLEAN NOT NULL, persistence_id TEXT NOT NULL, sequence_number BIGINT NOT NULL,
            created BIGINT NOT NULL, tags TEXT, message BYTEA NOT NULL, identifier INTEGER, manifest TEXT, writer_uuid TEXT,
            UNIQUE (persistence_id, sequence_number));
        """;

    protected static string EvidenceTables(string integer) => $"""
        CREATE TABLE IF NOT EXISTS run (id {integer} PRIMARY KEY, definition TEXT NOT NULL);
        CREATE TABLE IF NOT EXISTS sessions (
            id {integer} PRIMARY KEY, address TEXT NOT NULL, leads BIGINT NOT NULL, version TEXT NOT NULL,
            key_digest TEXT NOT NULL, searched BIGINT NOT NULL);
        CREATE TABLE IF NOT EXISTS preparation (id {integer} PRIMARY KEY, lemmas BYTEA NOT NULL);
        CREATE TABLE IF NOT EXISTS attempts (id {integer} PRIMARY KEY, fragment BYTEA NOT NULL);
        CREATE TABLE IF NOT EXISTS subproblems (id {integer} PRIMARY KEY, body BYTEA NOT NULL);
        CREATE TABLE IF NOT EXISTS solutions (merit {integer} PRIMARY KEY, body BYTEA NOT NULL);
        """;
}
