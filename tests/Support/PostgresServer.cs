using System.Net;
using System.Net.Sockets;

namespace Symbreak.Tests.Support;

/// <summary>A throwaway PostgreSQL server on a loopback port, started when it is first needed.</summary>
public sealed class PostgresServer : IDisposable
{
    public const string Password = "s3cret-word";

    private static readonly string Binaries = Programs.Find("pg_ctl") is { } onPath
        ? Path.GetDirectoryName(File.ResolveLinkTarget(onPath, returnFinalTarget: true)?.FullName ?? onPath)
        : Directory.Exists("/usr/lib/postgresql") ? Directory.GetDirectories("/usr/lib/postgresql")
            .Select(version => version + "/bin").Max()
        : null;

    private int databases;

    /// <summary>Holds its data and its socket.</summary>
    public string Folder { get; } = Path.Combine(Path.GetTempPath(), "symbreak-postgres-" + Guid.NewGuid().ToString("N")[..8]);

    public int Port { get; } = FreePort();

    /// <summary>Files to put among its data before it first starts, by name.</summary>
    public Dictionary<string, string> Files { get; } = [];

    private string Sockets => OperatingSystem.IsWindows() ? "" : Folder;

    public static string Psql => Path.Combine(Binaries, "psql");

    public static bool IsInstalled => Binaries is not null && File.Exists(Path.Combine(Binaries, "initdb"));

    /// <summary>A free port from below the range that the system hands to outgoing connections.</summary>
    public static int FreePort()
    {
        while (true)
        {
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, Random.Shared.Next(15000, 30000)));
                return ((IPEndPoint)socket.LocalEndPoint).Port;
            }
            catch (SocketException)
            {
                // In use.
            }
        }
    }

    /// <summary>The URL of a new empty database, with the password.</summary>
    public string NewDatabase()
    {
        if (databases++ == 0)
        {
            File.WriteAllText(Folder + ".password", Password);
            Call(
                "initdb",
                "-D",
                Folder,
                "-U",
                "symbreak",
                "-A",
                "scram-sha-256",
                "--pwfile",
                Folder + ".password",
                "--no-sync",
                "-E",
                "UTF8",
                "--locale=C");
            File.Delete(Folder + ".password");
            foreach (var (name, text) in Files)
            {
                File.WriteAllText(Folder + ".file", text);
                Call(Programs.Find("install"), "-m", "600", Folder + ".file", Path.Combine(Folder, name));
                File.Delete(Folder + ".file");
            }

            Start();
        }

        var server = $"postgresql://symbreak:{Password}@127.0.0.1:{Port}/";
        Execute(server + "postgres", $"CREATE DATABASE run{databases}");
        return $"{server}run{databases}";
    }

    public static void Execute(string url, string statement) => Call("psql", "-X", "-c", statement, url);

    public void Start() => Call(
        "pg_ctl", "start", "-w", "-D", Folder, "-l", Path.Combine(Folder, "log"),
        "-o", $"-p {Port} -c listen_addresses=127.0.0.1 -c unix_socket_directories={Sockets}");

    /// <summary>Stops it as a crash would.</summary>
    public void Stop() => Call("pg_ctl", "stop", "-w", "-D", Folder, "-m", "immediate");

    /// <summary>Starts as a standby of the server at the URL.</summary>
    public void Follow(string primary)
    {
        Call("pg_basebackup", "-d", primary, "-D", Folder, "--write-recovery-conf", "--checkpoint=fast", "--no-sync");
        Start();
    }

    /// <summary>Stops the primary once this standby has all that it wrote, and takes its place.</summary>
    public void Replace(PostgresServer primary)
    {
        Call("pg_ctl", "stop", "-w", "-D", primary.Folder, "-m", "fast");
        Call("pg_ctl", "promote", "-w", "-D", Folder);
    }

    public void Dispose()
    {
        if (File.Exists(Path.Combine(Folder, "postmaster.pid")))
            Stop();
        if (Directory.Exists(Folder))
            Directory.Delete(Folder, recursive: true);
    }

    /// <summary>The server refuses to run as root.</summary>
    private static void Call(string program, params string[] arguments)
    {
        var path = Path.Combine(Binaries, program);
        var (exitCode, output) = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows()
            ? Programs.Run(Programs.Find("runuser") ?? "/usr/sbin/runuser", ["-u", "postgres", "--", path, .. arguments])
            : Programs.Run(path, arguments);
        if (exitCode != 0)
            throw new InvalidOperationException($"{program} failed: {output}");
    }
}
