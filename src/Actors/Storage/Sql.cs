using System.Data.Common;
using System.Globalization;
using System.Text;

namespace Symbreak.Actors.Storage;

/// <summary>Statements over ADO.NET. Values always travel as the parameters @p0, @p1 and so on.</summary>
internal static class Sql
{
    /// <summary>
    /// Enough to save most round trips, and few enough that SQLite's search for each parameter's name stays cheap.
    /// </summary>
    private const int RowsPerStatement = 32;

    public static DbConnection Open(DbConnection connection)
    {
        try
        {
            connection.Open();
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    public static int Execute(this DbConnection connection, string statement, params object[] values)
    {
        using var command = Command(connection, statement, values);
        return command.ExecuteNonQuery();
    }

    public static IEnumerable<T> Query<T>(
        this DbConnection connection, string statement, Func<DbDataReader, T> read, params object[] values)
    {
        using var command = Command(connection, statement, values);
        using var reader = command.ExecuteReader();
        while (reader.Read())
            yield return read(reader);
    }

    public static byte[] GetBlob(this DbDataReader row, int column) => row.GetFieldValue<byte[]>(column);

    /// <summary>Skips the rows whose key is there already, so a write that timed out but did commit can be repeated.</summary>
    public static void Insert(this DbConnection connection, string table, IEnumerable<object[]> rows)
    {
        foreach (var chunk in rows.Chunk(RowsPerStatement))
        {
            var statement = new StringBuilder("INSERT INTO ").Append(table).Append(" VALUES ");
            var parameter = 0;
            foreach (var row in chunk)
                statement.Append(parameter == 0 ? "(" : ", (").AppendJoin(", ", row.Select(_ => NameOf(parameter++))).Append(')');
            connection.Execute(statement.Append(" ON CONFLICT DO NOTHING").ToString(), [.. chunk.SelectMany(row => row)]);
        }
    }

    private static string NameOf(int parameter) => "@p" + parameter.ToString(CultureInfo.InvariantCulture);

    private static DbCommand Command(DbConnection connection, string statement, object[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = statement;
        for (var i = 0; i < values.Length; i++)
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = NameOf(i);
            parameter.Value = values[i];
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
