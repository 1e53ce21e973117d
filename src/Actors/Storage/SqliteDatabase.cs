using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace Symbreak.Actors.Storage;

/// <summary>
/// Two files in the run's folder, each with one writer. In a single file the journal would meet the lock of a long
/// evidence write, and the driver then sleeps for 150 ms. Evidence is synced before its event is written, so no
/// transaction needs to span both.
/// </summary>
internal sealed class SqliteDatabase(string folder, bool readOnly = false) : Database
{
    private const string JournalFile = "journal.db";
    private const string EvidenceFile = "evidence.db";

    private readonly string journal = ConnectionStringOf(folder, JournalFile, readOnly);
    private readonly string evidence = ConnectionStringOf(folder, EvidenceFile, readOnly);

    public override string Name => $"the journal in {folder}";

    public override bool MayRecover => false;

    public override (string Provider, string ConnectionString, string ReadIsolation) JournalPlugin =>
        ("SQLite.MS", journal, "read-uncommitted");

    public static bool ExistsIn(string folder) => File.Exists(Path.Combine(folder, EvidenceFile));

    public override DbConnection OpenJournal() => Sql.Open(new SqliteConnection(journal));

    public override DbConnection OpenEvidence() => Sql.Open(new SqliteConnection(evidence));

    public override void CreateTables()
    {
        using var journalConnection = OpenJournal();
        journalConnection.Execute($"PRAGMA journal_mode = WAL; {JournalTable("INTEGER PRIMARY KEY")}");
        using var evidenceConnection = OpenEvidence();
        evidenceConnection.Execute($"PRAGMA journal_mode = WAL; BEGIN; {EvidenceTables("INTEGER")} COMMIT;");
    }

    public override void Dispose()
    {
        foreach (var connectionString in new[] { journal, evidence })
        {
            using var connection = new SqliteConnection(connectionString);
            SqliteConnection.ClearPool(connection);
        }
    }

    private static string ConnectionStringOf(string folder, string file, bool readOnly) => new SqliteConnectionStringBuilder
    {
        DataSource = Path.GetFullPath(Path.Combine(folder, file)),
        Mode = readOnly ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWriteCreate,
    }.ToString();
}
