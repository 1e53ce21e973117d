using System.Collections.Concurrent;
using Npgsql;

namespace Symbreak.Actors.Storage.Postgres;

/// <summary>Connections to one server, for as long as it has the role wanted.</summary>
internal sealed class Server(DriverSettings settings, ServerRole wanted)
{
    private readonly ConcurrentDictionary<(string? Schema, bool Pooled), Lazy<NpgsqlDataSource>> sources = [];
    private volatile bool keepsSessions;

    public ServerAddress Address => settings.Server;

    public NpgsqlDataSource Source(string? schema, bool pooled) =>
        sources.GetOrAdd((schema, pooled), _ => new(() => Build(schema, pooled))).Value;

    public void CloseIdle(string schema) => sources.GetValueOrDefault((schema, true))?.Value.Clear();

    /// <summary>A pooler lets clients in while its server is away, so this query counts as part of connecting.</summary>
    private static (int Backend, bool Standby, bool ReadOnly) StateOf(NpgsqlConnection connection)
    {
        using var command = connection.CreateCommand();
        command.CommandText = "SELECT pg_backend_pid(), pg_is_in_recovery(), current_setting('transaction_read_only') = 'on'";
        command.CommandTimeout = connection.ConnectionTimeout;
        using var row = command.ExecuteReader();
        row.Read();
        return (row.GetInt32(0), row.GetBoolean(1), row.GetBoolean(2));
    }

    private static int BackendOf(NpgsqlConnection connection) => StateOf(connection).Backend;

    private NpgsqlDataSource Build(string? schema, bool pooled) => settings.ToBuilder(pooled)
        .UsePhysicalConnectionInitializer(
            connection => Prepare(connection, schema),
            connection =>
            {
                Prepare(connection, schema);
                return Task.CompletedTask;
            })
        .Build();

    /// <summary>PgBouncer refuses a search_path that comes with the login, so it is set afterwards.</summary>
    private void Prepare(NpgsqlConnection connection, string? schema)
    {
        var (backend, standby, readOnly) = StateOf(connection);
        var fault = wanted switch
        {
            ServerRole.ReadWrite when readOnly => "is read-only",
            ServerRole.ReadOnly when !readOnly => "is not read-only",
            ServerRole.Primary when standby => "is a standby",
            ServerRole.Standby when !standby => "is not a standby",
            _ => null,
        };
        if (fault is not null)
            throw new ServerException($"the server {fault}", mayPass: true);
        if (backend != connection.ProcessID && !keepsSessions)
            RequireSessions(connection, backend);
        if (schema is not null)
            connection.Execute($"SET search_path = {schema}");
    }

    /// <summary>
    /// A pooler that shares backends between transactions would hand the run's lock and schema to other clients. No pooler tells
    /// its mode, but such a one gives a second client the first one's backend, or the first one another.
    /// </summary>
    private void RequireSessions(NpgsqlConnection connection, int backend)
    {
        using var source = settings.ToBuilder(pooled: false).Build();
        using var second = source.OpenConnection();
        if (BackendOf(connection) != backend || BackendOf(second) == backend || BackendOf(connection) != backend)
            throw new ServerException("its pooler does not keep sessions. Use pool_mode = session, or the server's own port");
        keepsSessions = true;
    }
}
