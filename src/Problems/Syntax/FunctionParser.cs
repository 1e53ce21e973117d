using static Symbreak.Problems.Syntax.Operations;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// Parses a built-in function. Most of their words are not reserved: only a bracket after one makes it a function.
/// </summary>
internal sealed class FunctionParser(ParseContext context)
{
    public static readonly string[] Words =
        ["floor", "ceil", "max", "min", "abs", "frac", "factorial", "union", "intersection", "complement", "binom"];

    private readonly TokenReader tokens = context.Tokens;

    public static bool Starts(NameTable names, Token token, Token next)
    {
        if (token.Kind == TokenKind.Symbol)
            return token.Text is "size" or "binomial" or "count" or "sum" or "⌊" or "⌈" or "⋃" or "⋂" or "℘";
        if (token.Kind != TokenKind.Name || !next.Opens || next.Is("[") || names.Find(token) is Definition)
            return false;
        return ((token.Text == "C" || Letters.Plain(token.Text) == "P") && next.Is("("))
            || Words.Contains(Letters.Plain(token.Text));
    }

    public static bool GivesSet(Token token) =>
        token.Text is "⋃" or "⋂" or "union" or "intersection" or "complement";

    public static Expression Factorial(ParseContext context, Token at, Expression number) =>
        context.Folding.Simplify(new Operation(at, Sort.Number, Operator.Factorial, context.Folding.Simplify(number)));

    public static Expression Abs(ParseContext context, Token at, Expression number)
    {
        context.NoteLaterForm();
        context.Budget.Spend(at, number.Length);
        return context.Folding.Simplify(number) is Constant { Value: > long.MinValue } constant
            ? new Constant(at, Math.Abs(constant.Value))
            : Extremum.Abs(at, number);
    }

    public Expression Parse()
    {
        var at = tokens.Take();
        var word = WordOf(at);
        if (word is not ("size" or "binomial" or "count" or "sum" or "floor" or "ceil"))
            context.NoteLaterForm();
        var hasBinders = word is "max" or "min" or "union" or "intersection"
            && (tokens.Next.Is("_{") || (tokens.Next.Is("(") && tokens.Find(tokens.Position + 1, token => token.Is(":")) >= 0));
        if (hasBinders || word is "count" or "sum")
            return new AggregateParser(context).ParseFunction(at, word);
        if (word is "max" or "min" && tokens.Next.Is("{")
            && tokens.Find(tokens.Position + 1, token => token.Is(":")) is >= 0 and var colon)
            return new AggregateParser(context).ParseExtremeOfImage(at, word == "max", colon);
        if (word is "floor" or "ceil")
            return ParseRounding(at, word);

        var arguments = ParseArguments(at, word);
        return word switch
        {
            "size" => Size(context, at, arguments[0]),
            "binomial" => context.Terms.Binomial(at, arguments[0], arguments[1]),
            "P" => FamilyExpression.Subsets(at, Require(arguments[0], Sort.Set)),
            "frac" => Combine(context, at, Operator.Fraction, arguments[0], arguments[1]),
            "factorial" => Factorial(context, at, Number(arguments[0])),
            "abs" => Abs(context, at, Number(arguments[0])),
            "complement" => Combine(
                context, at, Operator.Difference, All(at), Require(arguments[0], Sort.Set)),
            "max" or "min" => AggregateParser.Extreme(
                at,
                word == "max",
                arguments.ConvertAll(number => new Aggregate(
                    at, Aggregation.Sum, [], distinct: false, null, context.Folding.Simplify(Number(number))))),
            _ when arguments is [FamilyExpression family] => family.OverMembers(
                context.Budget, at, word == "union" ? Aggregation.Union : Aggregation.Intersection, 0, member => member),
            _ when arguments is [var only] => IsEmpty(only) ? (word == "union" ? only : All(at)) : RequireFamily(only),
            _ => Balanced(context, at, word == "union" ? Operator.Union : Operator.Intersection, [.. arguments]),
        };
    }

    private static string WordOf(Token token) => Letters.Plain(token.Text) switch
    {
        "⌊" => "floor",
        "⌈" => "ceil",
        "⋃" or "|" => "union",
        "⋂" or "&" => "intersection",
        "P" or "℘" => "P",
        "C" or "binom" => "binomial",
        var word => word,
    };

    private Expression Number(Expression argument) => context.Numbering.RequireNumber(argument);

    private FixedSet All(Token at) => new(context.RequireGround(at), context.Parsed.Ground.All.Mask);

    private List<Expression> ParseArguments(Token at, string word)
    {
        if (at.Text is "⋃" or "⋂" or "|" or "&" && !tokens.Next.Is("("))
            return [context.Terms.ParseAtom()];
        if (word is "binomial" or "frac" && tokens.Next.Is("{"))
            return [context.Terms.ParseGroup("}"),
                tokens.Next.Is("{") ? context.Terms.ParseGroup("}") : throw tokens.Unexpected("'{'")];
        var isBraced = word is "max" or "min" && tokens.Next.Is("{");
        var arguments = isBraced ? context.Terms.ParseList("{", "}") : context.Terms.ParseList("(", ")");
        var (least, most, usage) = word switch
        {
            "binomial" or "frac" => (2, 2, $"'{at.Text}(a, b)'"),
            "max" or "min" =>
                (2, int.MaxValue, $"'{word}(a, b)' or '{word}(S in F: size(S))'. An objective is '{word}imize ...'"),
            "union" or "intersection" => (1, int.MaxValue, $"'{word}(F)' or '{word}(S in F: S)'"),
            _ => (1, 1, $"'{word}({(word is "size" or "complement" or "P" ? "S" : "a")})'"),
        };
        return arguments.Count >= least && arguments.Count <= most
            ? arguments
            : throw at.Error(
                $"{at} cannot take {arguments.Count} argument{(arguments.Count == 1 ? "" : "s")}.", $"Write {usage}.");
    }

    private Expression ParseRounding(Token at, string word)
    {
        var closing = at.Kind == TokenKind.Name ? ")" : word == "floor" ? "⌋" : "⌉";
        if (closing == ")")
            tokens.Expect("(");
        var argument = context.Terms.ParseNumber();
        tokens.Expect(closing);
        context.Terms.NoteRounded(argument);

        // In text that is only checked, any placeholder in it may stand for a fraction.
        if (context.IsChecking && context.Parsed.UsesLaterForms && argument is not Operation { Operator: Operator.Divide })
            return argument.HasUnknowns ? argument : new Placeholder(at);
        return context.Folding.Simplify(Round(at, word == "floor" ? Operator.Floor : Operator.Ceiling, argument));
    }
}
