using System.Text.RegularExpressions;
using Symbreak.Actors.Runs;
using Symbreak.Problems;

namespace Symbreak.Actors.Storage.Postgres;

/// <summary>
/// libpq's URLs, as options by their keywords. <see cref="Uri"/> takes neither a list of hosts nor a socket's folder as a host.
/// A password with a stray @ or / spills into the other parts, so what looks like that is refused, and nothing is quoted.
/// </summary>
internal static partial class UrlSyntax
{
    public static Dictionary<string, string> Read(string text)
    {
        var url = Url().Match(text.Trim());
        var account = url.Groups["account"];
        var servers = url.Groups["servers"].Value.Split(',').Select(server => Server().Match(server)).ToList();
        if (!url.Success || servers.Exists(server => !server.Success) || StartOfQuery().IsMatch(account.Value)
            || (!account.Success && url.Groups["dbname"].Value.Contains('@', StringComparison.Ordinal)))
        {
            throw Malformed();
        }

        Dictionary<string, string> options = [];
        Take("user", url.Groups["user"].Value);
        Take("password", url.Groups["password"].Value);
        Take("host", string.Join(',', servers.Select(server => server.Groups["host"].Value)));
        Take("port", string.Join(',', servers.Select(server => server.Groups["port"].Value)));
        Take("dbname", url.Groups["dbname"].Value);
        foreach (var option in url.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var (keyword, value) = option.Split('=', 2).Select(Decode).ToArray() switch
            {
                ["ssl", "true"] or ["requiressl", ['1', ..]] => ("sslmode", "require"),
                ["requiressl", _] => ("sslmode", "prefer"),
                [var known, var given] when ConnectionOptions.Keywords.Contains(known) => (known, given),
                [var unknown, _] => throw new RunRefusedException(
                    "--journal has an option that Symbreak does not know. "
                    + (Spelling.Suggest(unknown, ConnectionOptions.Keywords) ?? "docs/postgresql.md lists the options.")),
                _ => throw Malformed(),
            };
            options[keyword] = value;
        }

        return options;

        void Take(string keyword, string value)
        {
            if (value.Length > 0)
                options[keyword] = Decode(value);
        }
    }

    public static string Write(IEnumerable<KeyValuePair<string, string>> options)
    {
        var rest = new OrderedDictionary<string, string>(options);
        var account = Take("user") is { } user ? Uri.EscapeDataString(user) + "@" : "";
        var database = Uri.EscapeDataString(Take("dbname") ?? "");
        var servers = "";
        if (rest.GetValueOrDefault("host")?.Split(',') is { } hosts && rest.GetValueOrDefault("port")?.Split(',') is { } ports
            && hosts.Length == ports.Length && !hosts.Contains(""))
        {
            servers = string.Join(',', hosts.Zip(ports, (host, port) => $"{WriteHost(host)}:{port}"));
            rest.Remove("host");
            rest.Remove("port");
        }

        var query = string.Join('&', rest.Select(option =>
            $"{option.Key}={Uri.EscapeDataString(option.Value).Replace("%2F", "/", StringComparison.Ordinal)}"));
        return $"postgresql://{account}{servers}/{database}{(query.Length > 0 ? "?" : "")}{query}";

        // An empty value hides a variable, which only the query can say.
        string? Take(string keyword) =>
            rest.GetValueOrDefault(keyword) is [_, ..] && rest.Remove(keyword, out var value) ? value : null;
    }

    private static string WriteHost(string host) =>
        Uri.CheckHostName(host) == UriHostNameType.IPv6
            ? $"[{host.Replace("%", "%25", StringComparison.Ordinal)}]"
            : Uri.EscapeDataString(host);

    private static string Decode(string text) =>
        Uri.UnescapeDataString(text) is var plain && !plain.Contains('\0', StringComparison.Ordinal) ? plain : throw Malformed();

    private static RunRefusedException Malformed() => new(
        "--journal must look like postgresql://USER@HOST:PORT/DATABASE?OPTION=VALUE. "
        + "In a password, write each of @ / ? & % as %XX.");

    [GeneratedRegex(
        @"^(?i:postgres(ql)?)://(?<account>(?<user>[^:@/]*)(:(?<password>[^@/]*))?@)?"
        + @"(?<servers>[^/?]*)(/(?<dbname>[^?]*))?(\?(?<query>.*))?$")]
    private static partial Regex Url();

    [GeneratedRegex(@"^(\[(?<host>[^\]@]+)\]|(?<host>[^:@\[\]]*))(:(?<port>[0-9]*))?$")]
    private static partial Regex Server();

    [GeneratedRegex(@"\?[a-z_]+=")]
    private static partial Regex StartOfQuery();
}
