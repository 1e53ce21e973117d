using System.Text;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// The typefaces that Unicode has as characters of their own. The tables are here, since the platform's normalization differs
/// between machines and a source must mean the same on all.
/// </summary>
internal static class Letters
{
    private const string Latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private const string Greek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
    private const string Digits = "0123456789";

    private const string Styled = "ℬℰℱℋℐℒℳℛℯℊℴℎℓℂℍℕℙℚℝℤℭℌℑℜℨ₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
    private const string Unstyled = "BEFHILMRegohlCHNPQRZCHIRZ0123456789aehijklmnoprstuvx";

    // Cyrillic, then Greek.
    private const string Foreign = "АВЕКМНОРСТХУЅІЈаеорсхуѕіј" + "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο";
    private const string LatinTwins = "ABEKMHOPCTXYSIJaeopcxysij" + "ABEZHIKMNOPTYXo";

    private const int FullWidthShift = 'Ａ' - 'A';

    private static readonly Alphabets[] Italics = [new(0x1D434, 1, Latin), new(0x1D6E2, 1, Greek)];

    private static readonly Alphabets[] Mathematical = [new(0x1D400, 13, Latin), new(0x1D6A8, 5, Greek), new(0x1D7CE, 5, Digits)];

    public static bool IsDigit(Rune rune) => Rune.IsDigit(rune) && Plain(rune) is [>= '0' and <= '9'];

    public static bool ContinuesName(Rune rune) =>
        Rune.IsLetterOrDigit(rune) || rune.Value is '_' or '\'' or '′' or '″' or '’' or (>= '₀' and <= '₉');

    /// <summary>The name without italics, in which mathematics sets every letter, and with plain primes.</summary>
    public static string Upright(string name) =>
        Map(name, rune => rune.Value switch { '′' or '’' => "'", '″' => "''", _ => Find(Italics, rune) ?? rune.ToString() });

    /// <summary>The word without any typeface, subscripts or ligatures.</summary>
    public static string Plain(string word) => Map(word, Plain);

    /// <summary>The same for two names that a reader cannot tell apart.</summary>
    public static string Look(string name) =>
        Map(name, rune => Characters.IsFiller(rune) ? "" : Translate(rune, Foreign, LatinTwins) ?? rune.ToString());

    /// <summary>The ASCII character for one of the wide forms that East Asian text uses, and any other as it is.</summary>
    public static Rune Narrow(Rune rune) => rune.Value is >= '！' and <= '～' ? new Rune(rune.Value - FullWidthShift) : rune;

    private static string Plain(Rune rune) => rune.Value switch
    {
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        _ => Find(Mathematical, rune) ?? Translate(rune, Styled, Unstyled) ?? Narrow(rune).ToString(),
    };

    private static string Map(string word, Func<Rune, string> map) =>
        Ascii.IsValid(word) ? word : string.Concat(word.EnumerateRunes().Select(map));

    private static string? Translate(Rune rune, string from, string to) =>
        rune.IsBmp && from.IndexOf((char)rune.Value) is >= 0 and var place ? to[place].ToString() : null;

    private static string? Find(Alphabets[] blocks, Rune rune)
    {
        foreach (var (first, count, alphabet) in blocks)
        {
            if (rune.Value >= first && rune.Value < first + (count * alphabet.Length))
                return alphabet[(rune.Value - first) % alphabet.Length].ToString();
        }

        return null;
    }

    /// <summary>One alphabet in several typefaces, one after the other from the code <paramref name="First"/>.</summary>
    private sealed record Alphabets(int First, int Count, string Alphabet);
}
