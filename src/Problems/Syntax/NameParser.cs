using System.Buffers;
using System.Globalization;

namespace Symbreak.Problems.Syntax;

/// <summary>Parses the use of a name, with its arguments or indices.</summary>
internal readonly struct NameParser(ParseContext context)
{
    private static readonly SearchValues<char> Subscripts = SearchValues.Create("_₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₗₘₙᵣₛₜ");

    /// <summary>Where the subscript of <c>S_i</c> or <c>Sᵢ</c> starts, or -1.</summary>
    public static int SubscriptAt(string name) => name.AsSpan().IndexOfAny(Subscripts);

    public Expression Parse()
    {
        var name = context.Names.Annotate(context.Tokens.Take());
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

        List<Expression> integers = [], others = [];
        foreach (var (index, sort) in indices.Zip(sorts))
        {
            if (sort == Sort.Number)
                integers.Add(Operations.RequireKnown(context.Numbering.RequireNumber(index), "An index"));
            else
                others.Add(Operations.Require(index, sort));
        }

        return context.IsChecking ? Placeholder.Of(name, meaning.Sort) : Select(name, meaning, integers, [], [.. others]);
    }

    /// <summary>An index that depends on bound names chooses among its possible values, which must all be in range.</summary>
    /// <param name="values">Those of the integer indices so far.</param>
    private Expression Select(Token name, IndexedMeaning meaning, List<Expression> integers, long[] values, Expression[] others)
    {
        if (values.Length == integers.Count)
        {
            return meaning.Find(name, values, others) ?? throw name.Error(
                $"The index {string.Join(", ", values)} of {name} is out of range: {meaning.Range}.",
                integers.TrueForAll(index => index.Names == 0)
                    ? "Narrow the range, or rule this value out with a condition before it, as in 'where i < k'."
                    : "Bind an integer to the index, as in 'forall i in 1..k where i = size(S): ...'.");
        }

        var index = integers[values.Length];
        if (index.Names == 0)
            return Select(name, meaning, integers, [.. values, context.Folding.Require(index, "An index")], others);
        var hull = Hull.Of(context, index);
        if (meaning.Sort == Sort.Element || !hull.Fits)
            throw index.At.Error($"An index of {name} cannot depend on a bound set or element.", "Bind an integer to it.");
        List<Expression> cases = [];
        foreach (var value in hull.Values())
        {
            context.Budget.Spend(name, index.Length);
            var isCase = Formulas.Equal(name, index, new Constant(name, value));
            cases.Add(OnlyIf(isCase, Select(name, meaning, integers, [.. values, value], others)));
        }

        return Operations.Balanced(context, name, meaning.Sort == Sort.Number ? Operator.Add : Operator.Union, [.. cases]);
    }

    /// <summary>The value if the condition holds, and else 0 or empty.</summary>
    private Expression OnlyIf(Expression condition, Expression value)
    {
        var (at, budget) = (condition.At, context.Budget);
        return value is FamilyExpression family
            ? FamilyExpression.Of(
                at, condition.Names | value.Names, set => Formulas.All(at, condition, family.Contains(budget, at, set)))
            : new Aggregate(at, value.Sort == Sort.Number ? Aggregation.Sum : Aggregation.Union, [], false, condition, value);
    }
}
