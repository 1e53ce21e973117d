using Symbreak.Proofs.Oracles;

namespace Symbreak.Tests.Support.Drat;

/// <summary>
/// A DRAT checker for machines without drat-trim, with the same status lines and exit codes. It is stricter: it checks
/// every lemma, forwards, obeys every deletion, and refuses one of a clause that is not there. It suits small proofs only.
/// </summary>
internal sealed class StrictDrat : IDratChecker
{
    /// <summary>Writes a <c>drat-trim</c> that runs this checker into the folder, and gives a PATH that finds it first.</summary>
    public static string Install(string folder)
    {
        var assembly = typeof(StrictDrat).Assembly.Location.Replace("'", @"'\''", StringComparison.Ordinal);
        Programs.WriteScript(Path.Combine(folder, "drat-trim"), $"exec dotnet '{assembly}' \"$@\"");
        return folder + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");
    }

    /// <summary>Null if the proof refutes the formula.</summary>
    public static string FaultIn(string formula, string proof, CancellationToken cancellation = default)
    {
        var clauses = new ClauseSet();
        foreach (var clause in DratFiles.Clauses(formula))
            clauses.Add(clause);
        try
        {
            foreach (var (index, (deletes, clause)) in DratFiles.Steps(proof).Index())
            {
                cancellation.ThrowIfCancellationRequested();
                if (deletes ? !clauses.Delete(clause) : !clauses.Allows(clause))
                    return $"step {index + 1} {(deletes ? "deletes a clause that is not there" : "does not follow")}";
                if (deletes)
                    continue;
                if (clause is [])
                    return null;
                clauses.Add(clause);
            }
        }
        catch (FormatException error)
        {
            return error.Message;
        }

        return clauses.Implies([]) ? null : "the proof ends with no conflict";
    }

    public DratRun Run(string formula, string proof, Action<string> onLine, CancellationToken cancellation)
    {
        var fault = FaultIn(formula, proof, cancellation);
        string[] lines = fault is null ? ["s VERIFIED"] : [$"c {fault}", "s NOT VERIFIED"];
        Array.ForEach(lines, onLine);
        return new DratRun(fault is null ? 0 : 1, string.Join('\n', lines));
    }

    private static int Main(string[] arguments) =>
        new StrictDrat().Run(arguments[0], arguments[1], Console.WriteLine, CancellationToken.None).ExitCode.Value;
}
