namespace Symbreak.Problems.Syntax;

/// <summary>
/// Parses one quantifier, count, sum, extremum, union or intersection. Each choice of values for its integer binders gives an
/// aggregate over the other binders, and these are joined by the aggregate's own operator.
/// </summary>
internal sealed class AggregateParser(ParseContext context)
{
    private const string Greedy = "A quantifier inside 'where' takes the first ':' for itself, unless it is in brackets.";

    private readonly TokenReader tokens = context.Tokens;

    /// <summary>The greatest or least of the terms of some sums.</summary>
    public static Expression Extreme(Token at, bool isMax, List<Aggregate> ranges)
    {
        if (!ranges.TrueForAll(range => range is { Binders: [], Where: null, Body: Constant }))
            return new Extremum(at, isMax, [.. ranges]);
        var values = ranges.Select(range => ((Constant)range.Body!).Value).DefaultIfEmpty();
        return new Constant(at, isMax ? values.Max() : values.Min());
    }

    public Expression ParseQuantifier()
    {
        var keyword = tokens.Take();
        if (keyword.Is("exists") && tokens.Accept("!"))
            return ParseExactlyOne(keyword);
        var binders = new BinderParser(context, keyword) { MayEndInBody = keyword.Is("forall") };
        return Quantify(keyword, binders, binding => binding.Body ?? ParseBody(keyword, binding.Where));
    }

    /// <summary>Parses a quantifier that follows its body, which starts at the given place.</summary>
    public Expression ParseTrailing(int head)
    {
        var stop = tokens.Position;
        var keyword = tokens.Take();
        var connective = tokens.Find(head, token => token.IsWord("iff") || token.Is("and") || token.Is("or")
            || (keyword.Is("exists") && (token.Is("implies") || token.IsWord("then"))));
        if ((connective >= 0 && connective < stop) || tokens.Find(head, token => token.Is("not")) == head)
            throw keyword.Error(
                "It is unclear how far back this quantifier reaches.", "Put it first, or put its body in brackets.");
        return Quantify(keyword, new BinderParser(context, keyword), _ =>
        {
            var end = tokens.Position;
            tokens.Position = head;
            var body = Operations.Require(context.Expressions.ParseEquivalence(), Sort.Formula);
            tokens.Accept(",");
            if (tokens.Position != stop)
                throw tokens.Unexpected("the quantifier");
            tokens.Position = end;
            return body;
        });
    }

    private Expression ParseExactlyOne(Token keyword)
    {
        context.NoteLaterForm();
        var one = new Constant(keyword, 1);
        var counts = new BinderParser(context, keyword).ForEachCase(binding =>
            (binding with { Where = Formulas.All(keyword, binding.Where, ParseBody(keyword, binding.Where)) })
                .Over(keyword, Aggregation.Sum, one));
        return Formulas.Equal(
            keyword, Operations.Balanced(context, keyword, Operator.Add, [new Constant(keyword, 0), .. counts]), one);
    }

    private static Expression Quantify(Token keyword, BinderParser binders, Func<Binding, Expression?> parseBody)
    {
        var kind = keyword.Is("forall") ? Aggregation.ForAll : Aggregation.Exists;
        var copies = binders.ForEachCase(binding =>
        {
            var body = parseBody(binding);
            if (binding.Binders.Length > 0)
                return binding.Over(keyword, kind, body);
            return kind == Aggregation.Exists
                ? Formulas.All(keyword, binding.Where, body)
                : Formulas.Any(keyword, binding.Where is null ? null : Formulas.Not(binding.Where), body);
        });
        var joined = copies is [Aggregate only]
            ? only
            : Formulas.Join(keyword, keyword.Is("forall") ? Operator.And : Operator.Or, copies);
        return keyword.Is("no") ? Operation.Not(keyword, joined) : joined;
    }

    /// <summary>Parses what follows the function's word: <c>(BINDERS: TERM)</c> or <c>_{BINDERS} TERM</c>.</summary>
    public Expression ParseFunction(Token at, string word)
    {
        var kind = word switch { "union" => Aggregation.Union, "intersection" => Aggregation.Intersection, _ => Aggregation.Sum };
        var isSubscript = word != "count" && tokens.Accept("_{");
        if (!isSubscript)
            tokens.Expect("(", word == "count" ? "Write 'count(S in F where ...)'." : $"Write '{word}(S in F: ...)'.");
        var copies = new BinderParser(context, at) { IsEnclosed = true }.ForEachCase(binding =>
        {
            var body = word == "count" ? new Constant(at, 1) : ParseTerm(kind, isSubscript);
            if (!isSubscript)
                tokens.Expect(")", word == "count" && tokens.Next.Is(":") ? "A count takes its condition after 'where'." : null);
            var copy = binding.Over(at, kind, body);
            if (body.HasUnknowns && (binding.Where?.HasUnknowns == true || binding.Binders.Any(each => each.Range is Membership)))
                context.NoteLaterForm();
            return copy;
        });
        if (word is "max" or "min")
            return Extreme(at, word == "max", copies);
        if (copies.Count == 0)
        {
            return kind == Aggregation.Sum
                ? new Constant(at, 0)
                : new FixedSet(context.RequireGround(at), kind == Aggregation.Union ? 0 : context.Parsed.Ground.All.Mask);
        }

        var joining =
            kind switch { Aggregation.Sum => Operator.Add, Aggregation.Union => Operator.Union, _ => Operator.Intersection };
        var terms = copies.Select(copy => copy is { Binders: [], Where: null } ? context.Folding.Seal(copy.Body!) : copy);
        return Operations.Balanced(context, at, joining, [.. terms]);
    }

    /// <summary>Parses the <c>{NUMBER : BINDERS}</c> after <c>max</c> or <c>min</c>, given the place of its ':'.</summary>
    public Expression ParseExtremeOfImage(Token at, bool isMax, int colon)
    {
        var head = tokens.Position + 1;
        tokens.Position = colon + 1;
        return Extreme(at, isMax, new BinderParser(context, at) { IsEnclosed = true }.ForEachCase(binding =>
            binding.Over(at, Aggregation.Sum, context.Numbering.RequireNumber(BraceParser.ParseHead(context, head, colon)))));
    }

    private Expression ParseTerm(Aggregation kind, bool isSubscript)
    {
        if (isSubscript)
            tokens.Expect("}");
        else
            tokens.Expect(":", tokens.Next.Is("not") ? "Put a negated range after 'where'." : null);
        var term = isSubscript ? context.Terms.ParseProduct() : context.Terms.ParseSum();
        if (kind == Aggregation.Sum)
            return context.Folding.Simplify(context.Numbering.RequireNumber(term));
        return term is { Sort: Sort.Element } or Placeholder { MayBeElement: true }
            ? BraceParser.Singleton(term)
            : Operations.Require(term, Sort.Set);
    }

    private Expression? ParseBody(Token keyword, Expression? where)
    {
        // Papers put nothing between two quantifiers, and a comma between a condition and the body.
        if (tokens.Next is { Kind: TokenKind.Symbol, Text: "forall" or "exists" or "no", StartsLine: false }
            || (keyword.Is("forall") && tokens.Accept(",")))
            return context.Expressions.ParseFormula();
        var goesOn = tokens.Next.Is(":") || (tokens.Next.Kind == TokenKind.Name && !ExpressionParser.EndsFormula(tokens.Next));
        if (!keyword.Is("forall") && !goesOn)
            return null;
        var advice = tokens.Next.Is("not") ? "Put a negated range after 'where'."
            : tokens.Next.Kind == TokenKind.EndOfStatement && keyword.Is("forall") && where is not null
                ? $"Write 'forall S in F where CONDITION: BODY'. {(where.HasAggregates ? Greedy : "")}".TrimEnd()
            : where is { HasAggregates: true } ? Greedy
            : null;
        tokens.Expect(":", advice);
        return context.Expressions.ParseFormula();
    }
}
