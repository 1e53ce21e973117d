namespace Symbreak.Tests.Support.Formulas;

/// <summary>Writes terms with few brackets beyond those that the grammar needs, in random spellings and layout.</summary>
internal sealed class Printer(Random random)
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

    public bool Sometimes() => random.Next(3) == 0;

    public string Word(string plain) =>
        Spellings.TryGetValue(plain, out var others) && Sometimes() ? others[random.Next(others.Length)] : plain;

    /// <summary>A term that a bracket, a comma or the end of the statement follows.</summary>
    public string Whole(Term term) => Operand(term, Level.Quantifier, isLast: true);

    /// <summary>A term where only forms of the given level, or tighter ones, may stand bare.</summary>
    public string Operand(Term term, Level least, bool isLast = false)
    {
        var mayStandBare = term.Level == Level.Quantifier ? isLast : term.Level >= least;
        return mayStandBare && random.Next(20) > 0 ? term.Print(this, isLast) : $"({term.Print(this, isLast: true)})";
    }

    /// <summary>An operator that groups to the left.</summary>
    public string Infix(Term left, string sign, Term right, Level level, bool isLast = false) =>
        Join(Operand(left, level), sign, Operand(right, level + 1, isLast));

    public string Join(string left, string sign, string right)
    {
        var gap = random.Next(40) switch { 0 => "\n  ", 1 => " # A comment.\n\t", _ => " " };
        return $"{left} {Word(sign)}{gap}{right}";
    }
}
