using System.Text.RegularExpressions;

namespace Symbreak.Problems.Models;

/// <summary>
/// The symbols of the language's indexed names. Their brackets hold each integer index as itself, and a slot for each entry of
/// the variable's index: <c>{}</c> for a set and <c>_</c> for an element, as in <c>y[{},2]</c>.
/// </summary>
internal static partial class Symbols
{
    private const string SetSlot = "{}", ElementSlot = "_";

    /// <summary>The name as the source would write it, such as <c>y[{1,3},2]</c>.</summary>
    public static string Written(Variable variable)
    {
        var next = 0;
        return Slot().Replace(variable.Symbol, slot =>
            slot.Value == SetSlot ? $"{variable.Index[next++]}" : $"{variable.Index[next++].Elements.Single()}");
    }

    /// <summary>Without brackets, slots or signs: <c>y2</c>, <c>C1x2</c>, <c>xm1</c> for x[-1], <c>mge2</c>.</summary>
    public static string Plain(string symbol)
    {
        if (symbol.Split('[', ']') is not [var name, var indices, var level])
            return symbol;
        var integers = string.Join('x', indices.Split(',').Where(index => index is not (SetSlot or ElementSlot)));
        return (name + integers + level.Replace(Levels.Sign, "ge", StringComparison.Ordinal)).Replace('-', 'm');
    }

    [GeneratedRegex(@"(?<=[\[,])(\{\}|_)(?=[\],])")]
    private static partial Regex Slot();
}
