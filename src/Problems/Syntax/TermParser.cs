using System.Globalization;
using static Symbreak.Problems.Syntax.Operations;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// Parses the operators on families, sets and numbers, down to names and brackets.
/// Where papers read a notation in two ways, as they do <c>n / 2k</c>, it is refused.
/// </summary>
internal sealed class TermParser(ParseContext context)
{
    private readonly TokenReader tokens = context.Tokens;

    /// <summary>The bare divisions of unknowns or fractions that no <c>floor</c> or <c>ceil</c> has taken yet.</summary>
    private readonly List<Expression> unrounded = [];

    /// <summary>The places of the bars that stand for the ':' of a set-builder.</summary>
    private readonly HashSet<int> separators = [];

    private bool isBetweenBars;
    private bool stopsAtMod;
    private Expression? endsInMod;

    public Expression ParseNumber() => context.Numbering.RequireNumber(ParseSum());

    public Expression ParseSet() => Require(ParseSum(), Sort.Set);

    /// <summary>Parses what follows <c>SET in</c>.</summary>
    public FamilyExpression ParseFamily()
    {
        var next = tokens.Next;
        if (next.Kind == TokenKind.Name && !context.Names.Knows(next) && !tokens.AfterNext.Opens && !IsSubscripted(next))
            throw context.Names.Unknown(next, Sort.Family);
        var family = RequireFamily(ParseSum());
        if (family.Declared is null)
            context.NoteLaterForm();
        return family;
    }

    /// <summary>Whether the word <c>mod</c>, outside any brackets, is among the last operators of what was just parsed.</summary>
    public bool EndsInMod(Expression expression) => ReferenceEquals(expression, endsInMod);

    public void NoteSeparator(int place) => separators.Add(place);

    public void NoteRounded(Expression division) => unrounded.Remove(division);

    public void RequireRounded()
    {
        if (unrounded is [{ IsFractional: true } fraction, ..])
            throw fraction.At.Error("A bare '/' needs whole numbers, but is given a fraction.", Operation.WholeAdvice);
        if (unrounded is [var division, ..])
        {
            throw division.At.Error(
                "This is not linear: a bare '/' cannot be applied to what depends on a family or an 'int'.",
                "Multiply the other side instead, or write 'frac(a, b)' for the exact quotient or 'floor(a / b)'.");
        }
    }

    /// <summary>Parses text that brackets of some kind set apart from what is around it.</summary>
    public T Bracketed<T>(Func<T> parse, bool byBars = false)
    {
        var outer = (isBetweenBars, stopsAtMod);
        isBetweenBars = byBars;
        stopsAtMod = false;
        var result = context.Nested(parse);
        (isBetweenBars, stopsAtMod) = outer;
        endsInMod = null;
        return result;
    }

    public List<Expression> ParseList(string opening, string closing)
    {
        tokens.Expect(opening);
        List<Expression> items = [];
        if (tokens.Accept(closing))
            return items;
        do
            items.Add(context.Expressions.ParseAny());
        while (tokens.Accept(","));
        tokens.Expect(closing);
        endsInMod = null;
        return items;
    }

    public Expression ParseSum(bool stopsAtMod)
    {
        var outer = this.stopsAtMod;
        this.stopsAtMod = stopsAtMod;
        var sum = ParseSum();
        this.stopsAtMod = outer;
        return sum;
    }

    public Expression ParseSum()
    {
        var start = tokens.Position;
        var isAfterBracket = tokens.Position > 0 && tokens.Previous.Opens;
        var left = ParseProduct();
        var hasMod = EndsInMod(left);
        while (AdditiveOperator(left) is { } kind)
        {
            var sign = tokens.Take();
            var right = ParseProduct();
            if (EndsInMod(right))
                throw sign.Error("It is unclear how far 'mod' reaches.", "Write '(a + b) mod m' or 'a + (b mod m)'.");
            left = Combine(context, sign, kind, left, right);
        }

        endsInMod = hasMod ? left : null;
        return tokens.Next.IsWord("choose") && left.Sort != Sort.Formula ? ParseChoice(left, start, isAfterBracket) : left;
    }

    public Expression ParseProduct()
    {
        var left = ParseSigned();
        Token? divider = null, mod = null;
        while (true)
        {
            var sign = tokens.Next;
            var isMod = sign.IsWord("mod") && !stopsAtMod;
            if (isMod || sign is { Kind: TokenKind.Symbol, Text: "*" or "/" or "%" or "&" })
            {
                var kind = tokens.Take().Text switch
                {
                    "*" => Operator.Multiply,
                    "/" => Operator.Divide,
                    "&" => Operator.Intersection,
                    _ => Operator.Remainder,
                };
                divider = kind is Operator.Divide or Operator.Remainder ? sign : null;
                mod = isMod ? sign : mod;
                var right = ParseSigned();
                var isExact = kind == Operator.Divide && (left.IsFractional || right.IsFractional);
                left = Combine(context, sign, isExact ? Operator.Fraction : kind, left, right);
                if (isExact || (kind == Operator.Divide && left.HasUnknowns))
                    unrounded.Add(left);
            }
            else if (left.Sort is Sort.Number or Sort.Element && StartsFactor())
            {
                if (divider is not null)
                    throw sign.Error($"It is unclear how far {divider} reaches.", "Write 'a / (2 * k)' or '(a / 2) * k'.");
                left = Combine(context, sign, Operator.Multiply, left, ParseSigned());
            }
            else
            {
                endsInMod = mod is null ? null : left;
                return left;
            }
        }
    }

    public Expression Binomial(Token at, Expression total, Expression chosen)
    {
        if (total.Sort != Sort.Set)
            return Combine(context, at, Operator.Binomial, total, chosen);
        context.NoteLaterForm();
        return FamilyExpression.Subsets(at, total, Require(chosen, Sort.Number));
    }

    public Expression ParseAtom()
    {
        var at = tokens.Next;
        switch (at.Kind, at.Text)
        {
            case (TokenKind.Name or TokenKind.Symbol, _) when StartsFunction():
                return Bracketed(new FunctionParser(context).Parse);
            case (TokenKind.Name, _):
                return new NameParser(context).Parse();
            case (TokenKind.Number, _):
                return long.TryParse(at.Text, CultureInfo.InvariantCulture, out var value) && value <= Limits.Number
                    ? new Constant(tokens.Take(), value)
                    : throw at.Error("This number is larger than the limit of 10^15.");
            case (TokenKind.Symbol, "("):
                return ParseGroup(")");
            case (TokenKind.Symbol, "all"):
                return new FixedSet(context.RequireGround(tokens.Take()), context.Parsed.Ground.All.Mask);
            case (TokenKind.Symbol, "{") when tokens.AfterNext.Kind == TokenKind.Number && HasDots():
                return ParseGroundSet();
            case (TokenKind.Symbol, "{"):
                return Bracketed(new BraceParser(context).Parse);
            case (TokenKind.Symbol, "["):
                return ParseGroundSet();
            case (TokenKind.Symbol, "|") when at.IsBar:
                return ParseBars();
            case (TokenKind.Symbol, "|" or "&") when context.Names.IsFamily(tokens.AfterNext) || tokens.AfterNext.Is("_{"):
                return Bracketed(new FunctionParser(context).Parse);
            default:
                throw tokens.Unexpected("a set, a number or a formula");
        }
    }

    /// <summary>Parses from an opening bracket to the given closing one.</summary>
    public Expression ParseGroup(string closing)
    {
        tokens.Take();
        var inner = Bracketed(context.Expressions.ParseAny);
        tokens.Expect(closing);
        return inner;
    }

    /// <summary>Parses the rest of <c>n choose k</c>, which must be just that or fill its brackets.</summary>
    private Expression ParseChoice(Expression total, int start, bool isAfterBracket)
    {
        const int TokensOfPlainChoice = 3;
        var at = tokens.Take();
        var chosen = context.Nested(ParseNumber);
        return tokens.Position - start == TokensOfPlainChoice || (isAfterBracket && tokens.Next.Closes)
            ? Binomial(at, total, chosen)
            : throw at.Error("It is unclear how far 'choose' reaches.", "Write 'binomial(n, k)'.");
    }

    private static bool IsSubscripted(Token name) => NameParser.SubscriptAt(name.Text) > 0;

    private bool HasDots() => tokens.Find(tokens.Position + 1, token => token.Is("..") || token.Is("…")) >= 0;

    private bool StartsFunction() => FunctionParser.Starts(context.Names, tokens.Next, tokens.AfterNext);

    private Operator? AdditiveOperator(Expression left) => tokens.Next.Kind == TokenKind.Quoted ? null : tokens.Next.Text switch
    {
        "Δ" when left.Sort is Sort.Set or Sort.Family => Operator.SymmetricDifference,
        "+" => Operator.Add,
        "-" => left.Sort is Sort.Set or Sort.Family ? Operator.Difference : Operator.Subtract,
        "\\" => Operator.Difference,
        "^" => Operator.SymmetricDifference,
        "|" when !tokens.Next.IsBar || IsUnionBar(left) => Operator.Union,
        _ => null,
    };

    /// <summary>A bar may also close a size, or end the range in <c>{S in F | …}</c>. What follows it tells which.</summary>
    private bool IsUnionBar(Expression left)
    {
        var next = tokens.AfterNext;
        if (separators.Contains(tokens.Position) || next.IsBar || left.Sort is Sort.Number or Sort.Element)
            return false;
        if (!isBetweenBars && left.Sort != Sort.Family)
            return true;
        if (left.Sort is not (Sort.Set or Sort.Family) || (next.StartsLine && isBetweenBars && next.Is("(")))
            return false;
        var sort = context.Names.Find(next)?.Sort;
        return next.Is("{") || next.Is("(") || sort == Sort.Family || (left.Sort == Sort.Family
            ? next.Text is "2" or "binomial" && (tokens.Peek(2).Is("^") || tokens.Peek(2).Is("("))
            : sort == Sort.Set || (sort is null && next.IsCapitalized) || next.Is("all") || next.Is("[")
                || FunctionParser.GivesSet(next));
    }

    /// <summary>
    /// Whether a factor follows without a sign. It must be on the same line, or a stray indent could make a product.
    /// </summary>
    private bool StartsFactor()
    {
        var next = tokens.Next;
        if (next.StartsLine || next.Kind == TokenKind.EndOfStatement || ExpressionParser.EndsFormula(next))
            return false;
        if (next.IsBar)
            return !isBetweenBars && !separators.Contains(tokens.Position) && OpensSize();
        if (next.Is("(") || StartsFunction())
            return true;
        return tokens.Previous.Kind != TokenKind.Name && !next.IsWord("mod") && !next.IsWord("choose")
            && context.Names.Find(next)?.Sort is Sort.Number or Sort.Element;
    }

    /// <summary>After a number, a bar means "divides" unless a set follows or a later bar is left to close it.</summary>
    private bool OpensSize()
    {
        if (context.Names.Find(tokens.AfterNext)?.Sort is Sort.Set or Sort.Family || tokens.AfterNext.Is("{"))
            return true;
        var bars = 0;
        for (var place = tokens.Position; place >= 0 && tokens.At(place).IsBar; bars++)
            place = tokens.Find(place + 1, token => token.IsBar || token.IsComparison || token.Is("and") || token.Is("or"));
        return bars % 2 == 0;
    }

    private Expression ParseSigned()
    {
        var at = tokens.Next;
        if (tokens.Accept("-"))
            return Combine(context, at, Operator.Subtract, new Constant(at, 0), context.Nested(ParseSigned));
        var atom = ParseAtom();
        if (atom.Sort == Sort.Set && tokens.Next.Is("^") && tokens.AfterNext is { Kind: TokenKind.Name, Text: "c" } mark
            && context.Names.Find(mark)?.Sort != Sort.Set)
        {
            tokens.Position += 2;
            var all = new FixedSet(context.RequireGround(mark), context.Parsed.Ground.All.Mask);
            return Combine(context, at, Operator.Difference, all, atom);
        }

        return atom.Sort is Sort.Number or Sort.Element && (tokens.Next.Is("!") || tokens.Next.Is("^"))
            ? ParsePower(context.Numbering.RequireNumber(atom))
            : atom;
    }

    private Expression ParsePower(Expression number)
    {
        context.NoteLaterForm();
        if (tokens.Next.Is("!"))
            number = FunctionParser.Factorial(context, tokens.Take(), number);
        if (tokens.Next.Is("!"))
            throw tokens.Next.Error("There is no double factorial.", "The factorial of a factorial is '(n!)!'.");
        if (!tokens.Next.Is("^"))
            return number;
        var sign = tokens.Take();

        // Braces round one number or set are LaTeX's, and any others make a set.
        var isBraced = tokens.Next.Is("{") && !tokens.AfterNext.Is("}")
            && tokens.Find(tokens.Position + 1, token => token.Is(",") || token.Is(":")) < 0;
        var exponent = isBraced ? ParseGroup("}") : context.Nested(ParseSigned);
        exponent = isBraced && exponent.Sort == Sort.Element ? BraceParser.Singleton(exponent) : exponent;
        if (exponent.Sort == Sort.Set && number is Constant { Value: 2 })
            return FamilyExpression.Subsets(sign, exponent);
        if (tokens.Previous is { Kind: TokenKind.Number } digits && tokens.Next.Kind == TokenKind.Name
            && tokens.Next.Offset == digits.Offset + digits.Text.Length && digits.Offset > sign.Offset && StartsFactor())
            throw tokens.Next.Error("It is unclear how far '^' reaches.", "Write 'a^(2 * k)' or 'a^2 * k'.");
        return Combine(context, sign, Operator.Power, number, exponent);
    }

    private Expression ParseBars()
    {
        var at = tokens.Take();
        var inner = Bracketed(ParseSum, byBars: true);
        if (!tokens.Next.IsBar)
            throw tokens.Unexpected("'|'", "Between bars a union is clearer as 'S ∪ T'. A disjunction is written 'or'.");
        tokens.Take();
        return inner.Sort == Sort.Number ? FunctionParser.Abs(context, at, inner) : Size(context, at, inner);
    }

    /// <summary>Parses <c>[n]</c>, <c>[1..n]</c> or <c>{1, …, n}</c>.</summary>
    private FixedSet ParseGroundSet()
    {
        var at = context.RequireGround(tokens.Next);
        var (first, last) = HasDots()
            ? Bracketed(() => RangeParser.ParseEnclosed(context))
            : (new Constant(at, 1), Require(ParseGroup("]"), Sort.Number));
        var ground = context.Parsed.Ground;
        return (context.IsChecking && context.Parsed.UsesLaterForms)
            || (context.Folding.Require(first, "This number"), context.Folding.Require(last!, "This number")) == (1, ground.Size)
            ? new FixedSet(at, ground.All.Mask)
            : throw at.Error(
                $"Only the whole ground set, which has {ground.Size} elements, can be written as a range.",
                "Declare another set as in 'fixed P = {1..3}'. A range of integers is 'i in 1..k'.");
    }
}
