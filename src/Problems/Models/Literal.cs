using System.Runtime.InteropServices;

namespace Symbreak.Problems.Models;

/// <summary>
/// The statement that a 0/1 variable is 1 (an even code) or 0 (an odd one). The codes of opposite literals are neighbours.
/// </summary>
internal readonly record struct Literal(int Code)
{
    public int Variable => Code >> 1;

    public bool IsNegative => (Code & 1) != 0;

    public static Literal Of(int variable, bool negative) => new((variable << 1) | (negative ? 1 : 0));

    /// <summary>The value of a variable that raises the left side of a row in which it has this coefficient.</summary>
    public static Literal Raising(int variable, long coefficient) => Of(variable, coefficient < 0);

    public static Literal operator !(Literal literal) => new(literal.Code ^ 1);

    /// <summary>Sorts the literals and moves the distinct ones to the front.</summary>
    /// <returns>Their number, or -1 if one is the opposite of another.</returns>
    public static int SortDistinct(Span<Literal> literals)
    {
        Sort(MemoryMarshal.Cast<Literal, int>(literals));
        var count = 0;
        foreach (var literal in literals)
        {
            if (count > 0 && literals[count - 1] == !literal)
                return -1;
            if (count == 0 || literals[count - 1] != literal)
                literals[count++] = literal;
        }

        return count;
    }

    /// <summary>Three codes, as most clauses have, are put in order without a jump.</summary>
    private static void Sort(Span<int> codes)
    {
        if (codes is not [var first, var second, var third])
        {
            codes.Sort();
            return;
        }

        var (low, high) = (Math.Min(first, second), Math.Max(first, second));
        (codes[0], codes[1], codes[2]) = (Math.Min(low, third), Math.Max(low, Math.Min(high, third)), Math.Max(high, third));
    }
}
