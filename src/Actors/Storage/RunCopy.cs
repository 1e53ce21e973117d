namespace Symbreak.Actors.Storage;

/// <summary>
/// Copies a run from SQLite to PostgreSQL in one transaction, so a move that is cut short leaves nothing behind.
/// </summary>
internal static class RunCopy
{
    private static readonly string[] Tables =
        ["run", "sessions", "preparation", "attempts", "subproblems", "solutions"];

    public static void Copy(SqliteDatabase source, PostgresDatabase target)
    {
        using var to = target.OpenEvidence();
        using var transaction = to.BeginTransaction();
        using var evidence = source.OpenEvidence();
        foreach (var table in Tables)
            to.Insert(
                table,
                evidence.Query(
                    $"SELECT * FROM {table}", row => Enumerable.Range(0, row.FieldCount).Select(row.GetValue).ToArray()));
        using var journal = source.OpenJournal();
        to.Insert($"journal ({RunStore.JournalColumns})", journal.Query(
            $"SELECT {RunStore.JournalColumns} FROM journal ORDER BY ordering",
            row => new object[]
            {
                false, row.GetString(1), row.GetInt64(2), row.GetInt64(3), row.GetBlob(4), row.GetInt32(5), row.GetString(6),
            }));
        transaction.Commit();
    }
}
