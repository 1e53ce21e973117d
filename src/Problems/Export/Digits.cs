using System.Numerics;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Export;

/// <summary>
/// A model's variable as Boolean ones, numbered from 1: its value is the offset plus the weights of the digits that are true.
/// Variable v has the number v + 1 if it lies within 0 and 1. The digits of other integers come after all of those.
/// </summary>
/// <param name="IsUnary">Each digit weighs 1 and implies the one before it. Otherwise the weights are the powers of two.</param>
internal readonly record struct Digits(long Offset, int First, int Count, bool IsUnary)
{
    /// <summary>The digits of each variable, in unary where its range is no wider than given; and the last number used.</summary>
    public static (Digits[] Digits, int Last) Of(Model model, int widestUnary)
    {
        var digits = new Digits[model.Variables.Length];
        var last = digits.Length;
        for (var v = 0; v < digits.Length; v++)
        {
            var variable = model.Variables[v];
            var width = variable.Upper - variable.Lower;
            if (IsBoolean(variable))
            {
                digits[v] = new Digits(0, v + 1, 1, IsUnary: true);
                continue;
            }

            var isUnary = width <= widestUnary;
            digits[v] =
                new Digits(variable.Lower, last + 1, isUnary ? (int)width : BitOperations.Log2((ulong)width) + 1, isUnary);
            last = checked(last + digits[v].Count);
        }

        return (digits, last);
    }

    public static bool IsBoolean(Variable variable) => variable.Lower >= 0 && variable.Upper <= 1;

    public long Weight(int digit) => IsUnary ? 1 : 1L << digit;

    public long Value(Func<int, bool> isTrue)
    {
        var value = Offset;
        for (var digit = 0; digit < Count; digit++)
            value += isTrue(First + digit) ? Weight(digit) : 0;
        return value;
    }

    /// <summary>For a comment: the value as a sum, with the prefix before each digit's number.</summary>
    public string Describe(string prefix)
    {
        var self = this;
        var terms = Enumerable.Range(0, Count)
            .Select(digit => $"{(self.Weight(digit) == 1 ? "" : $"{self.Weight(digit)}*")}{prefix}{self.First + digit}");
        return string.Join(" + ", Offset == 0 && Count > 0 ? terms : terms.Prepend(FormattableString.Invariant($"{Offset}")));
    }
}
