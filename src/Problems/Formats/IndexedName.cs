using System.Globalization;
using System.Text.RegularExpressions;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <summary>
/// A variable's name, cut into its symbol and its lists of numbers: <c>y_1_2_3</c>, <c>y[1,2,3]</c>, <c>z_1_2__3</c>.
/// </summary>
internal sealed partial record IndexedName(string Symbol, int[][] Lists)
{
    public IEnumerable<int> Numbers => Lists.SelectMany(list => list);

    public static IndexedName Of(string name)
    {
        var match = Underscored().Match(name) is { Success: true } underscored ? underscored : Bracketed().Match(name);
        return match.Success
            ? new IndexedName(
                match.Groups["symbol"].Value,
                [.. match.Groups["index"].Value.Split(match.Groups["open"].Success ? " " : "__").Select(NumbersIn)])
            : new IndexedName(name, []);
    }

    private static int[] NumbersIn(string list) =>
        [.. list.Split(['_', ','], StringSplitOptions.RemoveEmptyEntries).Where(word => word != VariableNames.EmptySet)
            .Select(word => int.Parse(word, CultureInfo.InvariantCulture))];

    [GeneratedRegex(@"^(?<symbol>.{1,255}?)_(?<index>(?:(?:[0-9]{1,9}(?:_[0-9]{1,9}){0,31}|empty)(?:__(?!$)|$)){0,32})$")]
    private static partial Regex Underscored();

    [GeneratedRegex(@"^(?<symbol>.{1,255}?)_?(?<open>[\[(])(?<index>(?:[0-9]{1,9}(?:,_?|_|(?=[\])]))){0,32})[\])]$")]
    private static partial Regex Bracketed();
}
