using static Symbreak.Problems.Syntax.Operations;

namespace Symbreak.Problems.Syntax;

/// <summary>Parses a term and the relations that follow it. A chain of them is the conjunction of its links.</summary>
internal sealed class RelationParser(ParseContext context)
{
    private readonly TokenReader tokens = context.Tokens;

    public static bool IsRelation(Token token) =>
        token.IsComparison
        || token is { Kind: TokenKind.Symbol, Text: "in" or "subset" or "⊊" or "⊋" or "∋" or "≡" }
        || token.IsWord("superset");

    public Expression Parse()
    {
        var left = context.Terms.ParseSum();
        var at = tokens.Next;
        if (left.Sort is Sort.Set or Sort.Element && IsAtFurtherMembers())
            return ParseMembers(left);
        if (left.Sort is Sort.Number or Sort.Element && at.IsBar)
            return Divides(context, tokens.Take(), left, context.Terms.ParseSum());
        var links = new List<Expression>();
        Token? negative = null;
        while (IsRelation(tokens.Next) || (tokens.Next.Is("not") && IsRelation(tokens.AfterNext)))
        {
            var start = tokens.Next;
            var isNegated = tokens.Accept("not");
            var sign = tokens.Take();

            // Only in '{} != S subset T' do papers agree on what a chain with a negation says.
            if (links.Count > 0
                && (isNegated || sign.Is("!=") || (negative is not null && !(negative.Is("!=") && sign.Is("subset")))))
            {
                throw start.Error(
                    $"{negative ?? start} cannot be part of a chain.", "Join the comparisons with 'and', or use 'distinct'.");
            }

            negative = isNegated || sign.Is("!=") ? start : null;
            if (links.Count > 0 && context.Parsed.UsesLaterForms)
                context.Budget.Spend(sign, left.Length);
            var (link, right) = ParseRelation(left, sign, isFirst: links.Count == 0);
            links.Add(isNegated ? Operation.Not(start, link) : link);
            left = right;
        }

        if (links.Count == 0 && tokens.Next.Kind is TokenKind.Name or TokenKind.Number
            && !ExpressionParser.EndsFormula(tokens.Next))
            throw tokens.Unexpected("an operator");
        return links switch
        {
            [] => left,
            [var only] => only,
            _ when context.Parsed.UsesLaterForms => Formulas.All(at, links),
            _ => new Operation(at, Sort.Formula, Operator.And, [.. links]),
        };
    }

    private bool IsAtFurtherMembers()
    {
        var distance = 0;
        while (distance < Limits.NamesInScope
            && tokens.Peek(distance).Is(",") && tokens.Peek(distance + 1).Kind == TokenKind.Name)
            distance += 2;
        return distance > 0 && tokens.Peek(distance).Is("in");
    }

    /// <summary>Parses the rest of <c>A, B in F</c>.</summary>
    private Expression ParseMembers(Expression first)
    {
        List<Expression> members = [first];
        while (tokens.Accept(","))
            members.Add(context.Terms.ParseAtom());
        var word = tokens.Expect("in");
        var whole = first.Sort == Sort.Set ? context.Terms.ParseFamily() : context.Terms.ParseSet();
        context.Budget.Spend(word, (long)whole.Length * members.Count);
        return Formulas.All(word, members.ConvertAll(member => In(context, word, member, whole)));
    }

    /// <summary>Whether numbers follow <c>NUMBER in</c>.</summary>
    private bool IsAtValues(Expression number)
    {
        if (number.Sort != Sort.Number)
            return number.Sort == Sort.Element && tokens.Next.Kind == TokenKind.Number;
        var first = tokens.Next.Is("{") ? tokens.AfterNext : tokens.Next;
        var isNumber = first.Kind == TokenKind.Number || first.Is("-") || first.Is("size") || first.IsBar
            || context.Names.Find(first)?.Sort == Sort.Number;
        var isSelection = tokens.Next.Is("{") && tokens.Find(tokens.Position + 1, token => token.Is(":")) >= 0;

        // A definition's parameter may be an element, and is checked as one if the braces start with another such parameter.
        var mayBeSet = number is Placeholder { MayBeElement: true } && tokens.Next.Is("{")
            && context.Names.Find(first) is PlainMeaning plain && plain.Of(first) is Placeholder { MayBeElement: true };
        return isNumber && !isSelection && !mayBeSet;
    }

    /// <summary>Parses what follows <c>NUMBER in</c>: <c>{a, b}</c>, <c>a..b</c> or <c>{a..b}</c>.</summary>
    private Expression ParseValues(Expression number, Token word)
    {
        var isBraced = tokens.Accept("{");
        List<Expression> ways = [];
        do
        {
            var value = context.Terms.ParseNumber();
            context.Budget.Spend(word, 2L * number.Length);
            var isRun = ways.Count == 0 ? RangeParser.AcceptDots(tokens) : tokens.Accept("..");
            if (!isRun && !isBraced)
                throw tokens.Unexpected("'..'", "A number can be in a list such as '{0, 2}', or in a range such as '1..k'.");
            var atMost = word with { Text = "<=" };
            ways.Add(isRun
                ? Formulas.All(
                    word, Compare(context, atMost, value, number), Compare(context, atMost, number, context.Terms.ParseNumber()))
                : Compare(context, word with { Text = "=" }, number, value));
        }
        while (isBraced && tokens.Accept(","));
        if (isBraced)
            tokens.Expect("}");
        return Formulas.Any(word, ways);
    }

    private (Expression Link, Expression Right) ParseRelation(Expression left, Token sign, bool isFirst)
    {
        if (sign.Is("in") && IsAtValues(left))
            return (ParseValues(left, sign), Formulas.Of(sign, true));
        var terms = context.Terms;
        var leftIsRemainder = terms.EndsInMod(left);
        var right = sign.Is("in") && left.Sort == Sort.Set ? terms.ParseFamily() : terms.ParseSum(stopsAtMod: sign.Is("≡"));
        if (sign.Is("≡") || (tokens.Next.Is(Phrases.Modulo) && sign.Text is "=" or "!="))
            return (ParseCongruence(left, sign, right, isFirst), right);
        if (sign.Text is "=" or "!=" && terms.EndsInMod(right) && !leftIsRemainder)
        {
            throw sign.Error(
                "This may be a congruence, or an equation with a remainder on its right.",
                "Write 'a = b (mod m)' for the first, and 'a = b % m' for the second.");
        }

        var link = Letters.Plain(sign.Text) switch
        {
            "in" => In(context, sign, left, right),
            "∋" => In(context, sign, right, left),
            "subset" => Subset(context, sign, left, right),
            "superset" => Subset(context, sign, right, left),
            "⊊" => StrictSubset(context, sign, left, right),
            "⊋" => StrictSubset(context, sign, right, left),
            _ => Compare(context, sign, left, right),
        };
        return (link, right);
    }

    private Expression ParseCongruence(Expression left, Token sign, Expression right, bool isFirst)
    {
        var isBracketed = tokens.Accept(Phrases.Modulo);
        if (!isBracketed && !tokens.AcceptWord("mod"))
            throw tokens.Unexpected("'(mod m)'", "A congruence is written 'a ≡ b (mod m)'. An equivalence is 'P iff Q'.");
        var modulus = context.Terms.ParseNumber();
        if (isBracketed)
            tokens.Expect(")");
        if (!isFirst || IsRelation(tokens.Next))
            throw sign.Error("A congruence cannot be part of a chain.", "Join the congruences with 'and'.");
        var difference = Combine(context, sign, Operator.Subtract, left, right);
        var divides = Formulas.Equal(
            sign, Combine(context, sign, Operator.Remainder, difference, modulus), new Constant(sign, 0));
        return sign.Is("!=") ? Operation.Not(sign, divides) : divides;
    }
}
