namespace Symbreak.Problems;

/// <summary>Finds the text behind a problem's name or path.</summary>
internal static class ProblemFiles
{
    public static ProblemSource Read(string nameOrPath, string? mapPath)
    {
        var kind = Path.GetExtension(nameOrPath).ToUpperInvariant() switch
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

        if (kind == ProblemKind.Cnf && mapPath is null && Path.ChangeExtension(nameOrPath, ".map") is var beside
            && File.Exists(beside))
            mapPath = beside;
        var text = kind == ProblemKind.Fam
            ? TextFile.ReadAsWritten(nameOrPath, Limits.ProblemFileBytes)
            : TextFile.Read(nameOrPath, Limits.ModelFileBytes);
        var map = mapPath is null ? null : TextFile.Read(mapPath, Limits.ModelFileBytes);
        return new ProblemSource(kind, nameOrPath, text) { Map = map };
    }
}
