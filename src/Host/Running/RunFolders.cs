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
}
