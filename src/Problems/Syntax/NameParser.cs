using System.Globalization;

namespace Symbreak.Problems.Syntax;

/// <summary>Parses the use of a name, with its arguments or indices.</summary>
internal readonly struct NameParser(ParseContext context)
{
    private const string IndexAdvice = "Bind an integer to it, as in 'exists i in 1..k where i = size(S): ...'.";

    /// <summary>Where the subscript of <c>S_i</c> or <c>Sᵢ</c> starts, or -1.</summary>
    public static int SubscriptAt(string name) => name.AsSpan().IndexOfAny("_₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₗₘₙᵣₛₜ");

    public Expression Parse()
    {
        var name = context.Tokens.Take();
        var parser = context;
        return context.Names.Find(name) switch
        {
            PlainMeaning when context.Tokens.Next.Is("[") =>
                throw context.Tokens.Next.Error($"{name} has no indices.", "Introduce k names at once as in 'S[1..k]'."),
            PlainMeaning plain => plain.Of(name),
            Definition definition => context.Terms.Bracketed(() => definition.Expand(parser, name)),
            IndexedMeaning indexed when context.Tokens.Next.Is("[") =>
                Select(name, indexed, context.Terms.Bracketed(() => parser.Terms.ParseList("[", "]"))),
            IndexedMeaning => throw name.Error($"{name} needs an index.", $"Write it in square brackets: '{name.Text}[...]'."),
            _ => ParseSubscripted(name) ?? throw context.Names.Unknown(name),
        };
    }

    /// <summary><c>S_i</c>, <c>S_1</c> and <c>S_{i + 1}</c> are indexed names, unless they are names of their own.</summary>
    private Expression? ParseSubscripted(Token name)
    {
        var split = SubscriptAt(name.Text);
        if (split <= 0 || context.Names.Find(name with { Text = name.Text[..split] }) is not IndexedMeaning indexed)
            return null;
        var parser = context;
        var stem = name with { Text = name.Text[..split] };
        var subscript = name with { Text = Letters.Plain(name.Text[split..]).TrimStart('_') };
        if (subscript.Text.Length == 0)
            return Select(stem, indexed, context.Terms.Bracketed(() => parser.Terms.ParseList("{", "}")));
        if (int.TryParse(subscript.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var value))
            return Select(stem, indexed, [new Constant(name, value)]);
        return context.Names.Find(subscript) is PlainMeaning plain ? Select(stem, indexed, [plain.Of(subscript)]) : null;
    }

    private Expression Select(Token name, IndexedMeaning meaning, List<Expression> indices)
    {
        var sorts = meaning.Indices;
        if (indices.Count != sorts.Length)
        {
            throw name.Error(
                $"{name} takes {sorts.Length} {(sorts.Length == 1 ? "index" : "indices")}, but is given {indices.Count}.",
                $"It takes {string.Join(", ", sorts.Select(Operations.Describe))}.");
        }

        List<long> integers = [];
        List<Expression> others = [];
        foreach (var (index, sort) in indices.Zip(sorts))
        {
            var fitting = Operations.Require(index, sort);
            if (sort != Sort.Number)
                others.Add(fitting);
            else if (!context.IsChecking)
                integers.Add(context.Folding.Require(fitting, "An integer index", IndexAdvice));
        }

        if (context.IsChecking)
            return Placeholder.Of(name, meaning.Sort);
        return meaning.Find(name, [.. integers], [.. others]) ?? throw name.Error(
            $"The index {string.Join(", ", integers)} of {name} is out of range: {meaning.Range}.",
            "Narrow the range, or rule this value out with a condition before it, as in 'where i < k'.");
    }
}
