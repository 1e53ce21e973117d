using System.Text.RegularExpressions;

namespace Symbreak.Problems;

/// <summary>Finds the text behind a problem's name or path.</summary>
internal static partial class ProblemFiles
{
    public static ProblemSource Read(string nameOrPath, string? mapPath)
    {
        var unpacked = Gunzip.WithoutEnding(nameOrPath);
        var ending = Path.GetExtension(unpacked);
        var kind = ending.ToUpperInvariant() switch
        {
            ".LP" => ProblemKind.Lp,
            ".MPS" => ProblemKind.Mps,
            ".CNF" => ProblemKind.Cnf,
            _ => ProblemKind.Fam,
        };
        if (mapPath is not null && kind != ProblemKind.Cnf)
            throw new ProblemException("A map applies only to a .cnf file.") { File = nameOrPath };
        if (BuiltInProblems.Names.Contains(nameOrPath))
            return new ProblemSource(kind, nameOrPath, BuiltInProblems.TextOf(nameOrPath));
        if (!Path.Exists(nameOrPath))
        {
            var suggestion = File.Exists(nameOrPath + ".fam")
                ? $"Did you mean '{nameOrPath}.fam'?"
                : Spelling.Suggest(Path.ChangeExtension(nameOrPath, null), BuiltInProblems.Names);
            throw new ProblemException(
                $"'{nameOrPath}' is neither a file nor a built-in problem.",
                suggestion ?? "'symbreak problems' lists the built-in ones.");
        }

        if (kind == ProblemKind.Cnf && Path.ChangeExtension(unpacked, ".map") is var beside)
            mapPath ??= Array.Find([beside, beside + Gunzip.Ending], File.Exists);
        var text = kind != ProblemKind.Fam ? TextFile.Read(nameOrPath, Limits.ModelFileBytes)
            : ending.ToUpperInvariant() is ".FAM" ? TextFile.ReadAsWritten(nameOrPath, Limits.ProblemFileBytes)
            : ReadWithOtherEnding(nameOrPath, ending);
        var map = mapPath is null ? null : TextFile.Read(mapPath, Limits.ModelFileBytes);
        return new ProblemSource(kind, nameOrPath, text) { Map = map };
    }

    /// <summary>A file in the language may have any ending. Every such file declares a ground set and a family.</summary>
    private static string ReadWithOtherEnding(string path, string ending)
    {
        var text = TextFile.ReadAsWritten(path, Limits.ModelFileBytes);
        var fault = text.Length > Limits.ProblemFileBytes
            ? $"passes the problem language's limit of {Limits.ProblemFileBytes >> 20} MiB"
            : Declaration().IsMatch(TextFile.Normalize(text)) ? null : "is not in the problem language";
        if (fault is null)
            return text;
        throw new ProblemException(
            $"The file {fault}, and {(ending == "" ? "has no ending" : $"its ending is '{ending}'")}.",
            "The endings that are read are .fam, .lp, .mps and .cnf, each also with .gz. Rename the file, or convert it.")
        { File = path };
    }

    [GeneratedRegex(@"^ *(?:ground|family)\b", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
