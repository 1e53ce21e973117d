using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Symbreak.Actors.Runs;

namespace Symbreak.Actors.Clustering;

/// <summary>Where a host listens, and with which key.</summary>
/// <param name="Public">What the other hosts connect to.</param>
internal sealed record Listener(IPAddress Bound, Endpoint Public, X509Certificate2? Key)
{
    /// <summary>What Debian and Ubuntu give a machine's own name in its hosts file.</summary>
    private static readonly IPAddress OwnNameAlias = new([127, 0, 1, 1]);

    public string KeyDigest => ClusterKey.DigestOf(Key);

    /// <summary>
    /// Null without <c>--listen</c>. Whatever is wrong with the address or the key is found here, before the run is touched.
    /// </summary>
    public static Listener? From(RunSettings settings)
    {
        if (settings.Listen is null)
            return null;
        var endpoint = Endpoint.Parse(settings.Listen);
        var resolved = endpoint.Resolve().FirstOrDefault()
            ?? throw new RunRefusedException($"Cannot listen on {endpoint}: the name is unknown.");
        return At(endpoint, resolved, Dns.GetHostName().ToLowerInvariant(), settings);
    }

    /// <param name="bound">What this machine takes the endpoint's name to mean.</param>
    /// <param name="machine">This machine's name, in lower case.</param>
    public static Listener At(Endpoint endpoint, IPAddress bound, string machine, RunSettings settings)
    {
        if (!IPAddress.IsLoopback(bound) && settings.KeyFile is null)
        {
            throw new RunRefusedException(
                $"Other machines can reach {endpoint}, so it needs --key FILE. "
                + "Make one with 'symbreak keygen FILE' and copy it to every host.");
        }

        var everywhere = bound.Equals(IPAddress.Any) || bound.Equals(IPAddress.IPv6Any);
        var visible = everywhere ? endpoint with { Host = machine } : endpoint;
        if (MeansMoreElsewhere(endpoint.Host, bound, machine))
        {
            if (settings.KeyFile is not null)
                bound = bound.AddressFamily == AddressFamily.InterNetwork ? IPAddress.Any : IPAddress.IPv6Any;
            else
                settings.Log.Warning(
                    "Without --key, {Listen:l} is only {Address:l}, which no other machine can reach",
                    endpoint.ToString(), bound.ToString());
        }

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

    /// <summary>
    /// The machine's own name may be loopback here, while others know it by a real address. Which one cannot be told from here.
    /// </summary>
    private static bool MeansMoreElsewhere(string name, IPAddress resolved, string machine) =>
        IPAddress.IsLoopback(resolved) && !IPAddress.TryParse(name, out _) && FirstLabel(name) != "localhost"
        && (resolved.Equals(OwnNameAlias) || FirstLabel(name) == FirstLabel(machine));

    private static string FirstLabel(string name) => name.Split('.')[0];
}

/// <summary>A host's place in a cluster.</summary>
/// <param name="Name">Differs for each start of a first host, which shuts out hosts left over from an earlier one.</param>
/// <param name="First">The first host's address, or null on the first host.</param>
internal sealed record ClusterSeat(Listener Listener, string Name, Endpoint? First)
{
    public static string NameOf(string runId, long leader) => FormattableString.Invariant($"symbreak-{runId}-{leader}");
}
