namespace Symbreak.Problems.Syntax;

/// <summary>Parses a problem's statements in order. A name must be declared before it is used.</summary>
internal sealed class StatementParser
{
    private readonly ProblemSource source;
    private readonly TokenReader tokens;
    private readonly NameTable names;
    private readonly ParsedProblem parsed;
    private readonly ParseContext context;

    private StatementParser(ProblemSource source, SourceText text)
    {
        this.source = source;
        var all = new Lexer(text).ReadAll();
        StrayIndents.Warn(all);
        parsed = new ParsedProblem { Text = text, Description = Lexer.OpeningComment(text.Text), Compiler = source.Compiler };
        context = new ParseContext(all, parsed);
        tokens = context.Tokens;
        names = context.Names;
    }

    public static ParsedProblem Parse(ProblemSource source)
    {
        var text = new SourceText(source.Name, source.Text);
        if (text.Text.Length > Limits.ProblemFileBytes)
            throw text.Error($"The text is larger than the limit of {Limits.ProblemFileBytes >> 20} MiB.");
        HiddenCharacters.Warn(source.Text, text);
        var parser = new StatementParser(source, text);
        while (!parser.tokens.AtEnd)
            parser.ParseStatement();

        parser.context.Numbering.FixElements();
        var parsed = parser.parsed;
        parsed.UsesLaterForms |= parsed.Families.Count == 0;
        parser.ReportHiding();
        if (parsed.Families.Count == 0 && parsed.Numbers.Count == 0)
            throw text.Error(
                text.Text.TrimEnd().Length,
                "The problem declares no family and no 'int'.",
                "It needs at least 'ground 7' and 'family F'.");
        foreach (var name in source.Parameters.Keys)
        {
            if (parsed.Parameters.ContainsKey(name))
                continue;
            var known = parsed.Parameters.Count == 0
                ? "It has none."
                : $"Its parameters are: {string.Join(", ", parsed.Parameters.Keys)}.";
            throw text.Error(
                $"The problem has no parameter '{name}'.", $"{Spelling.Suggest(name, parsed.Parameters.Keys)} {known}".Trim());
        }

        return parsed;
    }

    /// <summary>Such a binder reads like a condition. It is only a warning in a source that must keep its meaning.</summary>
    private void ReportHiding()
    {
        const string Advice = "If it is meant as a condition, put it after 'where'. If not, choose another name.";
        foreach (var name in context.HiddenByComma)
        {
            var cause = $"This binds {name} anew, and hides the {name} that is bound already.";
            if (parsed.UsesLaterForms)
                throw name.Error(cause, Advice);
            name.Warn($"{cause} {Advice}");
        }
    }

    private void ParseStatement()
    {
        var start = tokens.Next;
        if (tokens.Accept("param"))
            ParseParameter();
        else if (tokens.Accept("ground"))
            new GroundParser(context).Parse(start);
        else if (tokens.Accept("family"))
            new UnknownsParser(context).ParseFamilies(start);
        else if (tokens.Accept("int"))
            new UnknownsParser(context).ParseNumbers();
        else if (tokens.Accept("assume"))
            ParseAssumption(start);
        else if (tokens.Accept("maximize") || tokens.Accept("minimize"))
            ParseObjective(start);
        else if (IsAtShortObjective())
            ParseObjective(tokens.Take() with { Kind = TokenKind.Symbol, Text = start.IsWord("max") ? "maximize" : "minimize" });
        else if (AcceptDeclaration("define"))
            Definition.Declare(context);
        else if (AcceptDeclaration("set"))
            new UnknownsParser(context).ParseSets(start);
        else if (AcceptDeclaration("fixed"))
            new FixedParser(context).Parse(start);
        else if (start is { Kind: TokenKind.Symbol, Text: "where" or "and" or "or" or "implies" or "iff" or ":" or ")" })
            throw start.Error($"A statement cannot start with {start}.", "To continue the statement above, indent this line.");
        else
            parsed.Formulas.Add(ParseFormula(start));

        if (tokens.Next.Kind != TokenKind.EndOfStatement)
        {
            var advice = tokens.Next.StartsLine ? Hints.SameColumn : null;
            throw tokens.Unexpected("the end of the statement", advice);
        }

        context.Terms.RequireRounded();
        tokens.Take();
    }

    /// <summary>No formula starts with two names, so the word may be a name too.</summary>
    private bool AcceptDeclaration(string word)
    {
        var isDeclaration = tokens.Next.IsWord(word)
            && (!names.Knows(tokens.Next) || (tokens.AfterNext.Kind == TokenKind.Name && !tokens.AfterNext.IsWord("iff")));
        if (!isDeclaration)
            return false;
        context.NoteLaterForm();
        tokens.Take();
        return true;
    }

    private bool IsAtShortObjective() =>
        (names.IsFreeWord(tokens.Next, "max") || names.IsFreeWord(tokens.Next, "min"))
        && !tokens.AfterNext.Opens && !tokens.AfterNext.IsComparison;

    private void ParseParameter()
    {
        var name = tokens.ExpectName();
        tokens.Expect("=", "A parameter needs a default, as in 'param n = 7'.");
        var isGiven = source.Parameters.TryGetValue(name.Text, out var given);
        var fallback = context.CheckingIf(isGiven, context.Terms.ParseNumber);
        var value = isGiven ? given : context.Folding.Require(fallback, "A parameter");
        if (value is > Limits.Number or < -Limits.Number)
            throw name.Error($"The value {value} of {name} is beyond the limit of 10^15.");
        names.Declare(name, new PlainMeaning(Sort.Number, at => new Constant(at, value)));
        parsed.Parameters.Add(name.Text, value);
    }

    private Statement ParseFormula(Token start)
    {
        context.HasMaximality = false;
        var formula = context.Finish(Operations.Require(context.Expressions.ParseWhole(), Sort.Formula));
        return new Statement(start, formula) { RepeatsPatterns = context.HasMaximality };
    }

    private void ParseAssumption(Token start)
    {
        if (tokens.Next.Kind != TokenKind.Quoted || string.IsNullOrWhiteSpace(tokens.Next.Text))
            throw tokens.Next.Error(
                "An assumption needs a reason, which results will quote.", "Write 'assume \"the reason\": FORMULA'.");
        var reason = tokens.Take().Text;
        tokens.Expect(":");
        var statement = ParseFormula(start);
        if (!source.UseAssumptions)
            return;
        parsed.Assumptions.Add(reason);
        parsed.Formulas.Add(statement);
    }

    private void ParseObjective(Token start)
    {
        if (parsed.Objective is not null)
            throw start.Error("A problem can have only one objective.");
        parsed.Objective = new Statement(start, context.Finish(context.Terms.ParseNumber()));
    }
}
