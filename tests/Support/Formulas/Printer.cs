namespace Symbreak.Tests.Support.Formulas;

/// <summary>Writes terms with few brackets beyond those that the grammar needs, in random spellings and layout.</summary>
/// <param name="asOnPaper">Whether to use words and bars too.</param>
internal sealed class Printer(Random random, bool asOnPaper = false)
{
    private static readonly Dictionary<string, string[]> Spellings = new()
    {
        ["forall"] = ["∀"],
        ["exists"] = ["∃"],
        ["no"] = ["∄"],
        ["in"] = ["∈"],
        ["not in"] = ["∉"],
        ["subset"] = ["⊆"],
        ["not subset"] = ["⊈"],
        ["&"] = ["∩"],
        ["|"] = ["∪"],
        ["\\"] = ["∖"],
        ["^"] = ["△"],
        ["{}"] = ["∅"],
        ["="] = ["=="],
        ["!="] = ["≠"],
        ["<="] = ["≤"],
        [">="] = ["≥"],
        ["not"] = ["¬"],
        ["and"] = ["∧"],
        ["or"] = ["∨"],
        ["implies"] = ["⇒", "→"],
        ["iff"] = ["⇔", "↔"],
        ["-"] = ["−"],
        ["*"] = ["×", "·"],
        ["/"] = ["÷"],
        ["maximize"] = ["maximise"],
        ["minimize"] = ["minimise"],
    };

    private static readonly Dictionary<string, string[]> PaperSpellings = new()
    {
        ["forall"] = ["for all", "for every", "for each"],
        ["exists"] = ["there exists", "there is"],
        ["no"] = ["there is no"],
        ["where"] = ["such that", "s.t.", "with"],
        ["implies"] = ["=>", "->"],
        ["iff"] = ["<=>", "<->", "if and only if"],
        ["and"] = ["&&"],
    };

    public bool Sometimes() => random.Next(3) == 0;

    public string Word(string plain) =>
        (asOnPaper && Sometimes() ? PaperSpellings : Spellings).TryGetValue(plain, out var others) && Sometimes()
            ? others[random.Next(others.Length)]
            : plain;

    public string SizeOf(Term term) => asOnPaper && Sometimes() ? $"|{Operand(term, Level.Product)}|" : $"size({Whole(term)})";

    /// <summary>A term that a bracket, a comma or the end of the statement follows.</summary>
    public string Whole(Term term) => Operand(term, Level.Quantifier, isLast: true);

    /// <summary>A term where only forms of the given level, or tighter ones, may stand bare.</summary>
    public string Operand(Term term, Level least, bool isLast = false)
    {
        var mayStandBare = term.Level == Level.Quantifier ? isLast : term.Level >= least;
        return mayStandBare && random.Next(20) > 0 ? term.Print(this, isLast) : $"({term.Print(this, isLast: true)})";
    }

    /// <summary>The operand of a power or a factorial, which a minus sign would not belong to.</summary>
    public string Bare(NumberTerm number) => number is Negative ? $"({Whole(number)})" : Operand(number, Level.Atom);

    public string Family(FamilyTerm family) => family is NamedFamily ? family.Print(this, false) : Operand(family, Level.Sum);

    public string List(IEnumerable<Term> terms) =>
        string.Join(", ", terms.Select(term => term is Name or NamedFamily ? term.Print(this, true) : Whole(term)));

    /// <summary>An operator that groups to the left.</summary>
    public string Infix(Term left, string sign, Term right, Level level, bool isLast = false) =>
        Join(Operand(left, level), sign, Operand(right, level + 1, isLast));

    public string Join(string left, string sign, string right)
    {
        var gap = random.Next(40) switch { 0 => "\n  ", 1 => " # A comment.\n\t", _ => " " };
        return $"{left} {Word(sign)}{gap}{right}";
    }
}
