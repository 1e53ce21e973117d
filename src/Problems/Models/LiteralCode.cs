namespace Symbreak.Problems.Models;

/// <summary>A 0/1 variable v as the number 2v, and its negation as 2v + 1, so that sorting brings the two together.</summary>
internal static class LiteralCode
{
    public static int Of(int variable, bool positive = true) => (2 * variable) + (positive ? 0 : 1);

    public static int Negate(int literal) => literal ^ 1;

    public static int VariableOf(int literal) => literal >> 1;

    public static bool IsNegative(int literal) => (literal & 1) != 0;

    /// <summary>Sorts the literals and moves the distinct ones to the front.</summary>
    /// <returns>Their number, or -1 if one is the negation of another.</returns>
    public static int SortDistinct(Span<int> literals)
    {
        literals.Sort();
        var count = 0;
        foreach (var literal in literals)
        {
            if (count > 0 && literals[count - 1] == Negate(literal))
                return -1;
            if (count == 0 || literals[count - 1] != literal)
                literals[count++] = literal;
        }

        return count;
    }
}
