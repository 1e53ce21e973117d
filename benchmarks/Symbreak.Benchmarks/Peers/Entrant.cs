namespace Symbreak.Benchmarks.Peers;

/// <summary>One solver's runs on one problem. Once it has run out of time, it is not run again.</summary>
internal sealed class Entrant(string name, Func<PeerResult>? run)
{
    private readonly List<PeerResult> results = [];

    /// <summary>The median CPU seconds. If a run was unfinished, the seconds of each run instead.</summary>
    public string Cell => run is null ? name
        : results[^1].Answer is not null ? $"{Usage.Median(results.Select(result => result.Usage.Cpu)):0.00}"
        : string.Join(", ", results.Select(result => $"{(result.Answer is null ? "> " : "")}{result.Usage.Cpu:0.0}"));

    /// <param name="reason">Stands in its cell.</param>
    public static Entrant Skipped(string reason) => new(reason, run: null);

    /// <summary>Throws if it gives another answer.</summary>
    public void TakeTurn(string problem, string expected)
    {
        if (run is null || results is [.., { Answer: null }])
            return;
        results.Add(run());
        if (results[^1].Answer is { } answer && answer != expected)
            throw new InvalidOperationException($"{problem} should be {expected}, but {name} answers {answer}.");
    }
}
