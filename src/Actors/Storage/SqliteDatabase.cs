using System.Data.Common;
using Microsoft.Data.Sqlite;
using Symbreak.Actors.Runs;

namespace Symbreak.Actors.Storage;

/// <summary>
/// Two files in the run's folder, each with one writer. In a single file the journal would meet the lock of a long
/// evidence write, and the driver then sleeps for 150 ms. Evidence is synced before its event is written, so no
/// transaction needs to span both.
/// </summary>
/// <remarks>
/// Processes share the index of a write-ahead log by mapping a file, which is not coherent between machines. So on a shared
/// disk only the holder of the folder's lock opens the files, and SQLite keeps the index in its heap. It does that only for
/// a connection that may write. The files are the same either way.
/// </remarks>
/// <param name="disk">Null to look it up.</param>
internal sealed class SqliteDatabase(string folder, bool readOnly = false, Disk? disk = null) : Database
{
    private const string JournalFile = "journal.db";
    private const string EvidenceFile = "evidence.db";
    private const string OneProcessVfs = "unix-excl";

    private readonly bool isShared = (disk ?? Disk.Of(folder)).IsShared;

    public override string Name => $"the journal in {folder}";

    public override bool MayRecover => false;

    public override (string Provider, string ConnectionString, string ReadIsolation) JournalPlugin =>
        ("SQLite.MS", Journal, "read-uncommitted");

    private string Journal => field ??= ConnectionStringOf(JournalFile);

    private string Evidence => field ??= ConnectionStringOf(EvidenceFile);

    public static bool ExistsIn(string folder) => File.Exists(Path.Combine(folder, EvidenceFile));

    public override DbConnection OpenJournal() => Sql.Open(new SqliteConnection(Journal));

    public override DbConnection OpenEvidence() => Sql.Open(new SqliteConnection(Evidence));

    public override void CreateTables()
    {
        using var journalConnection = OpenJournal();
        journalConnection.Execute($"PRAGMA journal_mode = WAL; {JournalTable("INTEGER PRIMARY KEY")}");
        using var evidenceConnection = OpenEvidence();
        evidenceConnection.Execute($"PRAGMA journal_mode = WAL; BEGIN; {EvidenceTables("INTEGER")} COMMIT;");
    }

    public override void Dispose()
    {
        foreach (var connectionString in new[] { Journal, Evidence })
        {
            using var connection = new SqliteConnection(connectionString);
            SqliteConnection.ClearPool(connection);
        }
    }

    private string ConnectionStringOf(string file)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(Path.Combine(folder, file)),
            Mode = !readOnly ? SqliteOpenMode.ReadWriteCreate : isShared ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadOnly,
        };
        if (isShared && !OperatingSystem.IsWindows())
            settings.Vfs = OneProcessVfs;
        return settings.ToString();
    }
}
