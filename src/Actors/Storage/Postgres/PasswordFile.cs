using System.Globalization;
using System.Text.RegularExpressions;

namespace Symbreak.Actors.Storage.Postgres;

/// <summary>
/// libpq's lines of HOST:PORT:DATABASE:USER:PASSWORD. The driver's own reader throws on a missing file or an odd line, and
/// does not know that localhost stands for the default socket.
/// </summary>
internal static partial class PasswordFile
{
    public static string? Find(string file, ServerAddress server, string database, string user)
    {
        if (!File.Exists(file))
            return null;
        var port = server.Port.ToString(CultureInfo.InvariantCulture);
        foreach (var line in File.ReadLines(file))
        {
            if (Entry().Match(line).Groups["field"].Captures is [var host, var itsPort, var itsDatabase, var itsUser, var secret]
                && (Matches(host, server.Name, StringComparison.OrdinalIgnoreCase)
                    || (server.IsDefaultSocket && Matches(host, "localhost")))
                && Matches(itsPort, port) && Matches(itsDatabase, database) && Matches(itsUser, user))
            {
                return TextOf(secret);
            }
        }

        return null;
    }

    private static bool Matches(Capture field, string text, StringComparison comparison = StringComparison.Ordinal) =>
        field.Value == "*" || TextOf(field).Equals(text, comparison);

    private static string TextOf(Capture field) => Escape().Replace(field.Value, "$1");

    [GeneratedRegex(@"^(?>\s*)(?!#)((?<field>(\\.|[^:\\])*):){4}(?<field>(\\.|[^:])*)")]
    private static partial Regex Entry();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
