using Npgsql;
using Symbreak.Actors.Runs;

namespace Symbreak.Actors.Storage;

/// <summary>A PostgreSQL URL. Only the connection string holds its password; no message quotes the URL as it was typed.</summary>
internal sealed class JournalUrl
{
    private const string Form = "postgresql://USER@HOST:PORT/DATABASE";

    // A dead server is noticed soon, by connecting or by probes, while a large batch still has time.
    private const int ConnectSeconds = 10;
    private const int CommandSeconds = 60;
    private const int IdleSecondsBeforeProbe = 10;
    private const int SecondsBetweenProbes = 5;

    /// <summary>Small, as all the hosts of a cluster share the server's limit.</summary>
    private const int PooledConnections = 5;

    private readonly string connectionString;
    private readonly string withoutPassword;

    private JournalUrl(string connectionString, string withoutPassword)
    {
        this.connectionString = connectionString;
        this.withoutPassword = withoutPassword;
    }

    public static JournalUrl Parse(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || url.Scheme is not ("postgresql" or "postgres")
            || url.Host.Length == 0 || url.AbsolutePath.Length < 2 || url.Fragment.Length > 0
            || (url.PathAndQuery.Contains('@', StringComparison.Ordinal) && url.UserInfo.Length == 0))
        {
            throw new RunRefusedException($"--journal must look like {Form}. In a password, write each of @ / ? # % as %XX.");
        }

        var user = url.UserInfo.Split(':', 2);
        var builder = new NpgsqlConnectionStringBuilder
        {
            Host = url.DnsSafeHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = Uri.UnescapeDataString(url.AbsolutePath[1..]),
            Username = user[0].Length > 0 ? Uri.UnescapeDataString(user[0]) : null,
            Password = user.Length > 1 ? Uri.UnescapeDataString(user[1]) : null,
            ApplicationName = "symbreak",
            GssEncryptionMode = GssEncryptionMode.Disable,
            Timeout = ConnectSeconds,
            CommandTimeout = CommandSeconds,
            TcpKeepAlive = true,
            TcpKeepAliveTime = IdleSecondsBeforeProbe,
            TcpKeepAliveInterval = SecondsBetweenProbes,
            MaxPoolSize = PooledConnections,
            NoResetOnClose = true,
        };
        var options = url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Where(option => Set(builder, option)).ToList();
        var query = options.Count > 0 ? "?" + string.Join('&', options) : "";
        var account = user[0].Length > 0 ? user[0] + "@" : "";
        return new JournalUrl(
            builder.ConnectionString, $"postgresql://{account}{url.Host}:{builder.Port}{url.AbsolutePath}{query}");
    }

    public NpgsqlConnectionStringBuilder ToBuilder() => new(connectionString);

    public override string ToString() => withoutPassword;

    /// <summary>Applies one option of the query, and says whether it may be shown.</summary>
    private static bool Set(NpgsqlConnectionStringBuilder builder, string option)
    {
        switch (option.Split('=', 2).Select(Uri.UnescapeDataString).ToArray())
        {
            case ["password", var password]:
                builder.Password = password;
                return false;
            case ["user", var user]:
                builder.Username = user;
                return true;
            case ["sslmode", var name] when Enum.TryParse<SslMode>(
                name.Replace("-", "", StringComparison.Ordinal), true, out var mode):
                builder.SslMode = mode;
                return true;
            case ["sslrootcert", var path]:
                builder.RootCertificate = path;
                return true;
            default:
                throw new RunRefusedException(
                    "The options of --journal are user, password, sslmode and sslrootcert, with libpq's values.");
        }
    }
}
