using System.Globalization;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// Parses a <c>family</c> or an <c>int</c> statement. Each name, and each value of its integer indices, is one declaration of the
/// core, with those values in its name: <c>C[1]</c>, or <c>y[{},2]</c> with a <c>{}</c> for a set and a <c>_</c> for an element.
/// What follows the names is parsed for each of them.
/// </summary>
internal sealed class UnknownsParser(ParseContext context)
{
    private const string IntAdvice = "An 'int' needs bounds, as in 'int z in 0..10'.";

    private readonly TokenReader tokens = context.Tokens;
    private readonly ParsedProblem parsed = context.Parsed;

    public void ParseFamilies(Token start)
    {
        if (parsed.Ground.Size == 0)
            throw start.Error("A family needs a ground set.", "Put a statement such as 'ground 7' above this one.");
        ParseNames(Sort.Family, parsed.Families, ParseFamily, (use, index, _) => Family(use, index));
    }

    /// <summary>Parses what follows <c>set</c>. An unknown set is a family of singletons, and stands for their union.</summary>
    public void ParseSets(Token start)
    {
        context.RequireGround(start);
        List<Token> sets = [];
        do
            sets.Add(tokens.ExpectName(capitalized: true, "a set"));
        while (tokens.Accept(","));
        var member = new BoundName(start, 0, Sort.Set);
        var within = tokens.Accept("subset") ? Operations.RequireKnown(context.Terms.ParseSet(), "What a set lies in") : null;
        var condition = Formulas.All(
            start,
            Formulas.Equal(start, Operations.Size(context, start, member), new Constant(start, 1)),
            within is null ? null : Operations.Subset(context, start, member, within));
        foreach (var name in sets)
        {
            var index = parsed.Families.Count;
            parsed.Families.Add(new FamilyDeclaration(name, context.Finish(condition, 1)));
            context.Names.Declare(name, new PlainMeaning(Sort.Set, use => Elements(use, index)) { Singletons = index });
        }
    }

    public void ParseNumbers() =>
        ParseNames(Sort.Number, parsed.Numbers, ParseNumber, (use, index, others) => new UnknownNumber(use, index, others));

    private static FamilyExpression Family(Token use, int index) =>
        FamilyExpression.Of(use, 0, set => new Membership(use, set, index));

    private static Expression Elements(Token use, int family)
    {
        var element = new BoundName(use, 0, Sort.Element);
        return BraceParser.Select(use, element, new Membership(use, BraceParser.Singleton(element), family));
    }

    private static string Spell((Sort Sort, long Value) place) => place.Sort switch
    {
        Sort.Set => "{}",
        Sort.Element => "_",
        _ => place.Value.ToString(CultureInfo.InvariantCulture),
    };

    private void ParseNames<T>(
        Sort sort, List<T> declarations, Func<Token, Binding?, T> parseRest, Func<Token, int, Expression[], Expression> useOf)
    {
        var rest = tokens.Find(tokens.Position, token => token.Is("of") || token.Is("in") || token.Is("subset"));
        var end = -1;
        do
        {
            if (end >= 0)
                context.NoteLaterForm();

            // Papers call some families by small Greek letters.
            var name = sort == Sort.Family && tokens.Next.Text is [>= 'α' and <= 'ω', ..]
                ? tokens.ExpectName()
                : tokens.ExpectName(capitalized: sort == Sort.Family, sort == Sort.Family ? "a family" : "a number");
            if (tokens.Accept("["))
                ParseIndexed(name);
            else
                ParsePlain(name);
        }
        while (tokens.Accept(","));
        if (rest >= 0 && tokens.Position != rest)
            throw tokens.Unexpected(sort == Sort.Family ? "'of'" : "'in'", tokens.Next.StartsLine ? Hints.SameColumn : null);
        tokens.Position = end;

        T ParseRest(Token symbol, Binding? binding)
        {
            var position = tokens.Position;
            tokens.Position = rest >= 0 ? rest : position;
            var declaration = parseRest(symbol, binding);
            end = tokens.Position;
            tokens.Position = position;
            return declaration;
        }

        // A family is known in its own condition, so that the error there says why it cannot be used.
        void ParsePlain(Token name)
        {
            var index = declarations.Count;
            var meaning = new PlainMeaning(sort, use => useOf(use, index, []));
            if (sort == Sort.Family)
                context.Names.Declare(name, meaning);
            declarations.Add(ParseRest(name, null));
            if (sort != Sort.Family)
                context.Names.Declare(name, meaning);
        }

        void ParseIndexed(Token name)
        {
            context.NoteLaterForm();
            Sort[]? sorts = null;
            var cases = new BinderParser(context, name) { AreIndices = true, IsEnclosed = true }.ForEachCase(binding =>
            {
                tokens.Expect("]");
                var these = Array.ConvertAll(binding.Places, place => place.Sort);
                if (sorts is null || !context.IsChecking)
                    sorts = these;
                var symbol = name with { Text = $"{name.Text}[{string.Join(',', binding.Places.Select(Spell))}]" };
                var integers = binding.Places.Where(place => place.Sort == Sort.Number).Select(place => place.Value).ToArray();
                return (Sorts: these, Integers: integers, Declaration: ParseRest(symbol, binding));
            });
            Dictionary<string, int> indexOf = [];
            foreach (var (these, integers, declaration) in cases)
            {
                if (!these.SequenceEqual(sorts!))
                    throw name.Error($"The number of indices of {name} varies.", "Declare an 'int' for each number of indices.");
                indexOf.Add(string.Join(", ", integers), declarations.Count);
                declarations.Add(declaration);
            }

            var range = cases.Count == 0
                ? "it has none"
                : $"it is declared for {Span(indexOf.Keys.First(), indexOf.Keys.Last())}";
            context.Names.Declare(name, new IndexedMeaning(sort, sorts!, Find, range));

            Expression? Find(Token use, long[] integers, Expression[] others) =>
                indexOf.TryGetValue(string.Join(", ", integers), out var index) ? useOf(use, index, others) : null;
        }
    }

    private static string Span(string first, string last) =>
        first.Contains(',') ? $"indices from [{first}] to [{last}]" : $"indices from {first} to {last}";

    private FamilyDeclaration ParseFamily(Token name, Binding? binding)
    {
        if (binding is { Binders.Length: > 0 } || (binding?.Where is not null && !context.IsChecking))
            throw name.Error(
                "Families can only be indexed by integers.", "Write 'family C[1..k]', or use 'int m[S, T] in 0..1'.");
        var mark = context.Names.Mark;
        Expression? condition = null;
        if (tokens.Accept("of"))
        {
            context.Names.Bind(tokens.ExpectName(capitalized: true, "a set"));
            if (!tokens.AcceptWord("with"))
                tokens.Expect("where", "Write 'family F of S where size(S) = k'.");
            condition = context.Expressions.ParseFormula();
        }
        else if (tokens.Next.Is("subset"))
        {
            context.NoteLaterForm();
            var at = tokens.Take();
            condition = context.Terms.ParseFamily().Contains(context.Budget, at, context.Names.TakeSlot(at, Sort.Set));
        }

        context.Names.Unbind(mark);
        return new FamilyDeclaration(
            name,
            condition is null ? null : context.Finish(Operations.RequireKnown(condition, "The condition on a family's sets"), 1));
    }

    private NumberDeclaration ParseNumber(Token name, Binding? binding)
    {
        var indices = binding is null or { Binders: [], Where: null } ? null : binding.Over(name, Aggregation.Exists, null);
        if (indices is { HasUnknowns: true })
            throw name.Error(
                "The indices of an 'int' cannot depend on a family or an 'int'.", "Declare it for all sets instead.");
        tokens.Expect("in", IntAdvice);
        var lower = ParseBound();
        tokens.Expect("..", IntAdvice);
        return new NumberDeclaration(name, lower, ParseBound())
        { Indices = indices is null ? null : (Aggregate)context.Finish(indices) };

        Expression ParseBound() =>
            context.Finish(Operations.RequireKnown(context.Terms.ParseNumber(), "A bound"), binding?.Binders.Length ?? 0);
    }
}
