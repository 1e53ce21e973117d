using System.Globalization;
using Symbreak.Actors.Runs;

namespace Symbreak.Actors.Storage.Postgres;

/// <summary>libpq's options. Each comes from the URL, else from the service that it names, else from its variable.</summary>
internal sealed class ConnectionOptions
{
    private static readonly Dictionary<string, string?> Variables = new()
    {
        ["service"] = "PGSERVICE",
        ["host"] = "PGHOST",
        ["hostaddr"] = "PGHOSTADDR",
        ["port"] = "PGPORT",
        ["dbname"] = "PGDATABASE",
        ["target_session_attrs"] = "PGTARGETSESSIONATTRS",
        ["user"] = "PGUSER",
        ["password"] = "PGPASSWORD",
        ["passfile"] = "PGPASSFILE",
        ["require_auth"] = "PGREQUIREAUTH",
        ["requirepeer"] = "PGREQUIREPEER",
        ["channel_binding"] = "PGCHANNELBINDING",
        ["gssencmode"] = "PGGSSENCMODE",
        ["krbsrvname"] = "PGKRBSRVNAME",
        ["sslmode"] = "PGSSLMODE",
        ["sslnegotiation"] = "PGSSLNEGOTIATION",
        ["sslrootcert"] = "PGSSLROOTCERT",
        ["sslcrl"] = "PGSSLCRL",
        ["sslcrldir"] = "PGSSLCRLDIR",
        ["sslcert"] = "PGSSLCERT",
        ["sslcertmode"] = "PGSSLCERTMODE",
        ["sslkey"] = "PGSSLKEY",
        ["sslpassword"] = null,
        ["ssl_min_protocol_version"] = "PGSSLMINPROTOCOLVERSION",
        ["ssl_max_protocol_version"] = "PGSSLMAXPROTOCOLVERSION",
        ["options"] = "PGOPTIONS",
        ["application_name"] = "PGAPPNAME",
        ["fallback_application_name"] = null,
        ["connect_timeout"] = "PGCONNECT_TIMEOUT",
        ["keepalives"] = null,
        ["keepalives_idle"] = null,
        ["keepalives_interval"] = null,

        // These have no effect. They are taken so that one URL or service serves psql as well.
        ["client_encoding"] = null,
        ["gssdelegation"] = null,
        ["gsslib"] = null,
        ["keepalives_count"] = null,
        ["load_balance_hosts"] = null,
        ["sslcompression"] = null,
        ["sslsni"] = null,
        ["tcp_user_timeout"] = null,
    };

    private readonly Dictionary<string, (string Value, string Source)> values = [];
    private readonly Func<string, string?> environment;

    public ConnectionOptions(IReadOnlyDictionary<string, string> typed, Func<string, string?> environment)
    {
        Typed = typed;
        this.environment = environment;
        foreach (var (keyword, value) in typed)
            values[keyword] = (value, $"{keyword} in --journal");
        if ((typed.GetValueOrDefault("service") ?? environment("PGSERVICE")) is [_, ..] service)
        {
            foreach (var (keyword, value, source) in ServiceFile.Read(service, environment))
                values.TryAdd(keyword, (value, source));
        }

        foreach (var (keyword, variable) in Variables)
        {
            if (variable is not null && environment(variable) is { } value)
                values.TryAdd(keyword, (value, variable));
        }

        if (environment("PGREQUIRESSL") is ['1', ..])
            values.TryAdd("sslmode", ("require", "PGREQUIRESSL"));
    }

    public static ICollection<string> Keywords => Variables.Keys;

    /// <summary>The options of the URL itself.</summary>
    public IReadOnlyDictionary<string, string> Typed { get; }

    public string User => this["user"] ?? Environment.UserName;

    public string Database => this["dbname"] ?? User;

    /// <summary>Null for an empty value too, which asks for the default.</summary>
    public string? this[string keyword] => values.GetValueOrDefault(keyword).Value is [_, ..] value ? value : null;

    /// <summary>Where libpq looks for a file of the user's, given its paths on Unix and on Windows.</summary>
    public static string UsersFile(Func<string, string?> environment, string unix, string windows) => OperatingSystem.IsWindows()
        ? Path.Combine(environment("APPDATA") ?? "", "postgresql", windows)
        : Path.Combine(
            environment("HOME") is [_, ..] home ? home : Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), unix);

    public string FileOr(string keyword, string unix, string windows) => this[keyword] ?? UsersFile(environment, unix, windows);

    /// <summary>The value must be one of the names, though its case and its hyphens do not matter.</summary>
    public T Choice<T>(string keyword, T fallback, params (string Name, T Value)[] choices)
    {
        if (this[keyword] is not { } given)
            return fallback;
        foreach (var (name, value) in choices)
        {
            if (string.Equals(Plain(name), Plain(given), StringComparison.OrdinalIgnoreCase))
                return value;
        }

        throw Refusal(keyword, $"must be one of: {string.Join(", ", choices.Select(choice => choice.Name))}");

        static string Plain(string name) => name.Replace("-", "", StringComparison.Ordinal).Trim();
    }

    public int? Integer(string keyword) => this[keyword] is not { } given ? null
        : int.TryParse(given, CultureInfo.InvariantCulture, out var number) ? number
        : throw Refusal(keyword, "must be a whole number");

    /// <summary>Says where the option came from, but not its value, which may be part of a password.</summary>
    public RunRefusedException Refusal(string keyword, string complaint) =>
        new($"{values.GetValueOrDefault(keyword).Source ?? keyword} {complaint}.");
}
