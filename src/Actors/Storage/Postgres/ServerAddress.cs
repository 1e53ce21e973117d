using System.Globalization;
using System.Net;
using Npgsql;

namespace Symbreak.Actors.Storage.Postgres;

/// <param name="Host">A name, an address or the folder of a socket. It may be empty if there is an <paramref name="Ip"/>.</param>
/// <param name="Ip">Where to connect in place of looking the host up, or empty.</param>
internal sealed record ServerAddress(string Host, string Ip, int Port)
{
    /// <summary>Where Linux distributions put the socket, and where PostgreSQL itself does.</summary>
    private const string PackagedSockets = "/var/run/postgresql", PlainSockets = "/tmp";

    /// <summary>What the server's certificate and the password file must say.</summary>
    public string Name => Host.Length > 0 ? Host : Ip;

    public string Target => Ip.Length > 0 ? Ip : Host;

    public bool IsSocket => IsFolder(Target);

    public bool IsDefaultSocket => IsSocket && Host == DefaultHost;

    private static string DefaultHost =>
        OperatingSystem.IsWindows() ? "localhost" : Directory.Exists(PackagedSockets) ? PackagedSockets : PlainSockets;

    public static List<ServerAddress> ListOf(ConnectionOptions options)
    {
        var (hosts, ips) = (options["host"]?.Split(','), options["hostaddr"]?.Split(','));
        var ports = (options["port"] ?? "").Split(',');
        var count = (ips ?? hosts)?.Length ?? 1;
        if (hosts is not null && hosts.Length != count)
            throw options.Refusal("hostaddr", $"must give one address for each host, not {count} for {hosts.Length}");
        if (ports.Length != 1 && ports.Length != count)
            throw options.Refusal("port", $"must give one port, or one for each host, not {ports.Length} for {count}");
        return [.. Enumerable.Range(0, count).Select(i => At(hosts?[i] ?? "", ips?[i] ?? "", ports[ports.Length > 1 ? i : 0]))];

        ServerAddress At(string host, string ip, string port)
        {
            if (ip.Length > 0 && !IPAddress.TryParse(ip, out _))
                throw options.Refusal("hostaddr", "must be a numeric address");
            if (!IsFolder(host) && host.Length > 0 && (string.IsNullOrWhiteSpace(host) || HasPortOrBrackets(host)))
                throw options.Refusal("host", "must be a name, an address or the folder of a socket, without a port");
            ushort number = 0;
            if (port.Length > 0 && !ushort.TryParse(port, CultureInfo.InvariantCulture, out number))
                throw options.Refusal("port", $"must be a number up to {ushort.MaxValue}");
            return new(host.Length + ip.Length > 0 ? host : DefaultHost, ip, number > 0 ? number : NpgsqlConnection.DefaultPort);
        }
    }

    public override string ToString() => IsSocket ? Path.Combine(Host, $".s.PGSQL.{Port}") : $"{Name} port {Port}";

    /// <summary>An @ starts a name in Linux's abstract namespace.</summary>
    private static bool IsFolder(string host) => Path.IsPathRooted(host) || host is ['@', ..];

    private static bool HasPortOrBrackets(string host) =>
        host.AsSpan().ContainsAny('[', ']') || (host.Contains(':', StringComparison.Ordinal) && !IPAddress.TryParse(host, out _));
}
