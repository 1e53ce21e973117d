using static Symbreak.Problems.Syntax.Operations;

namespace Symbreak.Problems.Syntax;

/// <summary>Parses a set or a family in braces: a list, <c>{S in F : CONDITION}</c> or <c>{SET : BINDERS}</c>.</summary>
internal sealed class BraceParser(ParseContext context)
{
    private readonly TokenReader tokens = context.Tokens;

    public static Expression Singleton(Expression element) =>
        new Operation(element.At, Sort.Set, Operator.Union, new FixedSet(element.At, 0), element);

    /// <summary>At the '}' of <c>{TERM : BINDERS}</c>, when the names are bound, goes back to parse the term.</summary>
    public static Expression ParseHead(ParseContext context, int head, int colon)
    {
        var tokens = context.Tokens;
        tokens.Expect("}");
        var end = tokens.Position;
        tokens.Position = head;
        var term = context.Folding.Simplify(context.Terms.ParseSum());
        if (tokens.Position != colon)
            throw tokens.Unexpected("':'");
        tokens.Position = end;
        return term;
    }

    public Expression Parse()
    {
        var at = tokens.Take();
        if (tokens.Accept("}"))
            return new FixedSet(at, 0);
        var head = tokens.Position;
        var colon = FindSeparator();
        if (tokens.Next.Kind == TokenKind.Name && RelationParser.IsRelation(tokens.AfterNext))
            return ParseSelection(at);
        var isNewName = tokens.Next.Kind == TokenKind.Name && !context.Names.Knows(tokens.Next);
        if (colon < 0 && isNewName && (tokens.AfterNext.IsBar || tokens.AfterNext.Is("where")))
            colon = head + 1;
        if (colon < 0)
            return ParseList(at);

        context.NoteLaterForm();
        var isName = colon == head + 1 && tokens.Next.Kind == TokenKind.Name;
        tokens.Position = colon + 1;
        var isCondition = isNewName && context.Names.KnowsAsWritten(tokens.Next);
        if (!isName || tokens.Next.Is("distinct") || (!isCondition && new BinderParser(context, at).IsAtBinder()))
            return ParseImage(at, head, colon);
        tokens.Position = head;
        return ParseSelection(at);
    }

    /// <summary>The place of the ':', or of a bar that binders follow, or -1.</summary>
    private int FindSeparator()
    {
        var head = tokens.Position;
        var place = head - 1;
        bool isSeparator;
        do
        {
            place = tokens.Find(place + 1, token => token.Is(":") || token.IsBar);
            tokens.Position = Math.Max(place, head);
            var distance = 1;
            while (distance < Limits.NamesInScope
                && tokens.Peek(distance).Kind == TokenKind.Name && tokens.Peek(distance + 1).Is(","))
                distance += 2;
            isSeparator = tokens.Next.Is(":") || (tokens.Peek(distance).Kind == TokenKind.Name
                && tokens.Peek(distance + 1) is { Kind: TokenKind.Symbol, Text: "in" or "subset" });
        }
        while (place >= 0 && !isSeparator);
        tokens.Position = head;
        context.Terms.NoteSeparator(place);
        return place;
    }

    private Expression ParseList(Token at)
    {
        List<Expression> items = [];
        do
            items.Add(context.Terms.ParseSum());
        while (tokens.Accept(","));
        tokens.Expect("}", "A family of sets is written '{S & X : S in F}' or '{S in F : CONDITION}'.");
        if (items[0].Sort != Sort.Set)
        {
            return items.Aggregate<Expression, Expression>(new FixedSet(at, 0), (set, item) => new Operation(
                at,
                Sort.Set,
                Operator.Union,
                set,
                Numbering.MayBeElement(item) ? context.Numbering.Singleton(item) : Require(item, Sort.Element)));
        }

        context.NoteLaterForm();
        return FamilyExpression.Listed(at, items.ConvertAll(item => Require(item, Sort.Set)));
    }

    private Expression ParseSelection(Token at)
    {
        const string Advice = "Write '{S in F : CONDITION}', or '{S & T : S, T in F}' for several names.";
        context.NoteLaterForm();
        var name = tokens.Next;
        var selections = new BinderParser(context, at) { IsEnclosed = true }.ForEachCase(binding =>
        {
            if (binding.Places is not [(not Sort.Number, _)])
                throw name.Error("Braces can select by one set or one element only.", Advice);
            List<Expression?> conditions = [binding.Binders[0].Range, binding.Where];
            for (var isFirst = true; isFirst ? tokens.Accept(":") || tokens.Accept("|") : tokens.Accept(","); isFirst = false)
            {
                var isRuledOut = conditions.Exists(condition => Folding.TruthOf(condition) == false);
                conditions.Add(context.CheckingIf(isRuledOut, context.Expressions.ParseFormula));
            }

            tokens.Expect("}", Advice);
            return Select(at, binding.Binders[0].Name, Formulas.All(at, conditions));
        });
        return selections is [var only] ? only : name.IsCapitalized ? FamilyExpression.Listed(at, []) : new FixedSet(at, 0);
    }

    public static Expression Select(Token at, BoundName name, Expression condition) =>
        name.Sort == Sort.Set
            ? new FamilyExpression(at, name, condition)
            : Formulas.Over(at, Aggregation.Union, [name], distinct: false, condition, Singleton(name));

    /// <summary>A set belongs to an image if some case of the binders gives it. An image of elements is their union.</summary>
    private Expression ParseImage(Token at, int head, int colon)
    {
        var mark = context.Names.Mark;
        var member = context.Names.TakeSlot(at, Sort.Set);
        var sort = Sort.Set;
        var copies = new BinderParser(context, at) { IsEnclosed = true }.ForEachCase(binding =>
        {
            var image = ParseHead(context, head, colon);
            sort = image.Sort == Sort.Set ? Sort.Set : Sort.Element;
            if (image is { Sort: Sort.Number } and not Placeholder { MayBeElement: true })
                throw image.At.Error(
                    "A set cannot hold arbitrary numbers.", "Write '{z : exists x, y in A: z = x + y}' for those in 1..n.");
            image = Require(image, sort);
            return sort == Sort.Set ? Gives(at, binding, image, member) : binding.Over(at, Aggregation.Union, Singleton(image));
        });
        context.Names.Unbind(mark);
        return sort == Sort.Set
            ? new FamilyExpression(at, member, Formulas.Any(at, copies))
            : Balanced(context, at, Operator.Union, [new FixedSet(at, 0), .. copies]);
    }

    private Expression Gives(Token at, Binding binding, Expression image, BoundName member)
    {
        if (binding.Binders is [var (name, range)] && image is BoundName { Slot: var slot } && slot == name.Slot)
            return Substitution.Replace(context.Budget, Formulas.All(at, range, binding.Where), slot, member);
        var isImage = Formulas.Equal(at, image, member);
        return binding.Binders.Length == 0
            ? Formulas.All(at, binding.Where, isImage)
            : binding.Over(at, Aggregation.Exists, isImage);
    }
}
