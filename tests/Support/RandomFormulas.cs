namespace Symbreak.Tests.Support;

/// <summary>
/// Writes random well-sorted, linear formulas about the family F and, if they are declared, G, z and the parts A and B.
/// </summary>
internal sealed class RandomFormulas(Random random, bool hasParts, bool hasSecondFamily, bool hasNumber, int maxSetNames)
{
    private const int MaxNames = 4;

    private readonly List<string> sets = [];
    private readonly List<string> elements = [];

    public string Statement() => Choose(
        () => Formula(3),
        () => Quantifier(3, unknowns: true),
        () => Quantifier(2, unknowns: true),
        () => With(["S", "T"], [], () => $"forall distinct S, T in F: {Formula(1)}"),
        () => With(["S", "T"], [], () => $"no distinct S, T in F where size(S & T) = {random.Next(3)} and ({Formula(1)})"),
        () => With(["S"], [], () => $"forall S in F: ({Formula(2)}) or ({Quantifier(2, unknowns: true)})"),
        () => With(
            [],
            ["e"],
            () => $"forall e: count(S in F where e in S) {Comparison()} {Choose(Small, Small, () => Number(1, unknowns: true))}"),
        () => With(["S"], [], () => $"exists S in F: {Quantifier(2, unknowns: true)}"),
        () => $"count(S in F) {Pick(">=", "<=", "!=", "=")} {random.Next(2, 6)}");

    public string Objective() =>
        Choose(() => "count(S in F)", () => Tally(2, unknowns: true), () => $"count(S in F) - {Number(2, unknowns: true)}");

    private string Formula(int depth, bool unknowns = true)
    {
        if (depth == 0)
            return Atom(0, unknowns);
        string Part() => Formula(depth - 1, unknowns);
        return Choose(
            () => Atom(depth, unknowns),
            () => Atom(depth, unknowns),
            () => Quantifier(depth, unknowns),
            () => Quantifier(depth, unknowns),
            () => $"{Pick("not", "¬")} ({Part()})",
            () => $"({Part()}) {Pick("and", "∧")} ({Part()})",
            () => $"({Part()}) {Pick("or", "∨")} ({Part()})",
            () => $"({Part()}) {Pick("implies", "⇒")} ({Part()})",
            () => $"({Part()}) or ({Part()}) and ({Part()})");
    }

    private string Atom(int depth, bool unknowns)
    {
        if (unknowns && random.Next(2) == 0)
            return $"{Set(random.Next(2))} {Pick("in", "∈", "in", "not in", "∉")} {Family()}";
        string Compared() => $"{Number(depth, unknowns)} {Comparison()} {Number(depth / 2, unknowns)}";
        string Related() => $"{Set(1)} {Pick("subset", "⊆", "=", "!=", "≠")} {Set(1)}";
        string Guarded(string set) =>
            $"({set} {Pick("!= {} and", "= {} or")} n / size({set}) {Comparison()} {Number(0, unknowns)})";
        return elements.Count > 0 && random.Next(2) == 0
            ? random.Next(4) == 0 ? $"{Element()} {Pick("=", "!=")} {Element()}" : $"{Element()} {Pick("in", "not in")} {Set(1)}"
            : Choose(Compared, Compared, Compared, Related, Related, Related, () => Guarded(Set(0)));
    }

    private string Quantifier(int depth, bool unknowns)
    {
        if (sets.Count + elements.Count >= MaxNames)
            return Atom(0, unknowns);
        var word = Pick("forall", "∀", "forall", "exists", "∃", "no");
        var needsBody = word is "forall" or "∀" || random.Next(4) > 0;
        return Bind(unknowns, binders =>
            $"{word} {binders}{(random.Next(2) == 0 ? $" where ({Formula(depth / 2, unknowns)})" : "")}"
            + (needsBody ? $": {Formula(depth - 1, unknowns)}" : ""));
    }

    private string Number(int depth, bool unknowns)
    {
        if (depth == 0)
            return unknowns && hasNumber && random.Next(2) == 0 ? "z" : Choose(Small, Small, () => $"size({Set(1)})", () => "n");
        string Known() => Number(depth - 1, unknowns: false);
        return Choose(
            () => Number(0, unknowns),
            () => Tally(depth, unknowns),
            () => Tally(depth, unknowns),
            () => Tally(depth, unknowns),
            () => $"({Number(depth - 1, unknowns)} {Pick("+", "-")} {Number(depth, unknowns)})",
            () => random.Next(2) == 0 ? $"{Known()} * {Number(depth, unknowns)}" : $"{Number(depth - 1, unknowns)} * -2",
            () => Choose(
                () => $"(({Known()} - 3) {Pick("/", "%")} {Pick("2", "3", "-2")})",
                () => $"binomial({Number(0, false)}, {Number(0, false)})"));
    }

    private string Tally(int depth, bool unknowns)
    {
        if (sets.Count + elements.Count >= MaxNames)
            return Number(0, unknowns);
        string Where(bool allowed) => random.Next(3) > 0 ? $" where ({Formula(depth - 1, allowed)})" : "";
        return Choose(
            () => Bind(unknowns, binders => $"count({binders}{Where(unknowns)})"),
            () => Bind(unknowns, binders => $"count({binders}{Where(unknowns)})"),
            () => Bind(unknowns, binders => $"sum({binders}{Where(unknowns)}: {Number(0, unknowns: false)} - {random.Next(3)})"),
            () => Bind(unknowns: false, binders => $"sum({binders}{Where(false)}: {Number(depth - 1, unknowns)})"));
    }

    private string Bind(bool unknowns, Func<string, string> write)
    {
        var (outerSets, outerElements) = (sets.Count, elements.Count);
        var binders = new List<string>();
        do
        {
            var isSet = sets.Count < maxSetNames && random.Next(3) > 0;
            var range = random.Next(4) == 0 ? ""
                : !isSet ? $" in {Set(1)}"
                : unknowns && random.Next(4) > 0 ? $" in {Family()}"
                : $" subset {Set(1)}";
            var name = (isSet ? "S" : "e") + (sets.Count + elements.Count);
            (isSet ? sets : elements).Add(name);
            binders.Add(name + range);
        }
        while (sets.Count + elements.Count < MaxNames && random.Next(3) == 0);

        var text = write((random.Next(4) == 0 ? "distinct " : "") + string.Join(", ", binders));
        sets.RemoveRange(outerSets, sets.Count - outerSets);
        elements.RemoveRange(outerElements, elements.Count - outerElements);
        return text;
    }

    private string With(string[] setNames, string[] elementNames, Func<string> write)
    {
        sets.AddRange(setNames);
        elements.AddRange(elementNames);
        var text = write();
        sets.Clear();
        elements.Clear();
        return text;
    }

    private string Set(int depth)
    {
        if (depth > 0 && random.Next(2) == 0)
            return $"({Set(depth - 1)} {Pick("&", "∩", "|", "∪", "\\", "∖", "^", "△")} {Set(0)})";
        if (elements.Count > 0 && random.Next(3) == 0)
            return random.Next(2) == 0 ? $"{{{Element()}}}" : $"{{{Element()}, {Element()}}}";
        return sets.Count > 0
            && random.Next(6) > 0 ? Pick([.. sets]) : hasParts ? Pick("A", "B", "all", "A", "∅") : Pick("all", "{}");
    }

    private string Element() => Pick([.. elements]);

    private string Family() => hasSecondFamily && random.Next(3) == 0 ? "G" : "F";

    private string Small() => Pick("0", "1", "1", "2", "2", "3");

    private string Comparison() => Pick("<", "<=", "≤", ">", ">=", "≥", "=", "==", "!=");

    private string Pick(params string[] options) => options[random.Next(options.Length)];

    private string Choose(params Func<string>[] options) => options[random.Next(options.Length)]();
}
