using System.Globalization;
using static Symbreak.Problems.Syntax.Operations;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// Recursive descent over one grammar for sets, numbers and formulas, since a bracket may open any of them.
/// Sorts are checked as the tree is built.
/// </summary>
internal sealed class ExpressionParser(TokenReader tokens, NameTable names, ParsedProblem parsed)
{
    private int depth;

    public Expression ParseFormula() => Require(ParseEquivalence(), Sort.Formula);

    public Expression ParseNumber() => Require(ParseSum(), Sort.Number);

    public Expression ParseSet() => Require(ParseSum(), Sort.Set);

    /// <summary>Parses what follows <c>SET in</c>.</summary>
    public int ParseFamily()
    {
        var token = tokens.Next;
        if (names.FamilyOf(token) is >= 0 and var family)
        {
            tokens.Take();
            return family;
        }

        throw token.Kind == TokenKind.Name && !names.Knows(token)
            ? names.UnknownFamily(token)
            : token.Error(
                $"Expected a family, but found {token}.",
                Hints.For(token) ?? "A set is 'in' a family, and a 'subset' of another set.");
    }

    private Expression Nested(Func<Expression> parse)
    {
        if (++depth > Limits.Nesting)
            throw Expression.TooDeep(tokens.Next);
        var expression = parse();
        depth--;
        return expression;
    }

    private Expression ParseEquivalence()
    {
        var left = ParseImplication();
        if (!tokens.Next.IsWord("iff"))
            return left;
        var both = Equivalence(tokens.Take(), Require(left, Sort.Formula), Require(ParseImplication(), Sort.Formula));
        return tokens.Next.IsWord("iff")
            ? throw tokens.Next.Error("'iff' cannot be part of a chain.", "Write '(P iff Q) and (Q iff R)'.")
            : both;
    }

    private Expression ParseImplication()
    {
        var premise = ParseJunction("or", Operator.Or, () => ParseJunction("and", Operator.And, ParseNegation));
        var at = tokens.Next;
        if (!tokens.Accept("implies"))
            return premise;
        Require(premise, Sort.Formula);
        return new Operation(at, Sort.Formula, Operator.Implies, premise, Require(Nested(ParseImplication), Sort.Formula));
    }

    private Expression ParseJunction(string word, Operator kind, Func<Expression> parseOperand)
    {
        var first = parseOperand();
        var at = tokens.Next;
        if (!at.Is(word))
            return first;
        List<Expression> operands = [Require(first, Sort.Formula)];
        while (tokens.Accept(word))
            operands.Add(Require(parseOperand(), Sort.Formula));
        return new Operation(at, Sort.Formula, kind, [.. operands]);
    }

    private Expression ParseNegation()
    {
        var at = tokens.Next;
        if (tokens.Accept("not"))
            return Operation.Not(at, Require(Nested(ParseNegation), Sort.Formula));
        return at.Is("forall") || at.Is("exists") || at.Is("no") ? ParseAggregate() : ParseRelation();
    }

    private Expression ParseRelation()
    {
        var left = ParseSum();
        var at = tokens.Next;
        if (at.Is("not") && (tokens.AfterNext.Is("in") || tokens.AfterNext.Is("subset")))
            return Operation.Not(tokens.Take(), ParseContainment(left));
        if (at.Is("in") || at.Is("subset"))
            return ParseContainment(left);

        var links = new List<Expression>();
        while (tokens.Next.IsComparison)
        {
            if (links.Count > 0 && (at.Is("!=") || tokens.Next.Is("!=")))
                throw tokens.Next.Error("'!=' cannot be part of a chain.", "Join the comparisons with 'and', or use 'distinct'.");
            var sign = tokens.Take();
            var right = ParseSum();
            links.Add(Compare(sign, left, right));
            left = right;
        }

        if (links.Count == 0 && tokens.Next.Kind is TokenKind.Name or TokenKind.Number && !tokens.Next.IsWord("iff"))
            throw tokens.Unexpected("an operator");
        return links switch { [] => left, [var only] => only, _ => new Operation(at, Sort.Formula, Operator.And, [.. links]) };
    }

    private Expression ParseContainment(Expression left)
    {
        var word = tokens.Take();
        if (word.Is("subset"))
            return new Operation(word, Sort.Formula, Operator.Subset, Require(left, Sort.Set), ParseSet());
        return left.Sort == Sort.Set || (left.Sort == Sort.Element && names.FamilyOf(tokens.Next) >= 0)
            ? new Membership(word, Require(left, Sort.Set), ParseFamily())
            : new Operation(word, Sort.Formula, Operator.ElementOf, Require(left, Sort.Element), ParseSet());
    }

    private Expression ParseSum()
    {
        var left = ParseProduct();
        while (tokens.Next is { Kind: TokenKind.Symbol, Text: "+" or "-" or "|" or "\\" or "^" })
        {
            if (tokens.Next.Is("^") && left.Sort == Sort.Number)
                throw tokens.Next.Error("'^' is the symmetric difference of two sets.", Hints.NoPowers);
            left = Combine(tokens.Take(), left, ParseProduct());
        }

        return left;
    }

    private Expression ParseProduct()
    {
        var left = ParseAtom();
        while (tokens.Next is { Kind: TokenKind.Symbol, Text: "*" or "/" or "%" or "&" })
            left = Combine(tokens.Take(), left, ParseAtom());
        return left;
    }

    private Expression ParseAtom()
    {
        var at = tokens.Next;
        switch (at.Kind, at.Text)
        {
            case (TokenKind.Name, _) when (at.IsWord("floor") || at.IsWord("ceil")) && tokens.AfterNext.Is("("):
            case (TokenKind.Symbol, "⌊" or "⌈"):
                return Nested(ParseRounding);
            case (TokenKind.Name, _):
                return names.Resolve(tokens.Take());
            case (TokenKind.Number, _):
                return long.TryParse(at.Text, CultureInfo.InvariantCulture, out var value) && value <= Limits.Number
                    ? new Constant(tokens.Take(), value)
                    : throw at.Error("This number is larger than the limit of 10^15.");
            case (TokenKind.Symbol, "-"):
                return Combine(tokens.Take(), new Constant(at, 0), Nested(ParseAtom));
            case (TokenKind.Symbol, "("):
                tokens.Take();
                return Closed(Nested(ParseEquivalence));
            case (TokenKind.Symbol, "all"):
                return new FixedSet(RequireGround(tokens.Take()), parsed.Ground.All.Mask);
            case (TokenKind.Symbol, "{"):
                return Nested(ParseListedSet);
            case (TokenKind.Symbol, "size" or "binomial"):
                return Nested(ParseFunction);
            case (TokenKind.Symbol, "count" or "sum"):
                return ParseAggregate();
            default:
                throw tokens.Unexpected("a set, a number or a formula", at.Is("|") ? "The size of S is 'size(S)'." : null);
        }
    }

    private Expression ParseListedSet()
    {
        var at = tokens.Take();
        Expression set = new FixedSet(at, 0);
        if (tokens.Accept("}"))
            return set;
        if (tokens.Next.IsCapitalized && (tokens.AfterNext.Is("in") || tokens.AfterNext.Is("subset") || tokens.AfterNext.Is(":")))
            throw at.Error("Braces can only list elements.", "To count sets, write 'count(S in F where ...)'.");
        do
            set = new Operation(at, Sort.Set, Operator.Union, set, Require(ParseSum(), Sort.Element));
        while (tokens.Accept(","));
        tokens.Expect("}");
        return set;
    }

    private Expression ParseFunction()
    {
        var name = tokens.Take();
        tokens.Expect("(");
        if (name.Is("size"))
            return Closed(new Operation(name, Sort.Number, Operator.Size, ParseSet()));
        var total = ParseNumber();
        tokens.Expect(",");
        return Closed(Combine(name, total, ParseNumber()));
    }

    private Expression ParseRounding()
    {
        var at = tokens.Take();
        var closing = at.Kind == TokenKind.Name ? ")" : at.Is("⌊") ? "⌋" : "⌉";
        if (closing == ")")
            tokens.Take();
        var argument = ParseNumber();
        tokens.Expect(closing);
        return Round(at, at.IsWord("floor") || at.Is("⌊") ? Operator.Floor : Operator.Ceiling, argument);
    }

    private Expression ParseAggregate() =>
        Nested(() => new AggregateParser(tokens, names, this).Parse(RequireGround(tokens.Take())));

    private Expression Closed(Expression expression)
    {
        tokens.Expect(")");
        return expression;
    }

    private Token RequireGround(Token at) =>
        parsed.Ground.Size > 0
            ? at
            : throw at.Error("The ground set is not declared yet.", "Put a statement such as 'ground 7' above this one.");
}
