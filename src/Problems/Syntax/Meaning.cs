namespace Symbreak.Problems.Syntax;

/// <summary>What a name stands for.</summary>
internal abstract record Meaning(Sort Sort);

/// <param name="Of">The expression for one use of the name.</param>
internal sealed record PlainMeaning(Sort Sort, Func<Token, Expression> Of) : Meaning(Sort)
{
    /// <summary>For an unknown set, the family that holds its elements as singletons.</summary>
    public int? Singletons { get; init; }
}

/// <summary>A name that takes indices in square brackets.</summary>
/// <param name="Indices">The sort of each.</param>
/// <param name="Find">The expression for the integer indices and the other ones, or null if they are out of range.</param>
/// <param name="Range">The integer indices that it has, in words.</param>
internal sealed record IndexedMeaning(
    Sort Sort, Sort[] Indices, Func<Token, long[], Expression[], Expression?> Find, string Range) : Meaning(Sort);

/// <summary>
/// A number whose value does not matter, in text that is only checked. As a definition's parameter it may be an element too.
/// </summary>
internal sealed class Placeholder(Token at, bool mayBeElement = false) : Expression(at, Sort.Number)
{
    public bool MayBeElement { get; } = mayBeElement;

    /// <summary>Something of the given sort that is not constant and has no unknowns.</summary>
    public static Expression Of(Token at, Sort sort) => sort switch
    {
        Sort.Number => new Placeholder(at),
        Sort.Family => FamilyExpression.Of(at, 0, set => Formulas.Equal(at, set, set)),
        _ => new Standing(at, sort),
    };

    private sealed class Standing(Token at, Sort sort) : Expression(at, sort);
}
