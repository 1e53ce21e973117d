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
    Power,
    Atom,
}

/// <summary>
/// The tests' own syntax tree. It is printed for the product to parse and is evaluated here, so the two share no code.
/// A new form of the language is one record with its spelling and its meaning, and one choice in
/// <see cref="RandomPaperFormulas"/>.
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

    public abstract Ratio Value(World world);
}

internal abstract record Formula(Level Level) : Term(Level)
{
    public abstract bool Holds(World world);
}

internal abstract record FamilyTerm(Level Level) : Term(Level)
{
    public static implicit operator FamilyTerm(string name) => new NamedFamily(name);

    public abstract HashSet<ulong> Value(World world);
}

/// <summary>A plain name, or one of an array's such as <c>S[i + 1]</c>. As a term of its own it is an element.</summary>
internal sealed record Name(string Stem, NumberTerm Index = null) : Term(Level.Atom)
{
    public static implicit operator Name(string stem) => new(stem);

    public override string Print(Printer printer, bool isLast) => Index is null ? Stem : $"{Stem}[{printer.Whole(Index)}]";

    public string In(World world) => Index is null ? Stem : World.Indexed(Stem, Index.Value(world).Whole);
}
