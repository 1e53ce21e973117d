using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Symbreak.Problems.Formats;

/// <summary>Reads the numbers of one model file exactly. What does not fit is refused, never rounded.</summary>
/// <param name="readFractions">Whether a decimal that is plainly a rounded fraction is read as that fraction.</param>
internal sealed partial class NumberReader(SourceText source, bool readFractions)
{
    private const int MostDecimals = 40;
    private const int LargestExponent = 15;
    private const int MostWarnings = 5;

    // Solvers write 1e20, 1e30 or 1e100 for no bound.
    private const int InfiniteExponent = 20;

    private readonly Dictionary<string, Fraction?> magnitudes = [];

    /// <summary>How many different rounded fractions were read as they are written.</summary>
    public int RoundedCount { get; private set; }

    public static bool IsInfinityWord(string word) => word.ToUpperInvariant() is "INF" or "INFINITY";

    public Limit ReadLimit(string word, int offset)
    {
        if (word.Length < LargestExponent
            && long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole))
            return new Limit(whole, whole < 0);
        var unsigned = word is ['+' or '-', .. var rest] ? rest : word;
        if (!magnitudes.TryGetValue(unsigned, out var magnitude))
            magnitudes[unsigned] = magnitude = ReadMagnitude(unsigned, offset);
        var limit = new Limit(magnitude, IsNegative: false);
        return word.StartsWith('-') ? limit.Negated : limit;
    }

    public Fraction ReadFinite(string word, int offset) => ReadLimit(word, offset).Value ?? throw source.Error(
        offset,
        "This number must be finite.",
        IsInfinityWord(word) ? $"'{word}' stands for infinity, so a variable needs another name." : null);

    /// <summary>Null for infinity.</summary>
    private Fraction? ReadMagnitude(string word, int offset)
    {
        if (IsInfinityWord(word))
            return null;
        if (Number().Match(word) is not { Success: true, Groups: var groups })
            throw source.Error(
                offset, $"Expected a number, but found '{word}'.", word.Contains(',') ? "Decimals take a point." : null);

        var digits = (groups["whole"].Value + groups["fraction"].Value).TrimStart('0');
        var significant = digits.TrimEnd('0');
        var exponent = (groups["exponent"].Success ? int.Parse(groups["exponent"].ValueSpan, CultureInfo.InvariantCulture) : 0)
            - groups["fraction"].Length + digits.Length - significant.Length;
        if (significant.Length == 0)
            return 0;
        if (significant.Length + exponent > InfiniteExponent)
            return null;
        if (exponent < -MostDecimals)
            throw source.Error(offset, $"This number has more than the limit of {MostDecimals} decimals.");

        var lastPlace = Fraction.Of(BigInteger.Pow(10, Math.Max(exponent, 0)), BigInteger.Pow(10, Math.Max(-exponent, 0)));
        var value = lastPlace * BigInteger.Parse(significant, CultureInfo.InvariantCulture);
        if (value > Limits.Number)
            throw source.Error(offset, "This number is larger than the limit of 10^15.");
        if (RoundedDecimal.FractionBehind(value, lastPlace, significant.Length) is not { } fraction)
            return value;
        if (readFractions)
            return fraction;
        if (++RoundedCount <= MostWarnings)
            source.Warn(
                offset, $"{word} looks like {fraction}, but is read exactly as written. --fractions reads it as {fraction}.");
        return value;
    }

    [GeneratedRegex(@"^(?=\.?[0-9])(?<whole>[0-9]*)(\.(?<fraction>[0-9]*))?([eE](?<exponent>[+-]?[0-9]{1,4}))?$")]
    private static partial Regex Number();
}

/// <summary>A number that may be infinite, as a bound or the side of a row may.</summary>
/// <param name="Value">Null for infinity.</param>
internal readonly record struct Limit(Fraction? Value, bool IsNegative)
{
    public Limit Negated => new(-Value, !IsNegative);

    /// <summary>Null for no bound.</summary>
    public Fraction? AsLower(SourceText source, int offset) => Negated.AsUpper(source, offset) is { } value ? -value : null;

    /// <summary>Null for no bound.</summary>
    public Fraction? AsUpper(SourceText source, int offset) =>
        Value is null && IsNegative ? throw source.Error(offset, "No number meets this infinite bound.") : Value;
}
