using System.Text;

namespace Symbreak.Tests.Support.Formulas;

/// <param name="Given">The value that replaces the default, if any.</param>
internal sealed record ParameterLine(string Name, NumberTerm Default, long? Given = null);

/// <param name="Name">Null for a ground set that is not in parts.</param>
internal sealed record PartLine(string Name, NumberTerm Size);

/// <param name="Condition">About the set S, or null.</param>
internal sealed record FamilyLine(string Name, Formula Condition);

internal sealed record NumberLine(string Name, NumberTerm Lower, NumberTerm Upper);

/// <param name="Reason">Given for an assumption.</param>
internal sealed record FormulaLine(Formula Formula, string Reason = null);

/// <summary>A whole problem in the tests' own syntax, with its text and its meaning.</summary>
internal sealed class ProblemTree
{
    public List<ParameterLine> Parameters { get; } = [];

    public List<PartLine> Parts { get; } = [];

    public List<FamilyLine> Families { get; } = [];

    public List<NumberLine> Numbers { get; } = [];

    public List<FormulaLine> Formulas { get; } = [];

    public NumberTerm Objective { get; set; }

    public bool Maximize { get; set; }

    public bool UseAssumptions { get; set; } = true;

    public IEnumerable<FormulaLine> InForce => Formulas.Where(line => line.Reason is null || UseAssumptions);

    public string Print(Printer printer)
    {
        var text = new StringBuilder();
        void Line(string line) => text.Append(line).Append('\n');
        foreach (var (name, fallback, _) in Parameters)
            Line($"param {name} = {printer.Whole(fallback)}");
        Line("ground " + string.Join(", ", Parts.Select(part => Opening(part) + printer.Whole(part.Size))));
        foreach (var (name, condition) in Families)
            Line($"family {name}" + (condition is null ? "" : $" of S where {printer.Whole(condition)}"));
        foreach (var (name, lower, upper) in Numbers)
            Line($"int {name} in {printer.Whole(lower)}..{printer.Whole(upper)}");
        foreach (var (formula, reason) in Formulas)
            Line((reason is null ? "" : $"assume \"{reason}\": ") + printer.Whole(formula));
        if (Objective is not null)
            Line($"{printer.Word(Maximize ? "maximize" : "minimize")} {printer.Whole(Objective)}");
        return text.ToString();

        static string Opening(PartLine part) => part.Name is null ? "" : $"{part.Name} = ";
    }

    public int[] PartSizes() => [.. Parts.Select(part => (int)part.Size.Value(ParametersOnly()))];

    /// <summary>Every assignment that the declarations allow. Its numbers include the parameters.</summary>
    public List<Assignment> Assignments()
    {
        List<Assignment> all = [new Assignment([], ParameterValues())];
        var constants = Worlds()(all[0]);
        foreach (var (name, condition) in Families)
        {
            List<HashSet<ulong>> families = [[]];
            new Binders([new Subsets(["S"])], condition).All(constants, () =>
            {
                families.AddRange(families.ConvertAll(HashSet<ulong> (family) => [.. family, constants.Bound("S")]));
                return true;
            });
            all = [.. all.SelectMany(_ => families, (old, family) => old with { Families = Adding(old.Families, name, family) })];
        }

        foreach (var (name, lower, upper) in Numbers)
        {
            var least = (int)lower.Value(constants);
            var values = Enumerable.Range(least, (int)upper.Value(constants) - least + 1);
            all = [.. all.SelectMany(_ => values, (old, value) => old with { Numbers = Adding(old.Numbers, name, value) })];
        }

        return all;
    }

    /// <summary>For each assignment, whether it is a solution, and if so the objective's value.</summary>
    public IEnumerable<(Assignment Assignment, bool Satisfied, long? Value)> Evaluate(IEnumerable<Assignment> assignments)
    {
        var worldOf = Worlds();
        foreach (var assignment in assignments)
        {
            var world = worldOf(assignment);
            var satisfied = InForce.All(line => line.Formula.Holds(world));
            yield return (assignment, satisfied, satisfied ? Objective?.Value(world) : null);
        }
    }

    private static Dictionary<string, T> Adding<T>(Dictionary<string, T> values, string name, T value) =>
        new(values) { [name] = value };

    private static World WithoutGround(Dictionary<string, long> numbers) => new(0, null, new Assignment([], numbers));

    private World ParametersOnly() => WithoutGround(ParameterValues());

    private Dictionary<string, long> ParameterValues()
    {
        Dictionary<string, long> values = [];
        foreach (var (name, fallback, given) in Parameters)
            values[name] = given ?? fallback.Value(WithoutGround(values));
        return values;
    }

    private Func<Assignment, World> Worlds()
    {
        Dictionary<string, ulong> parts = [];
        var size = 0;
        foreach (var (part, count) in Parts.Zip(PartSizes()))
        {
            parts[part.Name ?? ""] = (1UL << (size + count)) - (1UL << size);
            size += count;
        }

        return assignment => new World(size, parts, assignment);
    }
}
