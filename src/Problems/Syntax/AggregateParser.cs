namespace Symbreak.Problems.Syntax;

/// <summary>Parses one quantifier, count or sum, with its binders.</summary>
internal sealed class AggregateParser(TokenReader tokens, NameTable names, ExpressionParser expressions)
{
    private readonly List<Binder> binders = [];

    /// <summary>Parses what follows the keyword.</summary>
    public Expression Parse(Token keyword)
    {
        var outerNames = names.BoundCount;
        var isNumber = keyword.Text is "count" or "sum";
        if (isNumber)
            tokens.Expect("(");
        var distinct = tokens.Accept("distinct");
        do
            ParseBinder();
        while (tokens.Accept(","));
        var where = tokens.Accept("where") ? expressions.ParseFormula() : null;
        var body = ParseBody(keyword, where);
        if (isNumber)
            tokens.Expect(")", keyword.Is("count") && tokens.Next.Is(":") ? "A count takes its condition after 'where'." : null);
        names.Unbind(outerNames);

        if (isNumber && body!.HasUnknowns && (where?.HasUnknowns == true || binders.Exists(binder => binder.Range is Membership)))
        {
            throw keyword.Error(
                "This is not linear: both what is summed and what it is summed over depend on a family or an 'int'.",
                "To count pairs, write 'count(S, T in F where ...)'.");
        }

        var kind = isNumber ? Aggregation.Sum : keyword.Is("forall") ? Aggregation.ForAll : Aggregation.Exists;
        var aggregate = new Aggregate(keyword, kind, [.. binders], distinct, where, body);
        return keyword.Is("no") ? Operation.Not(keyword, aggregate) : aggregate;
    }

    private Expression? ParseBody(Token keyword, Expression? where)
    {
        if (keyword.Is("count"))
            return new Constant(keyword, 1);
        var goesOn = tokens.Next.Is(":") || (tokens.Next.Kind == TokenKind.Name && !tokens.Next.IsWord("iff"));
        if (keyword.Text is "exists" or "no" && !goesOn)
            return null;
        var advice = tokens.Next.Is("not") ? "Put a negated range after 'where'."
            : where is { Depth: > 1 } ? "A quantifier inside 'where' takes the first ':' for itself, unless it is in brackets."
            : null;
        tokens.Expect(":", advice);
        return keyword.Is("sum") ? expressions.ParseNumber() : expressions.ParseFormula();
    }

    private void ParseBinder()
    {
        if (names.IsFamilyAsWritten(tokens.Next))
            throw tokens.Next.Error(
                $"{tokens.Next} is a family, and cannot be bound.", $"For its members, write 'S in {tokens.Next.Text}'.");
        var token = tokens.ExpectName();
        if (binders.Exists(binder => binder.Name.At.Text == token.Text))
            throw token.Error($"The name {token} is bound twice in this list.", "A quantifier's body follows a ':'.");

        var word = tokens.Next;
        if (word.Is("subset") && !token.IsCapitalized)
            throw token.Error(
                $"{token} is an element, since it does not start with a capital.",
                "Use a capital for a set, or 'in' for an element.");
        if (!tokens.Accept("in") && !tokens.Accept("subset"))
        {
            binders.Add(new Binder(names.Bind(token), null));
        }
        else if (word.Is("in") && token.IsCapitalized)
        {
            var family = expressions.ParseFamily();
            AddWithRange(token, 0, name => new Membership(word, name, family));
        }
        else
        {
            if (!token.IsCapitalized && names.FamilyOf(tokens.Next) >= 0)
                throw token.Error(
                    $"{token} is an element, but the members of a family are sets.", "The name of a set starts with a capital.");
            var set = expressions.ParseSet();
            var kind = token.IsCapitalized ? Operator.Subset : Operator.ElementOf;
            AddWithRange(token, set.Names, name => new Operation(word, Sort.Formula, kind, name, set));
        }
    }

    // The range also covers the names of the same kind just before it, back to one that has a range or that it mentions.
    private void AddWithRange(Token token, ulong mentioned, Func<BoundName, Expression> rangeOf)
    {
        var last = names.Bind(token);
        binders.Add(new Binder(last, null));
        for (var i = binders.Count - 1; i >= 0; i--)
        {
            var name = binders[i].Name;
            if (binders[i].Range is not null || name.Sort != last.Sort || (mentioned & name.Names) != 0)
                break;
            binders[i] = new Binder(name, rangeOf(name));
        }
    }
}
