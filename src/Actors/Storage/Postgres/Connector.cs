using System.Security.Cryptography;
using Npgsql;

namespace Symbreak.Actors.Storage.Postgres;

/// <summary>
/// Chooses among a URL's servers. It keeps to the one that answered last, so that a run's lock and its writes are in one place
/// and a dead server is waited for only once. The driver's own choice starts from the top for every connection.
/// </summary>
internal sealed class Connector
{
    private readonly Server[] servers;
    private volatile Server current;
    private int looking;

    public Connector(List<ServerAddress> addresses, ConnectionOptions options)
    {
        var roles = options.Choice<ServerRole[]>(
            "target_session_attrs", [addresses.Count > 1 ? ServerRole.ReadWrite : ServerRole.Any],
            ("any", [ServerRole.Any]), ("read-write", [ServerRole.ReadWrite]), ("read-only", [ServerRole.ReadOnly]),
            ("primary", [ServerRole.Primary]), ("standby", [ServerRole.Standby]),
            ("prefer-standby", [ServerRole.Standby, ServerRole.Any]));
        var settings = addresses.ConvertAll(address => new DriverSettings(address, options));
        servers = [.. roles.SelectMany(role => settings.Select(each => new Server(each, role)))];
        current = servers[0];
    }

    public NpgsqlConnection Open(string? schema, bool pooled)
    {
        var first = current;
        List<string> causes = [];
        foreach (var server in servers.Where(other => other != first).Prepend(first))
        {
            try
            {
                var connection = server.Source(schema, pooled).OpenConnection();
                if (server != first)
                    current = server;
                return connection;
            }
            catch (Exception error) when (servers.Length > 1 && StorageFailures.Is(error) && StorageFailures.MayPass(error))
            {
                causes.Add($"{server.Address}: {StorageFailures.CauseOf(error)}");
            }
            catch (CryptographicException error)
            {
                throw new ServerException($"the client's certificate or key cannot be read: {error.Message}");
            }
            catch (ArgumentException error)
            {
                // Such as the path of a socket that is too long.
                throw new ServerException($"{server.Address}: {error.Message}");
            }
        }

        throw new ServerException(string.Join("; ", causes.Distinct()), mayPass: true);
    }

    /// <summary>A pooled connection to the current server, for a caller that opens it without blocking.</summary>
    public NpgsqlConnection Create(string schema) => current.Source(schema, pooled: true).CreateConnection();

    /// <summary>Lets those who use <see cref="Create"/> reach another server, if the current one has gone.</summary>
    public void LookForServerInBackground()
    {
        if (servers.Length > 1 && Interlocked.Exchange(ref looking, 1) == 0)
            new Thread(Look) { IsBackground = true, Name = "look for a server" }.Start();
    }

    public void CloseIdle(string schema)
    {
        foreach (var server in servers)
            server.CloseIdle(schema);
    }

    private void Look()
    {
        try
        {
            Open(schema: null, pooled: false).Dispose();
        }
        catch (Exception error) when (StorageFailures.Is(error))
        {
            // The failure that began the search has been reported, and the next one begins another.
        }
        finally
        {
            Volatile.Write(ref looking, 0);
        }
    }
}
