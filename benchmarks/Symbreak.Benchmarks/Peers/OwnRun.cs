using System.Text.Json.Nodes;

namespace Symbreak.Benchmarks.Peers;

/// <summary>One whole <c>solve</c> or <c>enumerate</c>, with start-up and checking, in a fresh folder.</summary>
internal sealed record OwnRun(Usage Usage, JsonNode Result)
{
    public long Nodes => (long)Result["nodes"]!;

    public string Certificate => (string)Result["certificate"]!;

    /// <summary>The number of classes, or else the optimum, or else the status. Null unless it is certified.</summary>
    public string? Answer =>
        (bool?)Result["certified"] == true ? (Result["classes"] ?? Result["value"] ?? Result["status"])!.ToString() : null;

    public bool IsUnfinished => (string?)Result["status"] == "unfinished";

    public bool IsRefused => Result["status"] is null;

    /// <param name="words">The command, with its problem.</param>
    public static OwnRun Start(string launcher, string[] words, string folder)
    {
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
        var usage = Usage.Of(launcher, [.. words, "--run", folder, "--json", "--quiet"]);
        return new OwnRun(usage, JsonNode.Parse(usage.FirstLine)!);
    }

    /// <summary>Solves it, and throws unless the answer is this one, and certified.</summary>
    public static OwnRun Of(string launcher, string[] problem, string answer, string folder) =>
        Start(launcher, ["solve", .. problem], folder) is var run && run.Answer == answer
            ? run
            : throw new InvalidOperationException($"{string.Join(' ', problem)} should be {answer}, but gave {run.Usage.Output}");

    /// <summary>Checks the certificate in a process of its own, and throws unless that gives the same answer.</summary>
    public Usage Verify(string launcher)
    {
        var usage = Usage.Of(launcher, "verify", Certificate, "--json", "--quiet");
        return new OwnRun(usage, JsonNode.Parse(usage.FirstLine)!).Answer == Answer
            ? usage
            : throw new InvalidOperationException($"{Certificate} should prove {Answer}, but verify gave {usage.Output}");
    }
}
