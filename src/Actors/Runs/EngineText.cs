namespace Symbreak.Actors.Runs;

/// <summary>What a run knows of its engine's settings, which are words such as <c>oracle=sat timeout=0.2 proofs</c>.</summary>
internal static class EngineText
{
    /// <summary>These decide only when a node is split. What is stored holds whatever they were, so they may change.</summary>
    public static readonly IReadOnlyList<string> Adjustable = ["timeout", "timeout-growth", "switch-depth", "max-depth"];

    /// <summary>The settings that hold for the whole of a run.</summary>
    public static string FixedPart(string text) =>
        string.Join(' ', text.Split(' ').Where(word => !Adjustable.Contains(NameOf(word))));

    public static bool AreSame(string text, string other) => text.Split(' ').ToHashSet().SetEquals(other.Split(' '));

    /// <summary>Whether the engine is the certifying search, which has no work for the canonicalizers.</summary>
    public static bool IsOfSearch(string text) => text.Split(' ').Contains("oracle=lp");

    public static bool AsksForProofs(string text) => text.Split(' ').Contains("proofs");

    /// <summary>The text with these words in place of any that have the same names.</summary>
    public static string With(string text, IReadOnlyList<string> words) =>
        string.Join(' ', text.Split(' ').ExceptBy(words.Select(NameOf), NameOf).Concat(words));

    private static string NameOf(string word) => word.Split('=')[0];
}
