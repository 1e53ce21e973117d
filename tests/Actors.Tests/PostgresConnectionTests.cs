using System.Diagnostics;
using Symbreak.Actors.Runs;
using Symbreak.Actors.Storage;
using Symbreak.Tests.Support;

namespace Symbreak.Actors.Tests;

/// <summary>Every case names its host and its port, so that no default leads to a server that is not the test's.</summary>
public sealed class PostgresConnectionTests(SecuredServer server) : IClassFixture<SecuredServer>
{
    private const string Question = """
        SELECT concat_ws(' ', current_user, current_database(),
            CASE WHEN inet_server_addr() IS NULL THEN 'socket' WHEN ssl THEN version ELSE 'plain' END,
            current_setting('work_mem'))
        FROM pg_stat_ssl WHERE pid = pg_backend_pid()
        """;

    [SkippableTheory]
    [InlineData("{url}", "", "TLS")]
    [InlineData("{url}sslmode=disable", "", "plain")]
    [InlineData("{url}sslmode=allow", "", "plain")]
    [InlineData("{url}", "PGSSLMODE=disable", "plain")]
    [InlineData("{url}sslmode=require", "PGSSLMODE=disable", "TLS")]
    [InlineData("{url}ssl=true", "PGSSLMODE=disable", "TLS")]
    [InlineData("{url}sslmode=require&sslrootcert={files}/ours.crt", "", "TLS")]
    [InlineData("{url}sslmode=require&sslrootcert={files}/absent", "", "TLS")]
    [InlineData("{url}sslmode=verify-full&sslrootcert={files}/both.crt", "", "TLS")]
    [InlineData("{url}sslmode=verify-full&host=db.test&hostaddr=127.0.0.1", "PGSSLROOTCERT={files}/ours.crt", "TLS")]
    [InlineData("{url}sslmode=verify-ca&host=other.test&hostaddr=127.0.0.1", "PGSSLROOTCERT={files}/ours.crt", "TLS")]
    [InlineData("{url}sslmode=verify-ca&sslrootcert={files}/ours.crt&sslcrl={files}/other.crl", "", "TLS")]
    [InlineData("{url}ssl_max_protocol_version=TLSv1.2", "", "TLSv1.2")]
    [InlineData("{url}channel_binding=require", "", "TLS")]
    [InlineData("{url}user=holder&sslcert={files}/holder.crt", "PGSSLKEY={files}/holder.key", "holder")]
    [InlineData("{url}options=-c%20work_mem%3D77kB&connect_timeout=5&keepalives_idle=9&application_name=x", "", "77kB")]
    [InlineData("{url}dbname=postgres", "PGDATABASE=absent PGPORT={dead} PGUSER=absent", "symbreak postgres")]
    [InlineData("postgresql://", "PGHOST=127.0.0.1 PGPORT={port} PGDATABASE=run1 PGUSER=symbreak PGPASSWORD={password}", "run1")]
    [InlineData("postgres://odd:{odd}@127.0.0.1:{port}/run1", "", "odd")]
    [InlineData("postgresql://odd@127.0.0.1:{port}/run1", "PGPASSFILE={files}/odd.pgpass", "odd")]
    [InlineData("postgresql://symbreak@127.0.0.1:{port}/run1", "HOME={files}/home PGSSLMODE=disable", "symbreak")]
    [InlineData("postgresql://?service=runs", "HOME={files}/home PGPORT={dead} PGHOST=127.0.0.1 PGSSLMODE=require", "plain")]
    [InlineData("postgresql://{login}@{%socket}:{port}/run1", "", "socket")]
    [InlineData("postgresql://{login}@/run1?host={socket}&port={port}&sslmode=verify-full", "", "socket")]
    [InlineData("postgresql://{login}@/run1", "PGHOST={socket} PGPORT={port}", "socket")]
    [InlineData("postgresql://{login}@127.0.0.1:{dead},127.0.0.1:{port}/run1", "", "TLS")]
    [InlineData("postgresql://{login}@127.0.0.1:{dead},{%socket}:{port}/run1?sslmode=require", "", "socket")]
    [InlineData("postgresql://{login}@/run1?host={files},127.0.0.1&port={port}", "", "TLS")]
    [InlineData("{url}target_session_attrs=prefer-standby", "", "TLS")]
    public void A_URL_leads_where_it_leads_psql(string url, string variables, string sign)
    {
        var ours = Ask(url, variables);

        Assert.Equal((0, ours), AskPsql(url, variables));
        Assert.Contains(sign, ours, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("{url}sslmode=require&sslrootcert={files}/theirs.crt", "", "not trusted by the authorities in")]
    [InlineData("{url}", "PGSSLMODE=require PGSSLROOTCERT={files}/theirs.crt", "not trusted")]
    [InlineData("{url}", "PGREQUIRESSL=1 HOME={files}/home", "root.crt")]
    [InlineData("{url}sslmode=verify-ca&sslrootcert={files}/theirs.crt", "", "not trusted")]
    [InlineData("{url}", "PGSSLMODE=verify-full", "not trusted by the system's")]
    [InlineData("{url}sslmode=verify-full&sslrootcert={files}/absent", "", "not a file")]
    [InlineData("{url}sslmode=require&sslrootcert={files}/rubbish", "", "cannot be read")]
    [InlineData("{url}sslmode=verify-full&host=other.test&hostaddr=127.0.0.1", "PGSSLROOTCERT={files}/ours.crt", "not for other")]
    [InlineData("{url}sslmode=require&sslrootcert={files}/ours.crt", "PGSSLCRL={files}/server.crl", "revoked")]
    [InlineData("{url}", "PGSSLMODE=sure", "PGSSLMODE must be one of")]
    [InlineData("{url}user=trusted&channel_binding=require", "", "not allowed")]
    [InlineData("{url}user=holder&sslmode=require&sslcert={files}/holder.crt&sslkey={files}/rubbish", "", "cannot be read")]
    [InlineData("postgresql://symbreak@127.0.0.1:{port}/run1", "PGPASSFILE={files}/absent", "wants a password")]
    [InlineData("postgresql://symbreak:no@127.0.0.1:{port},127.0.0.1:{dead}/run1", "", "password authentication failed")]
    [InlineData("postgresql://{login}@127.0.0.1:{port}", "", "\"symbreak\" does not exist")]
    [InlineData("{url}target_session_attrs=standby", "", "is not a standby")]
    [InlineData("{url}host=127.0.0.1,{files}&port={dead}", "", ".s.PGSQL.")]
    [InlineData("{url}port={port},{port}", "", "not 2 for 1")]
    [InlineData("{url}service=absent", "HOME={files}/home", "'absent' is in none of")]
    public void What_psql_refuses_is_refused_with_the_cause(string url, string variables, string cause)
    {
        Assert.NotEqual(0, AskPsql(url, variables).ExitCode);
        Assert.Contains(cause, Refusal(url, variables), StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("{url}require_auth=scram-sha-256,md5", "")]
    [InlineData("{url}sslmode=VerifyFull&sslrootcert={files}/ours.crt", "")]
    [InlineData("{url}host=127.0.0.1,127.0.0.1&port={silent},{port}&connect_timeout=1", "")]
    public void These_connect_too(string url, string variables) =>
        Assert.StartsWith("symbreak run1 TLS", Ask(url, variables), StringComparison.Ordinal);

    [SkippableTheory]
    [InlineData("{url}user=trusted&require_auth=!none", "not allowed")]
    [InlineData("{url}sslrootcert=system", "not trusted by the system's")]
    [InlineData("{url}sslrootcert=system&sslmode=require", "must be verify-full")]
    [InlineData("{url}host={socket}&requirepeer=postgres", "not supported")]
    public void A_safeguard_is_never_ignored(string url, string cause) =>
        Assert.Contains(cause, Refusal(url, ""), StringComparison.Ordinal);

    [SkippableFact]
    public async Task A_run_keeps_its_events_and_evidence_over_a_socket()
    {
        Skip.IfNot(SecuredServer.IsAvailable, "PostgreSQL is not installed.");
        using var bench = new Bench();
        var settings = bench.Settings with { Journal = server.Fill("postgresql://odd:{odd}@{%socket}:{port}/run1") };
        PostgresServer.Execute(server.Fill("{url}"), "GRANT CREATE ON DATABASE run1 TO odd");

        Assert.Equal(11, (await Bench.Start(Bench.Graphs(4), RunKind.Enumerate, settings)).Classes);
        Assert.Equal(server.Fill("postgresql://odd@{%socket}:{port}/run1"), Run.Status(bench.Folder).Definition.Journal);
    }

    private Dictionary<string, string> EnvironmentOf(string variables)
    {
        Skip.IfNot(SecuredServer.IsAvailable, "PostgreSQL is not installed.");
        Dictionary<string, string> environment = [];
        foreach (var variable in ("HOME={files} PGSYSCONFDIR={files} " + variables).TrimEnd().Split(' '))
            environment[variable.Split('=')[0]] = server.Fill(variable.Split('=')[1]);
        return environment;
    }

    private string Ask(string url, string variables)
    {
        var journal = JournalUrl.Parse(server.Fill(url), EnvironmentOf(variables).GetValueOrDefault);
        using var connection = journal.Connector.Open(schema: null, pooled: false);
        return connection.Query(Question, row => row.GetString(0)).Single();
    }

    private string Refusal(string url, string variables)
    {
        EnvironmentOf(variables);
        var error = Assert.ThrowsAny<Exception>(() => Ask(url, variables));
        Assert.True(error is RunRefusedException || StorageFailures.Is(error), error.ToString());
        Assert.DoesNotContain(PostgresServer.Password, error.ToString(), StringComparison.Ordinal);
        return StorageFailures.CauseOf(error);
    }

    private (int ExitCode, string Answer) AskPsql(string url, string variables)
    {
        var environment = EnvironmentOf(variables);
        var start = new ProcessStartInfo(PostgresServer.Psql, ["-XAtw", "-c", Question, server.Fill(url)])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Clear();
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        using var psql = Process.Start(start);
        var answer = psql.StandardOutput.ReadToEnd() + psql.StandardError.ReadToEnd();
        psql.WaitForExit();
        return (psql.ExitCode, answer.Trim());
    }
}
