using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Symbreak.Actors.Runs;

namespace Symbreak.Actors.Clustering;

/// <summary>A host's <c>HOST:PORT</c>.</summary>
internal sealed record Endpoint(string Host, int Port)
{
    public static Endpoint Parse(string text)
    {
        var colon = text.LastIndexOf(':');
        if (colon > 0 && int.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var port)
            && port is > 0 and <= IPEndPoint.MaxPort
            && Uri.CheckHostName(text[..colon].Trim('[', ']')) != UriHostNameType.Unknown)
        {
            return new Endpoint(text[..colon].Trim('[', ']').ToLowerInvariant(), port);
        }

        throw new RunRefusedException($"'{text}' is not an address. Write HOST:PORT, with a port from 1 to 65535.");
    }

    /// <summary>IPv4 first. Empty if the name is unknown.</summary>
    public IPAddress[] Resolve()
    {
        try
        {
            return IPAddress.TryParse(Host, out var address)
                ? [address]
                : [.. Dns.GetHostAddresses(Host).OrderBy(found => found.AddressFamily != AddressFamily.InterNetwork)];
        }
        catch (SocketException)
        {
            return [];
        }
    }

    public bool IsSameAs(Endpoint other) =>
        Port == other.Port && (Host == other.Host || Resolve().Intersect(other.Resolve()).Any());

    public override string ToString() =>
        FormattableString.Invariant($"{(Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]" : Host)}:{Port}");
}
