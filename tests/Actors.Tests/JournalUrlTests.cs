using Symbreak.Actors.Runs;
using Symbreak.Actors.Storage;
using Symbreak.Actors.Storage.Postgres;

namespace Symbreak.Actors.Tests;

/// <summary>Nothing here connects.</summary>
public sealed class JournalUrlTests : IDisposable
{
    private readonly Bench bench = new();
    private readonly Dictionary<string, string> variables = [];

    public JournalUrlTests() => variables["HOME"] = variables["PGSYSCONFDIR"] = bench.PathOf("");

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("postgresql://ada:hush@db.example:6000/runs", "postgresql://ada@db.example:6000/runs")]
    [InlineData(
        "postgres://ada@[::1]/runs?password=hush&sslmode=verify-full", "postgresql://ada@[::1]:5432/runs?sslmode=verify-full")]
    [InlineData("postgresql://ada:hush@db/runs?sslmode=3", "postgresql://ada@db:5432/runs?sslmode=3")]
    [InlineData("postgresql://ada:hu%73h@db.example/runs", "postgresql://ada@db.example:5432/runs")]
    [InlineData(" PostgreSQL://db:/a%20b?user=a%40b&&pass%77ord=hush ", "postgresql://a%40b@db:5432/a%20b")]
    [InlineData("postgresql://ada:hush@a,[::1]:7,%2Fs?sslpassword=hush", "postgresql://ada@a:5432,[::1]:7,%2Fs:5432/ada")]
    [InlineData("postgresql://ada:hush@/runs?host=@abstract", "postgresql://ada@%40abstract:5432/runs")]
    [InlineData("postgresql://ada:hush@/runs?hostaddr=::1", "postgresql://ada@/runs?hostaddr=%3A%3A1&host=&port=5432")]
    public void A_URL_is_shown_without_its_password_in_a_form_that_reads_back(string text, string shown)
    {
        Assert.Equal((shown, "hush"), (Parse(text).ToString(), Parse(text).Options["password"]));
        Assert.Equal(shown, Parse(shown).ToString());
    }

    [Theory]
    [InlineData("postgresql://ada:100%@db/runs", "100%")]
    [InlineData("postgresql://ada:a:b+c#d?@db/runs", "a:b+c#d?")]
    [InlineData("postgresql://db/runs?password=a@b==", "a@b==")]
    public void A_password_needs_escapes_only_where_it_would_be_ambiguous(string text, string password) =>
        Assert.Equal(password, Parse(text).Options["password"]);

    [Theory]
    [InlineData("mysql://ada:hush@db.example/runs")]
    [InlineData("postgresql://ada:12/hush@db.example/runs")]
    [InlineData("postgresql://ada:hush/runs")]
    [InlineData("postgresql://ada:a@hush@db.example/runs")]
    [InlineData("postgresql://db.example?password=hush@hush")]
    [InlineData("postgresql://db.example/runs?passwd=hush")]
    [InlineData("postgresql://db.example/runs?password=a&hush")]
    [InlineData("postgresql://db.example/runs?password=a&hush=b")]
    [InlineData("postgresql://db.example/runs?password=hush%00")]
    [InlineData("postgresql://db.example/runs?sslmode=hush")]
    [InlineData("postgresql://db.example/runs?sslmode=6")]
    [InlineData("postgresql://db.example/runs?require_auth=hush")]
    [InlineData("postgresql://db.example/runs?connect_timeout=hush")]
    [InlineData("postgresql://db.example/runs?host=a:hush")]
    [InlineData("postgresql://db.example/runs?hostaddr=hush")]
    [InlineData("postgresql://ada:hush@db.example:65536/runs")]
    [InlineData("postgresql://ada:hush@[::1/runs")]
    [InlineData("Host=db.example;Password=hush")]
    public void A_bad_URL_is_refused_without_being_quoted(string text) =>
        Assert.DoesNotContain("hush", Assert.Throws<RunRefusedException>(() => Parse(text)).ToString(), StringComparison.Ordinal);

    [Fact]
    public void The_URL_that_a_folder_keeps_names_the_place_that_variables_named()
    {
        (variables["PGHOST"], variables["PGPORT"], variables["PGDATABASE"]) = ("a,b", "7", "runs");
        variables["PGPASSWORD"] = "hush";
        var kept = Parse("postgresql://").ToString();
        (variables["PGHOST"], variables["PGPORT"], variables["PGDATABASE"]) = ("c", "8", "other");

        Assert.Equal("postgresql://a:7,b:7/runs", kept);
        Assert.Equal(kept, Parse(kept).ToString());
    }

    [Fact]
    public void A_service_is_kept_by_name_and_a_fault_in_it_is_placed()
    {
        var file = bench.PathOf("pg_service.conf");
        File.WriteAllText(file, "[good]\nhost=db\npassword=hush\n[bad]\nhush\n[worse]\nport=hush\n");

        Assert.Equal("postgresql:///?service=good", Parse("postgresql://?service=good").ToString());
        Assert.StartsWith($"{file}:5: expected", Refusal("bad"), StringComparison.Ordinal);
        Assert.StartsWith($"{file}:7: port must", Refusal("worse"), StringComparison.Ordinal);

        string Refusal(string service) =>
            Assert.Throws<RunRefusedException>(() => Parse($"postgresql://?service={service}")).Message;
    }

    [SkippableFact]
    public void Without_a_host_it_is_the_default_socket_which_the_password_file_calls_localhost()
    {
        Skip.If(OperatingSystem.IsWindows(), "The default is TCP there.");
        var file = bench.PathOf("pgpass");
        File.WriteAllText(file, "localhost:5432:runs:ada:hush\n");
        var server = Assert.Single(ServerAddress.ListOf(Parse("postgresql:///runs").Options));

        Assert.True(server.IsSocket);
        Assert.Equal("hush", PasswordFile.Find(file, server, "runs", "ada"));
        Assert.Null(PasswordFile.Find(file, server with { Host = "/elsewhere" }, "runs", "ada"));
    }

    [Fact]
    public void The_manual_names_every_option()
    {
        var manual = File.ReadAllText(Path.Combine(Symbreak.Tests.Support.Repository.Root, "docs", "postgresql.md"));

        Assert.All(ConnectionOptions.Keywords, keyword => Assert.Contains($"`{keyword}`", manual, StringComparison.Ordinal));
    }

    private JournalUrl Parse(string text) => JournalUrl.Parse(text, variables.GetValueOrDefault);
}
