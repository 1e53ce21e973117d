using Symbreak.Isomorphism;

namespace Symbreak.Problems.Syntax;

/// <summary>Parses a problem's statements in order. A name must be declared before it is used.</summary>
internal sealed class StatementParser
{
    private readonly ProblemSource source;
    private readonly TokenReader tokens;
    private readonly NameTable names = new();
    private readonly ParsedProblem parsed;
    private readonly ExpressionParser expressions;

    private StatementParser(ProblemSource source, SourceText text)
    {
        this.source = source;
        var all = new Lexer(text).ReadAll();
        StrayIndents.Warn(all);
        tokens = new TokenReader(all);
        parsed = new ParsedProblem { Text = text, Description = Lexer.OpeningComment(text.Text) };
        expressions = new ExpressionParser(tokens, names, parsed);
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

        var parsed = parser.parsed;
        if (parsed.Families.Count == 0)
            throw text.Error(
                text.Text.TrimEnd().Length, "The problem declares no family.", "It needs at least 'ground 7' and 'family F'.");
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

    private static long Fold(Expression expression) => expression switch
    {
        Constant constant => constant.Value,
        Operation { Sort: Sort.Number, Operator: not Operator.Size } operation =>
            Arithmetic.Plan(operation, () => Fold(operation.Left), () => Fold(operation.Right))(),
        _ => throw expression.At.Error("Only numbers, parameters and arithmetic are allowed here."),
    };

    private void ParseStatement()
    {
        var start = tokens.Next;
        if (tokens.Accept("param"))
            ParseParameter();
        else if (tokens.Accept("ground"))
            ParseGround(start);
        else if (tokens.Accept("family"))
            ParseFamily(start);
        else if (tokens.Accept("int"))
            ParseNumber();
        else if (tokens.Accept("assume"))
            ParseAssumption(start);
        else if (tokens.Accept("maximize") || tokens.Accept("minimize"))
            ParseObjective(start);
        else if (start is { Kind: TokenKind.Symbol, Text: "where" or "and" or "or" or "implies" or "iff" or ":" or ")" })
            throw start.Error($"A statement cannot start with {start}.", "To continue the statement above, indent this line.");
        else
            parsed.Formulas.Add(new Statement(start, expressions.ParseFormula()));

        if (tokens.Next.Kind != TokenKind.EndOfStatement)
        {
            var advice = tokens.Next.StartsLine ? "A new statement must start in the same column as the first one." : null;
            throw tokens.Unexpected("the end of the statement", advice);
        }

        tokens.Take();
    }

    private void ParseParameter()
    {
        var name = ExpectName(capitalized: false, "a parameter");
        tokens.Expect("=", "A parameter needs a default, as in 'param n = 7'.");
        var fallback = expressions.ParseNumber();
        var value = source.Parameters.TryGetValue(name.Text, out var given) ? given : Fold(fallback);
        if (value is > Limits.Number or < -Limits.Number)
            throw name.Error($"The value {value} of {name} is beyond the limit of 10^15.");
        names.Declare(name, at => new Constant(at, value));
        parsed.Parameters.Add(name.Text, value);
    }

    private void ParseGround(Token start)
    {
        if (parsed.Ground.Size > 0)
            throw start.Error("The ground set is already declared.", "For several parts, write 'ground A = 5, B = 5'.");
        var hasParts = tokens.Next.Kind == TokenKind.Name && (tokens.Next.IsCapitalized || tokens.AfterNext.Is("="));
        var sizes = new List<int>();
        var total = 0;
        do
        {
            var part = hasParts ? ExpectName(capitalized: true, "a part") : null;
            if (hasParts)
                tokens.Expect("=");
            var at = tokens.Next;
            var size = Fold(expressions.ParseNumber());
            if (size < 1)
                throw at.Error($"The size is {size}, but it must be at least 1.");
            if (size > GroundSet.MaxWideSize - total)
                throw at.Error(
                    $"The ground set would have {(Int128)size + total} elements, but the limit is {GroundSet.MaxWideSize}.");
            var bits = Subset.Run(total, (int)size).Mask;
            if (part is not null)
                names.Declare(part, use => new FixedSet(use, bits, isPart: true));
            sizes.Add((int)size);
            total += (int)size;
        }
        while (hasParts && tokens.Accept(","));
        parsed.Ground = new GroundSet([.. sizes]);
    }

    private void ParseFamily(Token start)
    {
        if (parsed.Ground.Size == 0)
            throw start.Error("A family needs a ground set.", "Put a statement such as 'ground 7' above this one.");
        var name = ExpectName(capitalized: true, "a family");
        names.DeclareFamily(name);
        Expression? condition = null;
        if (tokens.Accept("of"))
        {
            names.Bind(ExpectName(capitalized: true, "a set"));
            tokens.Expect("where");
            condition = Operations.RequireKnown(expressions.ParseFormula(), "The condition on a family's sets");
            names.Unbind(0);
        }

        parsed.Families.Add(new FamilyDeclaration(name, condition));
    }

    private void ParseNumber()
    {
        const string Advice = "An 'int' needs bounds, as in 'int z in 0..10'.";
        var name = ExpectName(capitalized: false, "a number");
        tokens.Expect("in", Advice);
        var lower = Operations.RequireKnown(expressions.ParseNumber(), "A bound");
        tokens.Expect("..", Advice);
        var upper = Operations.RequireKnown(expressions.ParseNumber(), "A bound");
        var index = parsed.Numbers.Count;
        names.Declare(name, at => new UnknownNumber(at, index));
        parsed.Numbers.Add(new NumberDeclaration(name, lower, upper));
    }

    private void ParseAssumption(Token start)
    {
        if (tokens.Next.Kind != TokenKind.Quoted || string.IsNullOrWhiteSpace(tokens.Next.Text))
            throw tokens.Next.Error(
                "An assumption needs a reason, which results will quote.", "Write 'assume \"the reason\": FORMULA'.");
        var reason = tokens.Take().Text;
        tokens.Expect(":");
        var formula = expressions.ParseFormula();
        if (!source.UseAssumptions)
            return;
        parsed.Assumptions.Add(reason);
        parsed.Formulas.Add(new Statement(start, formula));
    }

    private void ParseObjective(Token start)
    {
        if (parsed.Objective is not null)
            throw start.Error("A problem can have only one objective.");
        parsed.Objective = new Statement(start, expressions.ParseNumber());
    }

    private Token ExpectName(bool capitalized, string role)
    {
        var name = tokens.ExpectName();
        return name.IsCapitalized == capitalized
            ? name
            : throw name.Error($"The name of {role} must {(capitalized ? "" : "not ")}start with a capital letter.");
    }
}
