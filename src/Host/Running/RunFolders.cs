using System.CommandLine;
using System.Security.Cryptography;
using System.Text;
using Symbreak.Actors.Runs;
using Symbreak.Problems;

namespace Symbreak.Host.Running;

internal static class RunFolders
{
    public const string DefaultParent = "symbreak-runs";

    public static readonly Argument<string> Argument = new("RUN") { Description = "The run's folder." };

    /// <summary>
    /// The folder for a command that names none. If its own is empty, it carries on a run there that differs only in its
    /// timings: one that it has carried on before, or else the latest that was stopped.
    /// </summary>
    public static string Choose(string parent, ProblemSource source, RunKind kind, string engine)
    {
        var own = Path.Combine(parent, NameOf(source, kind, engine));
        if (engine == Engines.Default || new RunFolder(own).HoldsRun || !Directory.Exists(parent))
            return own;
        var asked = RunDefinition.New(kind, source, engine);
        var kindred = Directory.EnumerateDirectories(parent, NameOf(source, kind, Engines.Default) + "-*")
            .Select(folder => (Folder: folder, Status: StatusIfSame(folder, asked))).Where(run => run.Status is not null)
            .OrderByDescending(run => Directory.GetLastWriteTimeUtc(run.Folder)).ToList();
        return kindred.Find(run => EngineText.AreSame(run.Status!.Definition.CurrentEngine, engine)).Folder
            ?? kindred.Find(run => run.Status is { Live: false, Result.Status: RunVerdict.Unfinished }).Folder
            ?? own;
    }

    /// <summary>Such as <c>chvatal-n8</c>. The same command must find its run in every later release.</summary>
    public static string NameOf(ProblemSource source, RunKind kind, string engine)
    {
        List<string> words = [source.Name.EndsWith(".fam", StringComparison.Ordinal) ? source.Name[..^4] : source.Name];
        words.AddRange(source.Parameters.Select(pair => $"{pair.Key}{pair.Value}"));
        if (source.Family is { } family)
            words.Add(family);
        if (source.AllIntegers)
            words.Add("integers");
        if (source.ReadFractions)
            words.Add("fractions");
        if (!source.UseAssumptions)
            words.Add("no-assumptions");
        if (kind != RunKind.Solve)
            words.Add(kind.ToString().ToLowerInvariant());
        if (engine != Engines.Default)
            words.Add(Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(engine)), 0, 3));
        return string.Concat(
            string.Join('-', words).Select(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.' ? letter : '_'));
    }

    private static RunStatus? StatusIfSame(string folder, RunDefinition asked)
    {
        try
        {
            var status = Run.Status(folder);
            status.Definition.RequireSameAs(asked, folder);
            return status;
        }
        catch (Exception error) when (error is RunRefusedException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
