namespace Symbreak.Problems.Syntax;

/// <summary>Parses a given set or family, which is the only place where elements are named.</summary>
internal sealed class FixedParser(ParseContext context)
{
    private const string Advice = "Write 'fixed P = {1, 2}', 'fixed P = {1..k}' or 'fixed A = {{1, 2}, {2, 3}}'.";

    private readonly TokenReader tokens = context.Tokens;

    /// <summary>Parses what follows <c>fixed</c>.</summary>
    public void Parse(Token start)
    {
        context.RequireGround(start);
        var name = tokens.ExpectName(capitalized: true, "a fixed set or family");
        tokens.Expect("=", Advice);
        if (!tokens.Next.Is("{") || !StartsSet(tokens.AfterNext))
        {
            var bits = ParseSet();
            context.Parsed.Fixed.Add(new FixedFamily([bits]));
            context.Names.Declare(name, new PlainMeaning(Sort.Set, use => new FixedSet(use, bits)));
            return;
        }

        var family = new FixedFamily(ParseMembers());
        context.Parsed.Fixed.Add(family);
        context.Names.Declare(
            name,
            new PlainMeaning(Sort.Family, use => FamilyExpression.Of(use, 0, set => new FixedMembership(use, set, family))));
    }

    private bool StartsSet(Token token) =>
        token.Is("{") || token.Is("all") || token.Is("[") || context.Names.Find(token)?.Sort == Sort.Set;

    private List<ulong> ParseMembers() => ParseItems(ParseSet);

    private ulong ParseSet()
    {
        var at = tokens.Next;
        if (at.Is("[") && tokens.Find(tokens.Position + 1, token => token.Is("..")) < 0)
            return Between(
                at, 1, context.Folding.Require(Operations.Require(context.Terms.ParseGroup("]"), Sort.Number), "An element"));
        if (at.Is("{"))
            return ParseItems(ParseElements).Aggregate(0UL, (set, elements) => set | elements);
        return StartsSet(at) && context.Terms.ParseAtom() is FixedSet set
            ? set.Bits
            : throw at.Error("Expected a set that is given by its elements.", Advice);
    }

    /// <summary>Parses <c>{ITEM, ITEM}</c>, or <c>{ITEM : BINDERS}</c> over integers.</summary>
    private List<ulong> ParseItems(Func<ulong> parseItem)
    {
        var at = tokens.Take();
        var head = tokens.Position;
        var colon = tokens.Find(head, token => token.Is(":"));
        if (colon < 0)
            return tokens.Accept("}") ? [] : ParseListUpTo("}");
        tokens.Position = colon + 1;
        return [.. new BinderParser(context, at) { IsEnclosed = true }.ForEachCase(ParseCase).SelectMany(items => items)];

        List<ulong> ParseCase(Binding binding)
        {
            if (binding.Binders.Length > 0 || (binding.Where is not null && !context.IsChecking))
                throw at.Error(
                    "Only integers and comparisons of them can build a fixed set.", "Use 'define' for other families.");
            tokens.Expect("}");
            var end = tokens.Position;
            tokens.Position = head;
            var items = ParseListUpTo(":");
            tokens.Position = end;
            return items;
        }

        List<ulong> ParseListUpTo(string closing)
        {
            List<ulong> items = [];
            do
                items.Add(parseItem());
            while (tokens.Accept(","));
            tokens.Expect(closing, Advice);
            return items;
        }
    }

    private ulong ParseElements()
    {
        var at = tokens.Next;
        var isFirst = tokens.Previous.Is("{");
        var first = ParseElement();

        // After '2, 4' the dots would mean steps of two.
        var isRun = isFirst ? RangeParser.AcceptDots(tokens) : tokens.Accept("..");
        return Between(at, first, isRun ? ParseElement() : first);
    }

    private long ParseElement()
    {
        if (StartsSet(tokens.Next))
            throw tokens.Next.Error("A set cannot hold both elements and sets.", Advice);
        var number = context.Terms.ParseNumber();
        return context.IsChecking ? 1 : context.Folding.Require(number, "An element");
    }

    private ulong Between(Token at, long first, long last)
    {
        var size = context.Parsed.Ground.Size;
        if (first > last)
            return 0;
        return first >= 1 && last <= size
            ? (ulong.MaxValue >> (int)((sizeof(ulong) * 8) - (last - first + 1))) << (int)(first - 1)
            : throw at.Error($"There is no element {(first < 1 ? first : last)}.", $"The elements are numbered 1..{size}.");
    }
}
