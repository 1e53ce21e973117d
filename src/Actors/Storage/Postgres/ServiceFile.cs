using Symbreak.Actors.Runs;

namespace Symbreak.Actors.Storage.Postgres;

/// <summary>libpq's named sets of options: a section of the user's file, or else of the system's.</summary>
internal static class ServiceFile
{
    private const string Name = "pg_service.conf";

    /// <summary>Where the packages of Debian, of Red Hat and of the PostgreSQL project keep the system's file.</summary>
    private static readonly string[] SystemFolders = ["/etc/postgresql-common", "/etc", "/etc/sysconfig/pgsql"];

    public static List<(string Keyword, string Value, string Source)> Read(string service, Func<string, string?> environment)
    {
        var own = environment("PGSERVICEFILE");
        if (own is [_, ..] && !File.Exists(own))
            throw new RunRefusedException($"PGSERVICEFILE names {own}, which is not a file.");
        var folders = environment("PGSYSCONFDIR") is { } folder ? [folder] : SystemFolders;
        string[] files =
        [
            own is [_, ..] ? own : ConnectionOptions.UsersFile(environment, "." + Name, "." + Name),
            .. folders.Select(folder => Path.Combine(folder, Name)),
        ];
        return files.Where(File.Exists).Select(file => Section(file, service)).FirstOrDefault(section => section is not null)
            ?? throw new RunRefusedException($"The PostgreSQL service '{service}' is in none of {string.Join(", ", files)}.");
    }

    private static List<(string Keyword, string Value, string Source)>? Section(string file, string service)
    {
        List<(string, string, string)>? section = null;
        foreach (var (index, line) in File.ReadLines(file).Select(line => line.Trim()).Index())
        {
            if (line is ['[', ..] && section is not null)
                break;
            if (line.StartsWith($"[{service}]", StringComparison.Ordinal))
            {
                section = [];
            }
            else if (section is not null && line is not ([] or ['#', ..]))
            {
                var place = $"{file}:{index + 1}:";
                if (line.Split('=', 2) is not [var keyword and not "service", var value]
                    || !ConnectionOptions.Keywords.Contains(keyword))
                {
                    throw new RunRefusedException($"{place} expected OPTION=VALUE, with an option from docs/postgresql.md.");
                }

                section.Add((keyword, value, $"{place} {keyword}"));
            }
        }

        return section;
    }
}
