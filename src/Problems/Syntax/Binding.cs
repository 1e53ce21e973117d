namespace Symbreak.Problems.Syntax;

/// <summary>A list of binders, for one choice of values of its integers.</summary>
/// <param name="Binders">Those of the sets and elements.</param>
/// <param name="Where">The conditions, with whatever the ranges say that a binder cannot.</param>
/// <param name="Places">Each name's sort, in the order written, and the value of each integer.</param>
internal sealed record Binding(Binder[] Binders, bool Distinct, Expression? Where, (Sort Sort, long Value)[] Places)
{
    /// <summary>The formula in <c>forall S in F, FORMULA</c>, which was read as part of the list.</summary>
    public Expression? Body { get; init; }

    public Aggregate Over(Token at, Aggregation kind, Expression? body) => new(at, kind, Binders, Distinct, Where, body);
}

/// <summary>A name in a list of binders, or a run of names such as <c>S[1..k]</c>.</summary>
/// <param name="Name">Null for a range of indices that has no name.</param>
/// <param name="First">The first index, for a run.</param>
internal sealed record BinderName(Token? Name, long? First = null, int Count = 1)
{
    /// <summary>What the name means, given what its names from 0 on mean.</summary>
    public Meaning MeaningOf(Sort sort, Func<Token, int, Expression> value) =>
        First is not { } first
            ? new PlainMeaning(sort, use => value(use, 0))
            : new IndexedMeaning(
                sort,
                [Sort.Number],
                (use, index, _) =>
                    (Int128)index[0] - first is var place && place >= 0 && place < Count ? value(use, (int)place) : null,
                $"it is bound for {first}..{(Int128)first + Count - 1}");
}

/// <summary>Names that share a range of integers.</summary>
/// <param name="Gaps">For a chain such as <c>1 ≤ i &lt; j ≤ k</c>, the least step from each name to the next.</param>
internal sealed record IntegerRange(Token At, List<BinderName> Names, Expression Lower, Expression Upper, List<int>? Gaps = null);
