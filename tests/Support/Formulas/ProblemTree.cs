using System.Text;

namespace Symbreak.Tests.Support.Formulas;

/// <param name="Given">The value that replaces the default, if any.</param>
internal sealed record ParameterLine(string Name, NumberTerm Default, long? Given = null);

/// <param name="Name">Null for a ground set that is not in parts.</param>
internal sealed record PartLine(string Name, NumberTerm Size);

/// <param name="Condition">About the set S, or null.</param>
/// <param name="Length">Given for <c>family C[1..k]</c>.</param>
/// <param name="Second">Given for <c>family F, G</c>.</param>
internal sealed record FamilyLine(string Name, Formula Condition, NumberTerm Length = null, string Second = null)
{
    public string[] NamesIn(World world) =>
        new Subsets(Second is null ? [Name] : [Name, Second]) { Length = Length }.NamesIn(world);
}

/// <param name="Indices">Given for an unknown for each of their values.</param>
internal sealed record NumberLine(string Name, NumberTerm Lower, NumberTerm Upper, Binders Indices = null)
{
    /// <summary>The unknown that the names of the indices stand for.</summary>
    public IndexedNumber At(IEnumerable<Binder> binders) => new(Name, [.. binders.SelectMany(
        binder => binder.Names.Select(Term (name) => binder switch
        {
            Elements => new Name(name),
            Integers => new NamedNumber(name),
            _ => new BoundSet(name),
        }))]);

    public List<string> KeysIn(World world) =>
        Indices is null ? [Name] : Indices.Each(world, () => At(Indices.List).KeyIn(world));
}

/// <param name="Sets">Masks. A fixed set has one.</param>
internal sealed record FixedLine(string Name, bool IsFamily, params ulong[] Sets)
{
    public string Print()
    {
        var sets = string.Join(", ", Sets.Select(
            set => $"{{{string.Join(", ", Enumerable.Range(1, 64).Where(point => ulong.IsOddInteger(set >> (point - 1))))}}}"));
        return $"fixed {Name} = {(IsFamily ? $"{{{sets}}}" : sets)}";
    }
}

/// <param name="Reason">Given for an assumption.</param>
internal sealed record FormulaLine(Formula Formula, string Reason = null);

/// <summary>A whole problem in the tests' own syntax, with its text and its meaning.</summary>
internal sealed class ProblemTree
{
    public List<ParameterLine> Parameters { get; } = [];

    public List<PartLine> Parts { get; } = [];

    public List<FixedLine> Fixed { get; } = [];

    public List<FamilyLine> Families { get; } = [];

    /// <summary>The name of a <c>set</c> that is declared after the families, or null.</summary>
    public string UnknownSet { get; set; }

    /// <summary>Whether elements are used as numbers, which fixes each of them.</summary>
    public bool NumbersElements { get; set; }

    public List<NumberLine> Numbers { get; } = [];

    public List<Definition> Definitions { get; } = [];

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
        Fixed.ForEach(line => Line(line.Print()));
        foreach (var (name, condition, length, second) in Families)
        {
            var names = name + (length is null ? "" : $"[1..{printer.Whole(length)}]") + (second is null ? "" : $", {second}");
            Line($"family {names}" + (condition is null ? "" : $" of S where {printer.Whole(condition)}"));
        }

        if (UnknownSet is not null)
            Line($"set {UnknownSet}");
        foreach (var (name, lower, upper, indices) in Numbers)
        {
            var names = indices is null ? name : $"{name}[{indices.Print(printer, isLast: true)}]";
            Line($"int {names} in {printer.Whole(lower)}..{printer.Whole(upper)}");
        }

        Definitions.ForEach(definition => Line(definition.Print(printer)));
        foreach (var (formula, reason) in Formulas)
            Line((reason is null ? "" : $"assume \"{reason}\": ") + printer.Whole(formula));
        if (Objective is not null)
            Line($"{printer.Word(Maximize ? "maximize" : "minimize")} {printer.Whole(Objective)}");
        return text.ToString();

        static string Opening(PartLine part) => part.Name is null ? "" : $"{part.Name} = ";
    }

    public int[] PartSizes() => [.. Parts.Select(part => (int)part.Size.Value(ParametersOnly()).Whole)];

    /// <summary>Every assignment that the declarations allow. Its numbers include the parameters.</summary>
    public List<Assignment> Assignments()
    {
        List<Assignment> all = [new Assignment([], ParameterValues())];
        var constants = Constants();
        var world = new World(constants, all[0]);
        foreach (var (name, candidates) in constants.Candidates)
        {
            List<HashSet<ulong>> families = [[]];
            candidates.ForEach(set => families.AddRange(families.ConvertAll(HashSet<ulong> (family) => [.. family, set])));
            all = [.. all.SelectMany(_ => families, (old, family) => old with { Families = Adding(old.Families, name, family) })];
        }

        foreach (var (line, key) in Numbers.SelectMany(line => line.KeysIn(world), (line, key) => (line, key)))
        {
            var values = new Integers([], line.Lower, line.Upper).Values(world).Select(value => (long)value).ToList();
            all = [.. all.SelectMany(_ => values, (old, value) => old with { Numbers = Adding(old.Numbers, key, value) })];
        }

        return all;
    }

    /// <summary>As <see cref="EvaluateExactly"/>, for an objective without fractions.</summary>
    public IEnumerable<(Assignment Assignment, bool Satisfied, long? Value)> Evaluate(IEnumerable<Assignment> assignments) =>
        EvaluateExactly(assignments).Select(result => (result.Assignment, result.Satisfied, result.Value?.Whole));

    /// <summary>For each assignment, whether it is a solution, and if so the objective's value.</summary>
    public IEnumerable<(Assignment Assignment, bool Satisfied, Ratio? Value)> EvaluateExactly(IEnumerable<Assignment> assignments)
    {
        var constants = Constants();
        foreach (var assignment in assignments)
        {
            var world = new World(constants, assignment);
            var satisfied = InForce.All(line => line.Formula.Holds(world));
            yield return (assignment, satisfied, satisfied ? Objective?.Value(world) : null);
        }
    }

    private static Dictionary<string, T> Adding<T>(Dictionary<string, T> values, string name, T value) =>
        new(values) { [name] = value };

    private static World WithoutGround(Dictionary<string, long> numbers) => new(new Constants(), new Assignment([], numbers));

    private World ParametersOnly() => WithoutGround(ParameterValues());

    private Dictionary<string, long> ParameterValues()
    {
        Dictionary<string, long> values = [];
        foreach (var (name, fallback, given) in Parameters)
            values[name] = given ?? fallback.Value(WithoutGround(values)).Whole;
        return values;
    }

    public Constants Constants()
    {
        var constants = new Constants();
        foreach (var (part, count) in Parts.Zip(PartSizes()))
        {
            constants.Sets[part.Name ?? ""] = ((1UL << count) - 1) << constants.Size;
            constants.Size += count;
        }

        foreach (var (name, isFamily, sets) in Fixed)
        {
            if (isFamily)
                constants.FixedFamilies[name] = [.. sets];
            else
                constants.Sets[name] = sets[0];
        }

        var world = new World(constants, new Assignment([], ParameterValues()));
        foreach (var (line, name) in Families.SelectMany(line => line.NamesIn(world), (line, name) => (line, name)))
            constants.Candidates[name] = new Binders([new Subsets(["S"])], line.Condition).Each(world, () => world.Bound("S"));
        List<ulong> singletons = [.. Enumerable.Range(0, constants.Size).Select(place => 1UL << place)];
        if (UnknownSet is not null)
            constants.Candidates[UnknownSet] = singletons;
        if (NumbersElements)
            singletons.ForEach(singleton => constants.Sets[$"{singleton}"] = singleton);
        return constants;
    }
}
