using Npgsql;

namespace Symbreak.Actors.Storage.Postgres;

/// <summary>libpq's options for one server, in the driver's terms. Making it refuses those that cannot be honoured.</summary>
internal sealed class DriverSettings
{
    // A dead server is noticed soon, by connecting or by probes, while a large batch still has time.
    private const int ConnectSeconds = 10;
    private const int PooledCommandSeconds = 60;
    private const int UnpooledCommandSeconds = 10;
    private const int IdleSecondsBeforeProbe = 10;
    private const int SecondsBetweenProbes = 5;

    // The most that the driver and Linux take.
    private const int MostConnectSeconds = 1024;
    private const int MostProbeSeconds = 32767;

    /// <summary>Small, as all the hosts of a cluster share the server's limit.</summary>
    private const int PooledConnections = 5;

    private readonly ConnectionOptions options;
    private readonly TlsPolicy? tls;
    private readonly string connectionString;

    public DriverSettings(ServerAddress server, ConnectionOptions options)
    {
        Server = server;
        this.options = options;
        if (server.IsSocket && options["requirepeer"] is not null)
            throw options.Refusal("requirepeer", "is not supported");

        // Sockets carry no TLS, whatever sslmode says.
        tls = server.IsSocket ? null : new TlsPolicy(options);
        var probes = !server.IsSocket && options.Integer("keepalives") != 0;
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = server.Target,
            Port = server.Port,
            Database = options.Database,
            Username = options["user"],
            ApplicationName = options["application_name"] ?? options["fallback_application_name"] ?? "symbreak",
            Options = options["options"],
            ClientEncoding = "UTF8",
            SslMode = tls?.DriverMode ?? SslMode.Disable,
            SslNegotiation = Negotiation(),
            SslCertificate = options["sslcert"],
            SslKey = options["sslkey"],
            SslPassword = options["sslpassword"],
            ChannelBinding = options.Choice(
                "channel_binding", ChannelBinding.Prefer,
                ("disable", ChannelBinding.Disable), ("prefer", ChannelBinding.Prefer), ("require", ChannelBinding.Require)),
            GssEncryptionMode = options.Choice(
                "gssencmode", GssEncryptionMode.Disable, ("disable", GssEncryptionMode.Disable),
                ("prefer", GssEncryptionMode.Prefer), ("require", GssEncryptionMode.Require)),
            KerberosServiceName = options["krbsrvname"] ?? "postgres",
            Timeout = Math.Clamp(options.Integer("connect_timeout") ?? ConnectSeconds, 0, MostConnectSeconds),
            TcpKeepAlive = probes,
            TcpKeepAliveTime = probes ? ProbeSeconds("keepalives_idle", IdleSecondsBeforeProbe) : 0,
            TcpKeepAliveInterval = probes ? ProbeSeconds("keepalives_interval", SecondsBetweenProbes) : 0,
            MaxPoolSize = PooledConnections,
            NoResetOnClose = true,
        };
        if (options["sslcertmode"] is not (null or "allow"))
            throw options.Refusal("sslcertmode", "is supported only as allow");
        LimitAuthentication(settings);
        connectionString = settings.ConnectionString;
    }

    public ServerAddress Server { get; }

    public NpgsqlDataSourceBuilder ToBuilder(bool pooled)
    {
        var builder = new NpgsqlDataSourceBuilder(connectionString)
            .ConfigureTypeLoading(types => types.EnableTypeLoading(false))
            .UsePasswordProvider(_ => Password(), (_, _) => ValueTask.FromResult(Password()))
            .UseSslClientAuthenticationOptionsCallback(handshake => tls?.Apply(handshake, Server));
        builder.ConnectionStringBuilder.Pooling = pooled;
        builder.ConnectionStringBuilder.CommandTimeout = pooled ? PooledCommandSeconds : UnpooledCommandSeconds;
        return builder;
    }

    private string Password()
    {
        var file = options.FileOr("passfile", ".pgpass", "pgpass.conf");
        return options["password"] ?? PasswordFile.Find(file, Server, options.Database, options.User)
            ?? throw new ServerException($"the server wants a password. Set PGPASSWORD, or add a line to {file}");
    }

    private int ProbeSeconds(string keyword, int fallback) =>
        options.Integer(keyword) is > 0 and var seconds ? Math.Min(seconds, MostProbeSeconds) : fallback;

    private SslNegotiation Negotiation()
    {
        var direct = options.Choice("sslnegotiation", false, ("postgres", false), ("direct", true)) && tls is not null;
        if (direct && tls!.DriverMode != SslMode.Require)
            throw options.Refusal("sslnegotiation", "can be direct only with sslmode require, verify-ca or verify-full");
        return direct ? SslNegotiation.Direct : SslNegotiation.Postgres;
    }

    private void LimitAuthentication(NpgsqlConnectionStringBuilder settings)
    {
        (string Libpq, string Driver)[] methods =
        [
            ("password", "Password"), ("md5", "MD5"), ("gss", "GSS"), ("sspi", "SSPI"), ("scram-sha-256", "ScramSHA256"),
            ("none", "None"),
        ];
        try
        {
            settings.RequireAuth = options["require_auth"] is { } list
                ? methods.Aggregate(list, (text, name) => text.Replace(name.Libpq, name.Driver, StringComparison.Ordinal))
                : null;
        }
        catch (ArgumentException)
        {
            var names = string.Join(", ", methods.Select(method => method.Libpq));
            throw options.Refusal("require_auth", $"must list some of {names}, either all or none of them after a !");
        }

        // The driver insists on channel binding only if the server offers SCRAM.
        if (settings.ChannelBinding == ChannelBinding.Require)
        {
            var given = options["require_auth"]?.Trim();
            if (given is not null && given.Contains("scram-sha-256", StringComparison.Ordinal) == given.StartsWith('!'))
                throw options.Refusal("require_auth", "must allow scram-sha-256 with channel_binding=require");
            settings.RequireAuth = "ScramSHA256";
        }
    }
}
