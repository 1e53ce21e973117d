using System.Text.RegularExpressions;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

internal enum IndexStyle
{
    None,

    /// <summary><c>y_1_2</c>, <c>y[frozenset({1,_2})]</c>, <c>y_empty</c>.</summary>
    Numbers,

    /// <summary><c>x12</c>, <c>y#3</c>: one number, which is more often a serial number than a set.</summary>
    Serial,

    /// <summary><c>y_a_b</c>, <c>y[v1,v2]</c>.</summary>
    Words,
}

/// <summary>A variable's name, cut into its symbol and the lists of its index: <c>z_1_2__3</c> has two.</summary>
internal sealed partial record IndexedName(string Symbol, string[][] Lists, IndexStyle Style)
{
    private const int LongestName = 400;

    // What Python and Julia print around the elements of a set.
    private const string Wrapper = @"(?:frozenset|bitset|set|tuple|(?:np\.)?int(?:64)?)(?=[({\[}])|(?:int64|any)(?=[_}\[])";
    private const string Empty = "(?:empty(?:set)?|∅)(?![a-z0-9])";

    public string[] Items => [.. Lists.SelectMany(list => list)];

    /// <summary>Where a name has two readings, the others decide: beside <c>y_1</c>, <c>y_max</c> has no index.</summary>
    public static IndexedName[] All(List<Column> columns)
    {
        var numeric = columns.ConvertAll(column => WithNumbers(column.Name));
        var symbols = numeric.Where(name => name is { Items: [_, ..] }).Select(name => name!.Symbol).ToHashSet();
        return [.. columns.Select((column, c) => numeric[c] switch
        {
            { } name when symbols.Contains(name.Symbol) || !name.Symbol.TrimStart('_').Contains('_') => name,
            _ when !symbols.Contains(column.Name) && WithoutNumbers(column.Name) is { } name
                && !symbols.Contains(name.Symbol) => name,
            var name => name ?? Bare(column.Name),
        })];
    }

    /// <summary>The only two spellings that compiler 1 knows: <c>y_1_2</c>, and <c>y[1,2]</c> or <c>y(1,2)</c>.</summary>
    public static IndexedName Plain(string name)
    {
        var match = Underscored().Match(name) is { Success: true } underscored ? underscored : Bracketed().Match(name);
        if (!match.Success)
            return Bare(name);
        var lists = match.Groups["index"].Value.Split(match.Groups["open"].Success ? " " : "__");
        string[] ItemsIn(string list) =>
            [.. list.Split(['_', ','], StringSplitOptions.RemoveEmptyEntries).Where(word => word != VariableNames.EmptySet)];
        return new IndexedName(match.Groups["symbol"].Value, [.. lists.Select(ItemsIn)], IndexStyle.Numbers);
    }

    private static IndexedName Bare(string name) => new(name, [], IndexStyle.None);

    private static IndexedName? WithNumbers(string name)
    {
        if (name.Length > LongestName || Numeric().Match(name) is not { Success: true } match)
            return null;
        var (symbol, index) = (match.Groups["symbol"].Value, match.Groups["index"].Value);
        if (Plain(name) is var plain && plain.Symbol == symbol)
            return plain;
        var loose = new IndexedName(symbol, ListsIn(index), IndexStyle.Numbers);
        return index[0] == '#' && loose.Items.Length == 1 ? loose with { Style = IndexStyle.Serial } : loose;
    }

    private static IndexedName? WithoutNumbers(string name)
    {
        if (name.Length > LongestName)
            return null;
        if (Worded().Match(name) is { Success: true } words)
            return new IndexedName(words.Groups["symbol"].Value, ListsIn(words.Groups["index"].Value), IndexStyle.Words);
        var symbol = name.AsSpan().TrimEnd("0123456789").ToString();
        return symbol.Length > 0 && symbol != name ? new IndexedName(symbol, [[name[symbol.Length..]]], IndexStyle.Serial) : null;
    }

    private static string[][] ListsIn(string index)
    {
        string[][] lists =
        [
            .. from part in Decoration().Replace(index, "").Split(['(', ')', '[', ']', '{', '}'])
               let items = Item().Matches(part)
               where items.Count > 0
               select items.Select(item => item.Value).ToArray(),
        ];
        return lists is [] ? [[]] : lists;
    }

    [GeneratedRegex(@"^(?<symbol>.{1,255}?)_(?<index>(?:(?:[0-9]{1,9}(?:_[0-9]{1,9}){0,31}|empty)(?:__(?!$)|$)){0,32})$")]
    private static partial Regex Underscored();

    [GeneratedRegex(@"^(?<symbol>.{1,255}?)_?(?<open>[\[(])(?<index>(?:[0-9]{1,9}(?:,_?|_|(?=[\])]))){0,32})[\])]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(
        @"^(?<symbol>[^\[\](){},]+?)(?<index>[_.#\[({](?>[0-9_,;.#|'""\[\](){}]|" + Wrapper + "|" + Empty + ")*)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Numeric();

    [GeneratedRegex(@"^(?<symbol>_*[^_$\[({]+)(?<index>[_$\[({].*)$")]
    private static partial Regex Worded();

    [GeneratedRegex("(?<![a-z0-9])(?:" + Wrapper + "|" + Empty + ")", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Item();
}
