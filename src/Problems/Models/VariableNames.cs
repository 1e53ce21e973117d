using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using Symbreak.Isomorphism;

namespace Symbreak.Problems.Models;

/// <summary>
/// Names that show a variable's sets and that every solver accepts: <c>Y_1_2_3</c>, <c>Y_empty</c>, and
/// <c>_z1_1_2__3</c> for an index of two sets.
/// </summary>
internal static partial class VariableNames
{
    public const string EmptySet = "empty";

    private const int LongestSymbol = 40;

    /// <summary>A distinct name for each variable.</summary>
    public static string[] Of(Model model)
    {
        var symbols = SymbolsOf(model);
        return [.. model.Variables.Select(variable => symbols[variable.Symbol] + Suffix(variable.Index))];
    }

    /// <summary>
    /// How each symbol is spelt in names: in ASCII, and so that it reads as neither an index nor a keyword of the LP format.
    /// In a file with no family, a symbol is the whole name for a variable, and keeps its index.
    /// </summary>
    public static Dictionary<string, string> SymbolsOf(Model model)
    {
        var spellings = new Dictionary<string, string>();
        var used = new HashSet<string>();
        foreach (var symbol in model.Families.Concat(model.Variables.Select(variable => variable.Symbol)).Distinct())
        {
            var whole = model.HasColumnNames ? symbol : Symbols.Plain(symbol);
            var shortened = whole[..Math.Min(whole.Length, LongestSymbol)];
            var plain = model is { HasColumnNames: true, Families.IsEmpty: true }
                ? Foreign().Replace(shortened, "_")
                : Unsafe().Replace(shortened, "x");
            var isBare = !model.Families.Contains(symbol);
            var spelling = char.IsAsciiDigit(plain[0]) || (isBare && Reserved().IsMatch(plain)) ? "_v" + plain : plain;
            for (var stem = spelling; !used.Add(spelling);)
                spelling = stem + "x" + used.Count.ToString(CultureInfo.InvariantCulture) + spelling[stem.Length..];
            spellings.Add(symbol, spelling);
        }

        return spellings;
    }

    public static string Suffix(ImmutableArray<Subset> index) =>
        index.IsEmpty
            ? ""
            : "_" + string.Join("__", index.Select(set => set.Size == 0 ? EmptySet : string.Join('_', set.Elements)));

    [GeneratedRegex("[^A-Za-z0-9_]")]
    private static partial Regex Foreign();

    [GeneratedRegex(@"[^A-Za-z0-9_]|_(?=\d|empty|_|$)")]
    private static partial Regex Unsafe();

    [GeneratedRegex(
        @"^(e\d*|st|subject|such|(max|min)(imi[sz]e|imum)?|bounds?|free|inf(inity)?"
            + "|gen(erals?)?|int(egers?)?|bin(ary|aries)?|semis?|sos|end)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Reserved();
}
