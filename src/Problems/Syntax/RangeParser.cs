namespace Symbreak.Problems.Syntax;

/// <summary>Parses the ways to write a range of integers in a list of binders.</summary>
internal static class RangeParser
{
    private const string Advice = "A range of integers is written '1..k'.";

    /// <summary>Whether the text starts as <c>1 ≤ i</c> does, with a name that means nothing yet.</summary>
    public static bool IsAtChain(ParseContext context) =>
        IsOrder(context.Tokens.AfterNext) && IsFresh(context, context.Tokens.Peek(2))
        && (context.Tokens.Next.Kind == TokenKind.Number || context.Names.Find(context.Tokens.Next)?.Sort == Sort.Number);

    public static bool IsAtBareRange(TokenReader tokens)
    {
        var first = tokens.Find(tokens.Position, token => token.Is("..") || token.Is("in") || token.Is(",") || token.Is("where"));
        return first >= 0 && tokens.At(first).Is("..");
    }

    public static IntegerRange ParseBareRange(ParseContext context)
    {
        var at = context.Tokens.Next;
        var lower = ParseBound(context);
        context.Tokens.Expect("..", Advice);
        return new IntegerRange(at, [new BinderName(null)], lower, ParseBound(context));
    }

    /// <summary>Parses <c>1 ≤ i &lt; j ≤ k</c> or <c>1 ≤ i, j ≤ k</c>.</summary>
    public static IntegerRange ParseChain(ParseContext context)
    {
        var tokens = context.Tokens;
        var at = tokens.Next;
        var lower = ParseBound(context);
        List<Token> signs = [];
        List<BinderName> names = [];
        while ((IsOrder(tokens.Next) || tokens.Next.Is(",")) && IsFresh(context, tokens.AfterNext)
            && names.Count < Limits.NamesInScope)
        {
            signs.Add(tokens.Take());
            if (names.Exists(name => name.Name!.Text == tokens.Next.Text))
                throw tokens.Next.Error($"The name {tokens.Next} is bound twice in this list.");
            names.Add(new BinderName(tokens.Take()));
        }

        var between = signs[1..];
        if (!IsOrder(tokens.Next) || (between.Exists(IsOrder) && !between.TrueForAll(IsOrder)))
            throw at.Error("These integers need a lower and an upper bound.", "Write '1 <= i < j <= k' or 'i, j in 1..k'.");
        var last = tokens.Take();
        return new IntegerRange(
            at,
            names,
            Operations.Combine(context, at, Operator.Add, lower, new Constant(at, Gap(signs[0]))),
            Operations.Combine(context, at, Operator.Subtract, ParseBound(context), new Constant(at, Gap(last))),
            between.Exists(IsOrder) ? between.ConvertAll(Gap) : null);
    }

    /// <summary>Parses the rest of <c>i = 1..k</c>, or of <c>sum_{i = 1}^{k}</c> but for its last brace.</summary>
    public static IntegerRange ParseAssigned(ParseContext context, BinderName name)
    {
        var tokens = context.Tokens;
        var at = tokens.Take();
        var lower = ParseBound(context);
        if (tokens.Next.Is("}") && tokens.AfterNext.Is("^"))
        {
            tokens.Position += 2;
            tokens.Expect("{", "Put the upper bound in braces, as in 'sum_{i = 1}^{k}'.");
        }
        else if (!AcceptDots(tokens))
        {
            throw tokens.Unexpected("'..'", Advice);
        }

        return new IntegerRange(at, [name], lower, ParseBound(context));
    }

    /// <summary>Parses the <c>[1..k]</c> after a name.</summary>
    public static BinderName ParseRun(ParseContext context, Token name)
    {
        context.NoteLaterForm();
        context.Tokens.Take();
        var range = context.Terms.Bracketed(() => ParseBareRange(context));
        context.Tokens.Expect("]");
        if (context.IsChecking)
            return new BinderName(name, First: 1);
        var first = context.Folding.Require(range.Lower, "The number of names");
        var count = Int128.Max(0, (Int128)context.Folding.Require(range.Upper, "The number of names") - first + 1);
        return count <= Limits.NamesInScope
            ? new BinderName(name, first, (int)count)
            : throw name.Error($"This binds {count} names, but the limit is {Limits.NamesInScope}.", "Try smaller parameters.");
    }

    /// <summary>
    /// Parses what follows <c>x in</c>: a set, or two bounds.
    /// <c>[k]</c> is the ground set if k is spelled as <c>ground</c> spells it, and else the integers 1..k,
    /// so that its meaning does not depend on the parameters' values.
    /// </summary>
    public static (Expression SetOrLower, Expression? Upper) ParseSetOrIntegers(ParseContext context, Token name)
    {
        var tokens = context.Tokens;
        var at = tokens.Next;
        var inside = tokens.Position + 1;
        if ((at.Is("[") || at.Is("{")) && tokens.Find(inside, token => token.Is("..") || token.Is("…")) >= 0)
            return context.Terms.Bracketed(() => ParseEnclosed(context));
        if (at.Is("[") && tokens.Find(inside, token => token.Is("]")) is >= 0 and var closing
            && tokens.TextBetween(inside, closing) != context.GroundSpelling)
            return (new Constant(at, 1), Bound(context, context.Terms.ParseGroup("]")));

        var first = context.Terms.ParseSum();
        if (first.Sort == Sort.Family)
            throw name.Error(
                $"{name} is an element, but the members of a family are sets.", "The name of a set starts with a capital.");
        if (first.Sort != Sort.Number && !tokens.Next.Is(".."))
            return (Operations.Require(first, Sort.Set), null);
        tokens.Expect("..", Advice);
        return (Bound(context, first), ParseBound(context));
    }

    /// <summary>Parses <c>{1..k}</c>, <c>[1..k]</c> or <c>{1, …, k}</c>.</summary>
    public static (Expression Lower, Expression? Upper) ParseEnclosed(ParseContext context)
    {
        var tokens = context.Tokens;
        var closing = tokens.Take().Is("[") ? "]" : "}";
        var lower = ParseBound(context);
        if (!AcceptDots(tokens))
            throw tokens.Unexpected("'..'", Advice);
        var upper = ParseBound(context);
        tokens.Expect(closing);
        return (lower, upper);
    }

    /// <summary>Takes <c>..</c> or <c>, …,</c>.</summary>
    public static bool AcceptDots(TokenReader tokens)
    {
        if (!tokens.Next.Is(",") || !tokens.AfterNext.Is("…") || !tokens.Peek(2).Is(","))
            return tokens.Accept("..");
        tokens.Position += 3;
        return true;
    }

    private static int Gap(Token sign) => sign.Is("<") ? 1 : 0;

    private static bool IsOrder(Token token) => token.Is("<") || token.Is("<=");

    private static bool IsFresh(ParseContext context, Token token) =>
        token is { Kind: TokenKind.Name, IsCapitalized: false } && !context.Names.Knows(token)
        && !FunctionParser.Words.Contains(token.Text) && NameParser.SubscriptAt(token.Text) < 0;

    private static Expression ParseBound(ParseContext context) => Bound(context, context.Terms.ParseSum());

    private static Expression Bound(ParseContext context, Expression number)
    {
        context.NoteLaterForm();
        number = context.Numbering.RequireNumber(number);
        return Operations.RequireKnown(number, "A bound").IsFractional
            ? throw number.At.Error("A bound must be a whole number, but this is a fraction.", Operation.WholeAdvice)
            : context.Folding.Simplify(number);
    }
}
