using System.Globalization;
using System.Text.RegularExpressions;

namespace Symbreak.Problems.Formats;

/// <summary>
/// The numbers of model files, held exactly as multiples of 10⁻¹². What does not fit is refused, never rounded.
/// </summary>
internal static partial class FixedPoint
{
    private const int Decimals = 12;
    private const int LargestExponent = 15;

    // Solvers write 1e20, 1e30 or 1e100 for no bound.
    private const int InfiniteExponent = 20;

    public static Int128 One { get; } = 1_000_000_000_000;

    public static Int128 Infinity { get; } = Int128.One << 120;

    public static bool IsInfinityWord(string word) => word.ToUpperInvariant() is "INF" or "INFINITY";

    public static Int128 Parse(string word, SourceText source, int offset)
    {
        if (word.Length < LargestExponent
            && long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole))
            return whole * One;
        var sign = word.StartsWith('-') ? -1 : 1;
        if (IsInfinityWord(word is ['+' or '-', .. var rest] ? rest : word))
            return sign * Infinity;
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
            return sign * Infinity;
        if (exponent < -Decimals)
        {
            throw source.Error(
                offset,
                $"This number has more than the limit of {Decimals} decimals.",
                "If it is a rounded fraction, multiply its row by the denominator.");
        }

        var value = Int128.Parse(significant + new string('0', exponent + Decimals), CultureInfo.InvariantCulture);
        return value <= Limits.Number * One
            ? sign * value
            : throw source.Error(offset, "This number is larger than the limit of 10^15.");
    }

    public static Int128 ParseFinite(string word, SourceText source, int offset) =>
        Parse(word, source, offset) is var value && IsFinite(value)
            ? value
            : throw source.Error(offset, "This number must be finite.");

    public static bool IsFinite(Int128 value) => Int128.Abs(value) < Infinity / 2;

    public static Int128 FloorDivide(Int128 dividend, Int128 divisor) => (dividend / divisor) - (dividend % divisor < 0 ? 1 : 0);

    [GeneratedRegex(@"^[+-]?(?=\.?[0-9])(?<whole>[0-9]*)(\.(?<fraction>[0-9]*))?([eE](?<exponent>[+-]?[0-9]{1,4}))?$")]
    private static partial Regex Number();
}
