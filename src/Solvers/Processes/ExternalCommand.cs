using System.Text;

namespace Symbreak.Solvers.Processes;

/// <summary>Another program, found on this machine, and the arguments that it always gets. No shell ever sees it.</summary>
internal sealed record ExternalCommand(string Program, IReadOnlyList<string> Arguments)
{
    private const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    public string Name => Path.GetFileNameWithoutExtension(Program);

    /// <summary>The program at this path, or of this name on PATH, or null.</summary>
    public static ExternalCommand? Find(string program)
    {
        var places = program != Path.GetFileName(program)
            ? [program]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
                .Select(folder => Path.Join(folder, program));
        var found = places.SelectMany(path => OperatingSystem.IsWindows() ? [path, path + ".exe"] : new[] { path })
            .FirstOrDefault(IsProgram);
        return found is null ? null : new ExternalCommand(Path.GetFullPath(found), []);
    }

    /// <summary>
    /// Reads a user's command, or gives null if there is no such program. Text that names a program as it stands is
    /// that program, whatever it contains. Any other is split at spaces, except between single or double quotes.
    /// </summary>
    public static ExternalCommand? Parse(string text)
    {
        if (Find(text) is { } whole)
            return whole;
        List<string> words = [];
        StringBuilder? word = null;
        char? quote = null;
        foreach (var letter in text + " ")
        {
            if (quote is null && char.IsWhiteSpace(letter))
            {
                if (word is not null)
                    words.Add(word.ToString());
                word = null;
                continue;
            }

            word ??= new StringBuilder();
            if (letter == quote || (quote is null && letter is '"' or '\''))
                quote = quote is null ? letter : null;
            else
                word.Append(letter);
        }

        return quote is null && words.Count > 0 && Find(words[0]) is { } program ? program with { Arguments = words[1..] } : null;
    }

    private static bool IsProgram(string path) =>
        File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0);
}
