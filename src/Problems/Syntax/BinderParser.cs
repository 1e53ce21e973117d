namespace Symbreak.Problems.Syntax;

/// <summary>
/// Parses a list of binders with its conditions. Integer binders are unrolled: for each value, the rest of the list and all that
/// it governs are parsed again, with the name standing for that constant. A case that a constant condition rules out is left out,
/// and is parsed only if no other case has shown where the text ends.
/// </summary>
internal sealed class BinderParser(ParseContext context, Token keyword)
{
    private readonly TokenReader tokens = context.Tokens;
    private readonly NameTable names = context.Names;
    private readonly List<Binder> binders = [];
    private readonly List<Expression> conditions = [];
    private readonly List<(Sort Sort, long Value)> places = [];
    private readonly List<string> listed = [];

    /// <summary>The names since the last range, which the next may cover, each with the bound names before it.</summary>
    private readonly List<(BinderName Name, (int Names, int Slots) Mark)> open = [];

    private Action<Binding, bool> visit = (_, _) => { };
    private bool distinct;
    private int end = -1;

    /// <summary>Whether a last formula after a comma is the body, if no ':' follows.</summary>
    public bool MayEndInBody { get; init; }

    /// <summary>Whether a bracket ends the list, so that an 'and' after it can only start a condition.</summary>
    public bool IsEnclosed { get; init; }

    /// <summary>Whether these are a declaration's indices, where a range of integers needs no name.</summary>
    public bool AreIndices { get; init; }

    /// <summary>Whether the text at hand is a binder, as against a condition on the names bound before it.</summary>
    public bool IsAtBinder()
    {
        var (next, after) = (tokens.Next, tokens.AfterNext);
        if (RangeParser.IsAtChain(context))
            return true;
        if (next.Kind != TokenKind.Name)
            return false;
        if (names.IsFreeWord(next, "if") && !MayFollowName(after))
            return false;
        if (listed.Contains(next.Text))
            return after.Is(",") || after.Is(":");
        if (after.Is("["))
            return tokens.Find(tokens.Position + 2, token => token.Is("..")) >= 0;
        if (after.Is("!="))
            return IsFresh(next) || (IsFresh(tokens.Peek(2)) && !tokens.Peek(3).Opens);
        if (after.Is("="))
            return !next.IsCapitalized && !names.Knows(next);
        if (IsRange(after))
            return after.Is("in") || after.Is("subset") || !names.Knows(next);
        var goesOn = after.Text is "&" or "|" or "\\" or "^" or "+" or "-" or "*" or "/" or "%" or "(" or "not";
        return !RelationParser.IsRelation(after) && !after.IsWord("mod") && !(goesOn && after.Kind == TokenKind.Symbol);
    }

    /// <summary>Has the rest of the text parsed for each case, and gives the results of those that count.</summary>
    public List<T> ForEachCase<T>(Func<Binding, T> parseRest)
    {
        List<T> results = [];
        visit = (binding, counts) =>
        {
            var result = parseRest(binding);
            if (counts || !context.Parsed.UsesLaterForms)
                results.Add(result);
        };
        var mark = names.Mark;
        distinct = tokens.Accept("distinct");
        ParseFromBinder(counts: true);
        names.Unbind(mark);
        tokens.Position = end;
        return results;
    }

    private static bool IsRange(Token token) =>
        token is { Kind: TokenKind.Symbol, Text: "in" or "subset" or "⊊" or "⊋" } || token.IsWord("superset");

    private static bool MayFollowName(Token token) =>
        token.Kind == TokenKind.EndOfStatement || token.Closes || token.IsWord("iff")
        || token is { Kind: TokenKind.Symbol, Text: "," or ":" or "in" or "where" or "and" or "or" or "implies" };

    private void ParseFromBinder(bool counts)
    {
        if (ParseBinder() is { } range)
            Unroll(range, counts);
        else
            ParseAfterBinder(counts);
    }

    private void ParseAfterBinder(bool counts)
    {
        List<Expression> afterCommas = [];
        while (tokens.Accept(","))
        {
            if (!IsAtBinder() && !(AreIndices && RangeParser.IsAtBareRange(tokens)))
            {
                open.Clear();
                afterCommas.Add(ParseCondition());
                continue;
            }

            afterCommas.Clear();
            if ((IsRange(tokens.AfterNext) || tokens.AfterNext.Is(",")) && names.IsBound(tokens.Next))
                context.HiddenByComma.Add(tokens.Next);
            if (ParseBinder() is { } range)
            {
                Unroll(range, counts);
                return;
            }
        }

        Expression? body = null;
        if (MayEndInBody && afterCommas is [var last] && !tokens.Next.Is(":") && !IsAtWhere())
        {
            conditions.RemoveAt(conditions.Count - 1);
            body = last;
        }

        while (IsAtWhere() || (IsEnclosed && tokens.Next.Is("and")) || (IsEnclosed && tokens.Next.Is(",")))
        {
            tokens.Take();
            ParseCondition();
        }

        Visit(counts, body);
    }

    private bool IsAtWhere() => tokens.Next.Is("where") || tokens.Next.IsWord("with");

    private bool IsRuledOut() => conditions.Exists(condition => Folding.TruthOf(condition) == false);

    private Expression ParseCondition()
    {
        conditions.Add(context.CheckingIf(IsRuledOut(), context.Expressions.ParseFormula));
        return conditions[^1];
    }

    private void Visit(bool counts, Expression? body)
    {
        var isRuledOut = IsRuledOut();
        if (isRuledOut && end >= 0)
            return;
        if (distinct && places.Exists(place => place.Sort == Sort.Element) && places.Exists(place => place.Sort == Sort.Number))
            context.Numbering.MixedDistinct ??= keyword;
        var where = conditions is [var only] && !context.Parsed.UsesLaterForms ? only : Formulas.All(keyword, conditions);
        var isTrivial = conditions.Count == 0 || (context.Parsed.UsesLaterForms && Folding.TruthOf(where) == true);
        var binding = new Binding([.. binders], distinct, isTrivial ? null : where, [.. places]) { Body = body };
        end = context.CheckingIf(isRuledOut, () =>
        {
            visit(binding, counts && !isRuledOut);
            return tokens.Position;
        });
    }

    /// <summary>Parses one binder, and gives its range if that is one of integers.</summary>
    private IntegerRange? ParseBinder()
    {
        if (RangeParser.IsAtChain(context) || (AreIndices && RangeParser.IsAtBareRange(tokens)))
        {
            open.Clear();
            return RangeParser.IsAtChain(context) ? RangeParser.ParseChain(context) : RangeParser.ParseBareRange(context);
        }

        if (tokens.AfterNext.Is("!="))
        {
            ParseUnequal();
            return null;
        }

        var name = ParseName();
        if (!name.Name!.IsCapitalized && tokens.Next.Is("="))
        {
            open.Clear();
            return RangeParser.ParseAssigned(context, name);
        }

        if (IsRange(tokens.Next))
            return context.CheckingIf(IsRuledOut(), () => ParseRange(name));
        Bind(name);
        return null;
    }

    /// <summary>Parses <c>A != B in F</c>. Only a side that means nothing yet is bound.</summary>
    private void ParseUnequal()
    {
        var (leftName, left) = ParseSide();
        var sign = tokens.Take();
        var (rightName, right) = ParseSide();
        var last = rightName ?? leftName ?? throw sign.Error("This binds no name.", "Put a condition after 'where'.");
        if (leftName is not null && rightName is not null)
            Bind(leftName);
        if (!IsRange(tokens.Next))
            Bind(last);
        else if (context.CheckingIf(IsRuledOut(), () => ParseRange(last)) is not null)
            throw sign.Error("'!=' cannot be part of an integer binder.", "Write 'distinct i, j in 1..k', or use 'where'.");
        conditions.Add(Operations.Compare(
            context, sign, left ?? binders[right is null ? ^2 : ^1].Name, right ?? binders[^1].Name));

        (BinderName?, Expression?) ParseSide() => IsFresh(tokens.Next) && !tokens.AfterNext.Opens
            ? (ParseName(), null)
            : (null, context.CheckingIf(IsRuledOut(), context.Terms.ParseSum));
    }

    private bool IsFresh(Token token) => token.Kind == TokenKind.Name && !names.KnowsAsWritten(token) && !names.IsIndexed(token);

    private BinderName ParseName()
    {
        if (names.IsFamilyAsWritten(tokens.Next))
            throw tokens.Next.Error(
                $"{tokens.Next} is a family, and cannot be bound.", $"For its members, write 'S in {tokens.Next.Text}'.");
        var token = tokens.ExpectName();
        if (token.Text is "two" or "three" or "four" && (tokens.Next.Is("distinct") || tokens.Next.IsCapitalized))
            throw token.Error($"The word {token} is not needed.", "Leave it out, and write 'distinct' if the names must differ.");
        if (listed.Contains(token.Text))
            throw token.Error($"The name {token} is bound twice in this list.", "A quantifier's body follows a ':'.");
        listed.Add(token.Text);
        return tokens.Next.Is("[") ? context.CheckingIf(IsRuledOut(), () => RangeParser.ParseRun(context, token)) : new(token);
    }

    private void Bind(BinderName name)
    {
        context.RequireGround(keyword);
        open.Add((name, names.Mark));
        var token = name.Name!;
        var sort = token.IsCapitalized ? Sort.Set : Sort.Element;
        var slots = new List<BoundName>();
        while (slots.Count < name.Count)
            slots.Add(names.TakeSlot(token, sort));
        names.Bind(token, name.MeaningOf(sort, (use, i) => names.Mention(use, slots[i])));
        binders.AddRange(slots.Select(slot => new Binder(slot, null)));
        places.AddRange(slots.Select(_ => (sort, 0L)));
    }

    // The range also covers the names of the same kind just before it, back to one that has a range or that it mentions.
    private IntegerRange? ParseRange(BinderName name)
    {
        var token = name.Name!;
        var word = tokens.Take();
        if (!word.Is("in") && !token.IsCapitalized)
            throw token.Error(
                $"{token} is an element, since it does not start with a capital.",
                "Use a capital for a set, or 'in' for an element.");
        var outer = names.Mentioned;
        names.Mentioned = 0;
        var (range, upper) = !word.Is("in") ? (context.Terms.ParseSet(), null)
            : token.IsCapitalized ? (context.Terms.ParseFamily(), null)
            : RangeParser.ParseSetOrIntegers(context, token);
        var mentioned = names.Mentioned;
        names.Mentioned |= outer;
        var lastUncovered = open.FindLastIndex(other => other.Name.Name!.IsCapitalized != token.IsCapitalized
            || ((mentioned >> other.Mark.Slots) & ((1UL << other.Name.Count) - 1)) != 0);
        var covered = open[(lastUncovered + 1)..];
        var first = binders.Count - covered.Sum(other => other.Name.Count);
        if (upper is not null)
        {
            names.Unbind(covered.Count > 0 ? covered[0].Mark : names.Mark);
            Truncate(places, places.Count - (binders.Count - first));
            Truncate(binders, first);
            open.Clear();
            return new IntegerRange(word, [.. covered.Select(other => other.Name), name], range, upper);
        }

        Bind(name);
        open.Clear();
        for (var i = first; i < binders.Count; i++)
            Restrict(i, word, range);
        return null;
    }

    private void Restrict(int binder, Token word, Expression range)
    {
        var name = binders[binder].Name;
        if (context.Parsed.UsesLaterForms)
            context.Budget.Spend(word, range.Length);
        var condition = word.Text switch
        {
            "in" => Operations.In(context, word, name, range),
            "subset" => Operations.Subset(context, word, name, range),
            "⊊" => Operations.StrictSubset(context, word, name, range),
            "⊋" => Operations.StrictSubset(context, word, range, name),
            _ => Operations.Subset(context, word, range, name),
        };
        var parts = Formulas.Conjuncts(condition).ToList();
        binders[binder] = Formulas.TakeRange(name, parts);
        conditions.AddRange(parts);
    }

    private void Unroll(IntegerRange range, bool counts)
    {
        context.NoteLaterForm();
        var values = new long[range.Names.Sum(name => name.Count)];
        if (places.Count + values.Length > Limits.Nesting)
            throw range.At.Error($"More names are bound here than the limit of {Limits.Nesting}.");
        var isChecking = context.IsChecking || IsRuledOut();
        var taken = 0;
        foreach (var name in range.Names)
        {
            var first = taken;
            taken += name.Count;

            // If the range is 1..n, it does not matter whether a name that it covers was meant as an element.
            var isDoubtful = range.At.Is("in") && !ReferenceEquals(name, range.Names[^1])
                && (Folding.ValueOf(range.Lower), Folding.ValueOf(range.Upper)) != (1, context.Parsed.Ground.Size);
            if (name.Name is not null)
            {
                names.Bind(name.Name, name.MeaningOf(Sort.Number, (use, i) => isChecking
                    ? new Placeholder(use)
                    : new Constant(isDoubtful ? use with { SharesRange = true } : use, values[first + i])));
            }
        }

        var before = (
            tokens.Position, names.Mark, Binders: binders.Count, Conditions: conditions.Count,
            Places: places.Count, Listed: listed.Count);
        if (!isChecking)
        {
            var others = distinct ? places.Where(place => place.Sort == Sort.Number).Select(place => place.Value) : null;
            var unrolling = new Unrolling(context, range, others);
            foreach (var guards in unrolling.Assign(values))
            {
                conditions.AddRange(guards);
                ParseRest(counts);
            }
        }

        // What only checks stands for all values if the whole text is only checked, and for none otherwise.
        var standsForAll = counts && context.IsChecking;
        isChecking = true;
        if (end < 0)
            context.CheckingIf(true, () => ParseRest(standsForAll));

        bool ParseRest(bool counts) => context.Nested(() =>
        {
            places.AddRange(values.Select(value => (Sort.Number, value)));
            ParseAfterBinder(counts);
            tokens.Position = before.Position;
            names.Unbind(before.Mark);
            Truncate(binders, before.Binders);
            Truncate(conditions, before.Conditions);
            Truncate(places, before.Places);
            Truncate(listed, before.Listed);
            open.Clear();
            return true;
        });
    }

    private static void Truncate<T>(List<T> list, int count) => list.RemoveRange(count, list.Count - count);
}
