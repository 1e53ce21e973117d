namespace Symbreak.Solvers.Search;

/// <summary>The statement that a 0/1 variable is 1 (an even code) or 0 (an odd one).</summary>
internal readonly record struct Literal(int Code)
{
    public int Variable => Code >> 1;

    public bool IsNegative => (Code & 1) != 0;

    public static Literal Of(int variable, bool negative) => new((2 * variable) + (negative ? 1 : 0));

    /// <summary>The value of a variable that raises the left side of a row in which it has this coefficient.</summary>
    public static Literal Raising(int variable, long coefficient) => Of(variable, coefficient < 0);

    public static Literal operator !(Literal literal) => new(literal.Code ^ 1);
}
