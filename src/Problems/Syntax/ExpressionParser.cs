using static Symbreak.Problems.Syntax.Operations;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// Recursive descent over one grammar for families, sets, numbers and formulas, since a bracket may open any of them.
/// Sorts are checked as the tree is built. This part has the connectives, above <see cref="RelationParser"/> and
/// <see cref="TermParser"/>.
/// </summary>
internal sealed class ExpressionParser(ParseContext context)
{
    private readonly TokenReader tokens = context.Tokens;
    private readonly RelationParser relations = new(context);

    /// <summary>Whether it is a word that may follow a formula, and so is not a missing operator's operand.</summary>
    public static bool EndsFormula(Token token) => token.IsWord("iff") || token.IsWord("then") || token.IsWord("with");

    public Expression ParseFormula() => Require(ParseAny(), Sort.Formula);

    /// <summary>Parses a text that is not part of a list, so that a comma does not end it.</summary>
    public Expression ParseWhole() => ParseTrailing(isInList: false) ?? ParseEquivalence();

    public Expression ParseAny() => ParseTrailing(isInList: true) ?? ParseEquivalence();

    public Expression ParseEquivalence()
    {
        var left = ParseImplication();
        if (!tokens.Next.IsWord("iff"))
            return left;
        var at = tokens.Take();
        var both = Equivalence(context, at, Require(left, Sort.Formula), Require(ParseImplication(), Sort.Formula));
        return tokens.Next.IsWord("iff")
            ? throw tokens.Next.Error("'iff' cannot be part of a chain.", "Write '(P iff Q) and (Q iff R)'.")
            : both;
    }

    /// <summary>
    /// Parses <c>P for all S in F</c>, or gives null. A quantifier governs the text before it if that text uses its first name,
    /// which means nothing yet.
    /// </summary>
    private Expression? ParseTrailing(bool isInList)
    {
        if (!tokens.HasQuantifierAfterTerm)
            return null;
        var head = tokens.Position;
        var stop = tokens.Find(head, token =>
            token is { Kind: TokenKind.Symbol, Text: "forall" or "exists" or "no" or ":" or "where" }
            || (isInList && token.Is(",")));
        if (stop <= head)
            return null;
        tokens.Position = stop;
        tokens.Accept(",");
        var name = Enumerable.Range(1, 3).Select(tokens.Peek)
            .FirstOrDefault(token => token.Kind == TokenKind.Name && !context.Names.KnowsAsWritten(token));
        if (tokens.IsQuantifierAfterTerm(tokens.Position) && !tokens.Next.StartsLine && name is not null
            && tokens.TextBetween(head, stop).Split(' ', '_').Contains(name.Text))
        {
            return tokens.Next.IsForAny
                ? throw tokens.Next.Error("After its formula, 'for any' can be read two ways.", "Write 'for all' or 'for some'.")
                : context.Nested(() => new AggregateParser(context).ParseTrailing(head));
        }

        tokens.Position = head;
        return null;
    }

    private Expression ParseImplication()
    {
        var premise = ParseDisjunction();
        return tokens.Next.Is("implies") ? ParseConclusion(tokens.Take(), premise) : premise;
    }

    private Expression ParseConclusion(Token at, Expression premise)
    {
        var truth = Folding.TruthOf(Require(premise, Sort.Formula));
        var conclusion = Require(context.CheckingIf(truth == false, () => context.Nested(ParseImplication)), Sort.Formula);
        return context.Parsed.UsesLaterForms && (truth ?? Folding.TruthOf(conclusion)) is not null
            ? Formulas.Any(at, Formulas.Not(premise), conclusion)
            : new Operation(at, Sort.Formula, Operator.Implies, premise, conclusion);
    }

    private Expression ParseDisjunction() => ParseJunction("or", Operator.Or, ParseConjunction());

    private Expression ParseConjunction() => ParseJunction("and", Operator.And, ParseNegation());

    private Expression ParseJunction(string word, Operator kind, Expression first)
    {
        var at = tokens.Next;
        if (!at.Is(word))
            return first;
        List<Expression> operands = [Require(first, Sort.Formula)];
        var isDecided = false;
        while (tokens.Accept(word))
        {
            isDecided |= Folding.TruthOf(operands[^1]) == (kind == Operator.Or);
            var operand = context.CheckingIf<Expression>(isDecided, kind == Operator.Or ? ParseConjunction : ParseNegation);
            operands.Add(Require(operand, Sort.Formula));
        }

        return context.Parsed.UsesLaterForms
            ? Formulas.Join(at, kind, operands)
            : new Operation(at, Sort.Formula, kind, [.. operands]);
    }

    private Expression ParseNegation()
    {
        var at = tokens.Next;
        if (tokens.Accept("not"))
            return Operation.Not(at, Require(context.Nested(ParseNegation), Sort.Formula));
        if (at.Is("forall") || at.Is("exists") || at.Is("no"))
            return context.Nested(new AggregateParser(context).ParseQuantifier);
        if ((at.IsWord("maximal") || at.IsWord("minimal"))
            && (tokens.AfterNext.IsCapitalized || context.Names.IsFamily(tokens.AfterNext)))
            return context.Nested(ParseMaximality);
        return context.Names.IsFreeWord(at, "if") ? context.Nested(ParseConditional) : relations.Parse();
    }

    private Expression ParseConditional()
    {
        var at = tokens.Take();
        var premise = ParseDisjunction();
        tokens.Accept(",");
        return tokens.AcceptWord("then")
            ? ParseConclusion(at, premise)
            : throw tokens.Unexpected("'then'", "Write 'if P then Q' or 'P implies Q'.");
    }

    private Expression ParseMaximality()
    {
        context.NoteLaterForm();
        var at = tokens.Take();
        var name = tokens.Next;
        var advice = $"Write '{at.Text} F: FORMULA', where F was declared by 'family'.";
        var family = (context.Names.Find(name) as PlainMeaning)?.Singletons;
        if (family is null)
            family = context.Terms.ParseFamily().Declared;
        else
            tokens.Take();
        if (family is null && !context.IsChecking)
            throw name.Error($"Only an unknown family can be {at.Text}.", advice);
        if (!tokens.Accept("where"))
            tokens.Expect(":", advice);
        var mark = context.Names.Mark;
        var changed = context.Names.TakeSlot(at, Sort.Set);
        var property = Require(ParseWhole(), Sort.Formula);
        context.Names.Unbind(mark);

        // A family's own condition is parsed before the family is listed, and is then refused for mentioning it.
        if (context.IsChecking)
            return Placeholder.Of(at, Sort.Formula);
        context.HasMaximality = true;
        var mayHold = context.Parsed.Families.ElementAtOrDefault(family!.Value)?.Condition;
        return new Maximality(context.Budget, at, family.Value, at.IsWord("maximal"), changed).Rewrite(property, mayHold);
    }
}
