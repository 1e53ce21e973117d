using System.Text.Json.Nodes;

namespace Symbreak.Benchmarks.Peers;

/// <summary>One whole <c>solve</c>, with start-up and checking, in a fresh folder.</summary>
internal sealed record OwnRun(Usage Usage, JsonNode Result)
{
    public long Nodes => (long)Result["nodes"]!;

    public string Certificate => (string)Result["certificate"]!;

    /// <summary>Throws unless the answer is this one, and certified.</summary>
    public static OwnRun Of(string launcher, string[] problem, string answer, string folder)
    {
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
        var usage = Usage.Of(launcher, ["solve", .. problem, "--run", folder, "--json", "--quiet"]);
        // Any warnings follow the result.
        var result = JsonNode.Parse(usage.Output.Split('\n')[0])!;
        return (bool)result["certified"]! && (result["value"] ?? result["status"])!.ToString() == answer
            ? new OwnRun(usage, result)
            : throw new InvalidOperationException($"{string.Join(' ', problem)} should be {answer}, but gave {usage.Output}");
    }
}
