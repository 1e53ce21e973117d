using System.Diagnostics;

namespace Symbreak.Tests.Support;

/// <summary>A throwaway PgBouncer on a loopback port, in front of a server that has been started.</summary>
public sealed class PgBouncer : IDisposable
{
    private static readonly string Program = Programs.Find("pgbouncer") ?? "/usr/sbin/pgbouncer";

    private readonly string folder;
    private readonly Process process;

    /// <param name="settings">Lines for its configuration.</param>
    public PgBouncer(PostgresServer server, string settings)
    {
        folder = Directory.CreateDirectory($"{server.Folder}-pooler-{Port}").FullName;
        File.WriteAllText($"{folder}/users", $"\"symbreak\" \"{PostgresServer.Password}\"\n");
        File.WriteAllText($"{folder}/ini", $"""
            [databases]
            * = host=127.0.0.1 port={server.Port}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {Port}
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = {folder}/users
            server_login_retry = 0.2
            {(Environment.IsPrivilegedProcess ? "user = postgres" : "")}
            {settings}

            """);
        process = Process.Start(new ProcessStartInfo(Program, [$"{folder}/ini"]) { RedirectStandardError = true });
        for (var log = ""; !log.Contains("process up", StringComparison.Ordinal);)
            log += process.StandardError.ReadLine() ?? throw new InvalidOperationException($"PgBouncer failed: {log}");
        _ = process.StandardError.ReadToEndAsync();
    }

    public static bool IsInstalled => PostgresServer.IsInstalled && File.Exists(Program);

    public int Port { get; } = PostgresServer.FreePort();

    /// <summary>The same database by way of the pooler.</summary>
    public string Before(string url) => new UriBuilder(url) { Port = Port }.ToString();

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        Directory.Delete(folder, recursive: true);
    }
}
