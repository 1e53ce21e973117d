namespace Symbreak.Tests.Support.Formulas;

/// <summary>How tightly a form binds, from the loosest, as the manual's tables give it.</summary>
internal enum Level
{
    Quantifier,
    Iff,
    Implies,
    Or,
    And,
    Not,
    Relation,
    Sum,
    Product,
    Atom,
}

/// <summary>
/// The tests' own syntax tree. It is printed for the product to parse and is evaluated here, so the two share no code.
/// A new form of the language is one record with its spelling and its meaning, and one choice in <see cref="RandomFormulas"/>.
/// </summary>
internal abstract record Term(Level Level)
{
    /// <param name="isLast">Whether nothing follows that a quantifier's body could run on into.</param>
    public abstract string Print(Printer printer, bool isLast);
}

internal abstract record SetTerm(Level Level) : Term(Level)
{
    public abstract ulong Value(World world);
}

internal abstract record NumberTerm(Level Level) : Term(Level)
{
    public static implicit operator NumberTerm(int value) => value < 0 ? new Negative(new Numeral(-value)) : new Numeral(value);

    public abstract long Value(World world);
}

internal abstract record Formula(Level Level) : Term(Level)
{
    public abstract bool Holds(World world);
}
