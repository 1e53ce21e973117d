using System.Globalization;
using System.Numerics;

namespace Symbreak.Problems.Formats;

/// <summary>One way in which the items of an index may spell a set.</summary>
/// <param name="PointsOf">The points, counted from 0, or null if the items spell no set in this way.</param>
/// <param name="NameOf">What the file calls a point.</param>
internal sealed record SetSpelling(Func<string[], int[]?> PointsOf, Func<int, string> NameOf)
{
    // Any two variables that are alike would pass for the masks 1 and 2.
    private const int FewestMaskPoints = 3;

    /// <summary>The size of the ground set, if the spelling shows it.</summary>
    public int Width { get; private init; }

    /// <summary>Whether each item is one element. Another spelling is believed only if relabelling keeps its sets.</summary>
    public bool IsLiteral { get; private init; }

    /// <summary>Whether a reader can tell from a name which set a result means.</summary>
    public bool IsEvident { get; private init; } = true;

    /// <summary>Each item is an element, counted from 0 if that occurs and otherwise from 1.</summary>
    public static SetSpelling Elements(IEnumerable<string[]> indices) =>
        Counting(indices.Any(items => items.Any(item => NumberIn(item) == 0)) ? 0 : 1) with { IsLiteral = true };

    /// <summary>The spellings that these indices might have, the likeliest first.</summary>
    public static IEnumerable<SetSpelling> Plausible(List<string[]> indices)
    {
        List<string> items = [.. indices.SelectMany(index => index).Distinct()];
        var areSingle = indices.TrueForAll(index => index.Length <= 1);
        if (!items.TrueForAll(item => item.All(char.IsAsciiDigit)))
        {
            if (areSingle && items.TrueForAll(item => item.All(char.IsLetter)) && items.Exists(item => item.Length > 1))
                yield return RunTogether(Words(items.SelectMany(Characters)));
            yield return Words(items) with { IsLiteral = true };
            yield break;
        }

        yield return Elements(indices);
        if (indices is [{ Length: > 1 } vector, ..])
            yield return Indicator(vector.Length);
        if (!areSingle)
        {
            yield return ZeroForEmpty(Counting(1));
            yield break;
        }

        if (items.Exists(item => item.Length > 1))
        {
            yield return RunTogether(Indicator(items[0].Length));
            yield return RunTogether(Elements(items.Select(Characters)));
            yield return ZeroForEmpty(RunTogether(Counting(1)));
        }

        if (items.Exists(item => NumberIn(item) >= 1 << (FewestMaskPoints - 1)))
            yield return new SetSpelling(BitsOfMask, Counted(1));
    }

    private static int? NumberIn(string item) =>
        int.TryParse(item, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static string[] Characters(string item) => [.. item.Select(letter => letter.ToString())];

    private static int[]? BitsOfMask(string[] items) => items switch
    {
        [] => [],
        [var item] when ulong.TryParse(item, NumberStyles.None, CultureInfo.InvariantCulture, out var mask) =>
            [.. Enumerable.Range(0, BitOperations.Log2(mask) + 1).Where(i => (mask >> i) % 2 == 1)],
        _ => null,
    };

    private static Func<int, string> Counted(int first) => point => (point + first).ToString(CultureInfo.InvariantCulture);

    private static int[]? Each(string[] items, Func<string, int?> pointOf) =>
        Array.ConvertAll(items, item => pointOf(item) ?? -1) is var points && points.All(point => point >= 0) ? points : null;

    private static SetSpelling Counting(int first) => new(items => Each(items, item => NumberIn(item) - first), Counted(first));

    private static SetSpelling Indicator(int width)
    {
        int[]? Ones(string[] items) => items.Length == width && items.All(item => item is "0" or "1")
            ? [.. Enumerable.Range(0, width).Where(i => items[i] == "1")]
            : null;
        return new SetSpelling(Ones, Counted(1)) { Width = width };
    }

    private static SetSpelling Words(IEnumerable<string> items)
    {
        List<string> words = [.. items.Distinct().OrderBy(word => word.Length).ThenBy(word => word, StringComparer.Ordinal)];
        var points = words.Index().ToDictionary(pair => pair.Item, pair => (int?)pair.Index);
        return new SetSpelling(index => Each(index, points.GetValueOrDefault), point => words.ElementAtOrDefault(point) ?? "?")
        {
            IsEvident = words.Index().All(pair => pair.Item is [var letter] && char.ToLowerInvariant(letter) - 'a' == pair.Index),
        };
    }

    private static SetSpelling RunTogether(SetSpelling apart) =>
        apart with { PointsOf = items => apart.PointsOf([.. items.SelectMany(Characters)]), IsLiteral = false };

    private static SetSpelling ZeroForEmpty(SetSpelling others) =>
        others with { PointsOf = items => items is ["0"] ? [] : others.PointsOf(items) };
}
