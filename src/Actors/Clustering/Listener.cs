using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Symbreak.Actors.Runs;

namespace Symbreak.Actors.Clustering;

/// <summary>Where a host listens, and with which key.</summary>
/// <param name="Public">What the other hosts connect to.</param>
internal sealed record Listener(IPAddress Bound, Endpoint Public, X509Certificate2? Key)
{
    public string KeyDigest => ClusterKey.DigestOf(Key);

    /// <summary>
    /// Null without <c>--listen</c>. Whatever is wrong with the address or the key is found here, before the run is touched.
    /// </summary>
    public static Listener? From(RunSettings settings)
    {
        if (settings.Listen is null)
            return null;
        var endpoint = Endpoint.Parse(settings.Listen);
        var bound = endpoint.Resolve().FirstOrDefault()
            ?? throw new RunRefusedException($"Cannot listen on {endpoint}: the name is unknown.");
        if (!IPAddress.IsLoopback(bound) && settings.KeyFile is null)
        {
            throw new RunRefusedException(
                $"Other machines can reach {endpoint}, so it needs --key FILE. "
                + "Make one with 'symbreak keygen FILE' and copy it to every host.");
        }

        var everywhere = bound.Equals(IPAddress.Any) || bound.Equals(IPAddress.IPv6Any);
        var visible = everywhere ? endpoint with { Host = Dns.GetHostName().ToLowerInvariant() } : endpoint;
        return new Listener(bound, visible, settings.KeyFile is null ? null : ClusterKey.Load(settings.KeyFile));
    }

    /// <summary>Tries the port, since Akka reports a failure to bind late and obscurely.</summary>
    public void CheckFree()
    {
        try
        {
            using var socket = new Socket(Bound.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(new IPEndPoint(Bound, Public.Port));
        }
        catch (SocketException error)
        {
            throw new RunFailedException($"Cannot listen on {Public}: {error.Message}.", error);
        }
    }
}

/// <summary>A host's place in a cluster.</summary>
/// <param name="Name">Differs for each start of a first host, which shuts out hosts left over from an earlier one.</param>
/// <param name="First">The first host's address, or null on the first host.</param>
internal sealed record ClusterSeat(Listener Listener, string Name, Endpoint? First)
{
    public static string NameOf(string runId, long leader) => FormattableString.Invariant($"symbreak-{runId}-{leader}");
}
