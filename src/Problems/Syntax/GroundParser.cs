using Symbreak.Isomorphism;

namespace Symbreak.Problems.Syntax;

/// <summary>Parses a <c>ground</c> statement: a size, or parts such as <c>A = 3</c> and <c>P[1..r] = m</c>.</summary>
internal sealed class GroundParser(ParseContext context)
{
    private readonly TokenReader tokens = context.Tokens;
    private readonly List<int> sizes = [];

    /// <summary>Parses what follows the keyword.</summary>
    public void Parse(Token start)
    {
        if (context.Parsed.Ground.Size > 0)
            throw start.Error("The ground set is already declared.", "For several parts, write 'ground A = 5, B = 5'.");
        var hasParts = tokens.Next.Kind == TokenKind.Name && (tokens.AfterNext.Is("=")
            || (tokens.Next.IsCapitalized && !tokens.AfterNext.Is("(") && !context.Names.Knows(tokens.Next)));
        if (!hasParts)
            ParseWhole();
        for (var goesOn = hasParts; goesOn; goesOn = tokens.Accept(","))
            ParsePart();
        if (sizes.Count == 0)
            throw start.Error("The ground set has no parts.", "It needs at least one element.");
        context.Parsed.Ground = new GroundSet([.. sizes]);
    }

    private void ParseWhole()
    {
        var isBracketed = tokens.Accept("[");
        var first = tokens.Position;
        ParseSize();
        context.GroundSpelling = tokens.TextBetween(first, tokens.Position);
        if (isBracketed)
            tokens.Expect("]");
    }

    private void ParsePart()
    {
        var name = tokens.ExpectName(capitalized: true, "a part");
        if (!tokens.Accept("["))
        {
            tokens.Expect("=");
            var bits = ParseSize();
            context.Names.Declare(name, new PlainMeaning(Sort.Set, use => new FixedSet(use, bits)));
            return;
        }

        context.NoteLaterForm();
        var parts = new BinderParser(context, name) { AreIndices = true, IsEnclosed = true }.ForEachCase(binding =>
        {
            if (binding.Places is not [(Sort.Number, var index)] || (binding.Where is not null && !context.IsChecking))
                throw name.Error("Parts take one integer index.", "Write 'ground P[1..r] = m'.");
            tokens.Expect("]");
            tokens.Expect("=");
            return (Index: index, Bits: ParseSize());
        }).ToDictionary();
        context.Names.Declare(name, new IndexedMeaning(
            Sort.Set,
            [Sort.Number],
            (use, index, _) => parts.TryGetValue(index[0], out var bits) ? new FixedSet(use, bits) : null,
            parts.Count == 0 ? "it has none" : $"it is declared for indices from {parts.Keys.Min()} to {parts.Keys.Max()}"));
    }

    /// <summary>Adds a part, and gives its elements.</summary>
    private ulong ParseSize()
    {
        var at = tokens.Next;
        var number = context.Terms.ParseNumber();
        if (context.IsChecking)
            return 0;
        var size = context.Folding.Require(number, "The size");
        var total = sizes.Sum();
        if (size < 1)
            throw at.Error($"The size is {size}, but it must be at least 1.");
        if (size > GroundSet.MaxWideSize - total)
            throw at.Error(
                $"The ground set would have {(Int128)size + total} elements, but the limit is {GroundSet.MaxWideSize}.");
        sizes.Add((int)size);
        return Subset.Run(total, (int)size).Mask;
    }
}
