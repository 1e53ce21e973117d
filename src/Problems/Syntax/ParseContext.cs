namespace Symbreak.Problems.Syntax;

/// <summary>What the parsers of one problem share.</summary>
internal sealed class ParseContext
{
    private int depth;

    public ParseContext(List<Token> tokens, ParsedProblem parsed)
    {
        Tokens = new TokenReader(tokens, Budget);
        Parsed = parsed;
        Expressions = new ExpressionParser(this);
        Terms = new TermParser(this);
        Folding = new Folding(this);
        Numbering = new Numbering(this);
    }

    public ExpansionBudget Budget { get; } = new();

    public TokenReader Tokens { get; }

    public NameTable Names { get; } = new();

    public ParsedProblem Parsed { get; }

    public ExpressionParser Expressions { get; }

    public TermParser Terms { get; }

    public Folding Folding { get; }

    public Numbering Numbering { get; }

    /// <summary>
    /// Whether the text at hand is only checked, since nothing will depend on it: a definition where it is declared, or what a
    /// constant condition rules out. Its syntax and sorts must be right, but its indices need not be in range.
    /// </summary>
    public bool IsChecking { get; private set; }

    /// <summary>The size as <c>ground</c> spells it. In square brackets, that spelling is the ground set.</summary>
    public string? GroundSpelling { get; set; }

    /// <summary>Whether the statement at hand holds a <c>maximal</c> or a <c>minimal</c>.</summary>
    public bool HasMaximality { get; set; }

    /// <summary>Each binder after a comma that hides a bound name, as the e of <c>S in F, e in S</c> may.</summary>
    public List<Token> HiddenByComma { get; } = [];

    public void NoteLaterForm() => Parsed.UsesLaterForms = true;

    public T Nested<T>(Func<T> parse)
    {
        if (++depth > Limits.Nesting)
            throw Expression.TooDeep(Tokens.Next);
        var result = parse();
        depth--;
        return result;
    }

    public T CheckingIf<T>(bool isRuledOut, Func<T> parse)
    {
        var outer = IsChecking;
        IsChecking |= isRuledOut;
        var result = parse();
        IsChecking = outer;
        return result;
    }

    public Token RequireGround(Token at) =>
        Parsed.Ground.Size > 0
            ? at
            : throw at.Error("The ground set is not declared yet.", "Put a statement such as 'ground 7' above this one.");

    /// <summary>Makes a finished expression fit for the core, given the number of names bound around it.</summary>
    public Expression Finish(Expression expression, int outerNames = 0) =>
        Parsed.UsesLaterForms ? new Substitution(Budget, outerNames).Apply(expression) : expression;
}
