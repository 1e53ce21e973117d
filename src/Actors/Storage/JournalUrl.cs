using Symbreak.Actors.Storage.Postgres;

namespace Symbreak.Actors.Storage;

/// <summary>A PostgreSQL URL, completed as libpq completes it. No message quotes the URL as it was typed.</summary>
internal sealed class JournalUrl
{
    private readonly string shown;

    private JournalUrl(ConnectionOptions options)
    {
        Options = options;
        var servers = ServerAddress.ListOf(options);
        Connector = new Connector(servers, options);

        // A run's folder keeps this text, so it says where the run is even if a variable said that. A service may be moved.
        var place = new Dictionary<string, string>(options.Typed);
        if (!place.ContainsKey("service"))
        {
            place["host"] = string.Join(',', servers.Select(server => server.Host));
            place["port"] = string.Join(',', servers.Select(server => server.Port));
            place["dbname"] = options.Database;
            if (options["hostaddr"] is { } addresses)
                place["hostaddr"] = addresses;
        }

        shown = UrlSyntax.Write(place.Where(option => option.Key is not ("password" or "sslpassword")));
    }

    public ConnectionOptions Options { get; }

    public Connector Connector { get; }

    public static JournalUrl Parse(string text) => Parse(text, Environment.GetEnvironmentVariable);

    public static JournalUrl Parse(string text, Func<string, string?> environment) =>
        new(new ConnectionOptions(UrlSyntax.Read(text), environment));

    /// <summary>The URL without its passwords.</summary>
    public override string ToString() => shown;
}
