namespace Symbreak.Tests.Support.Formulas;

/// <summary>Names of one kind that share a range, as in <c>S, T in F</c>.</summary>
internal abstract record Binder(string[] Names)
{
    /// <summary>If given, the one name stands for so many, as in <c>S[1..k] in F</c>.</summary>
    public NumberTerm Length { get; init; }

    public string PrintNames(Printer printer) =>
        Length is null ? string.Join(", ", Names) : $"{Names[0]}[1..{printer.Whole(Length)}]";

    public string[] NamesIn(World world) => Length is null
        ? Names
        : [.. Enumerable.Range(1, (int)Length.Value(world).Whole).Select(index => World.Indexed(Names[0], index))];

    /// <summary>Empty for names that take every value.</summary>
    public abstract string PrintRange(Printer printer);

    public abstract IEnumerable<ulong> Values(World world);
}

internal sealed record Members(string[] Names, FamilyTerm Family) : Binder(Names)
{
    public override string PrintRange(Printer printer) => $" {printer.Word("in")} {printer.Family(Family)}";

    public override IEnumerable<ulong> Values(World world) => Family.Value(world);
}

internal sealed record Subsets(string[] Names, SetTerm Within = null) : Binder(Names)
{
    public override string PrintRange(Printer printer) =>
        Within is null ? "" : $" {printer.Word("subset")} {printer.Whole(Within)}";

    public override IEnumerable<ulong> Values(World world)
    {
        var within = Within?.Value(world) ?? world.All;
        return Enumerable.Range(0, 1 << world.Size).Select(set => (ulong)set).Where(set => (set & ~within) == 0);
    }
}

internal sealed record Elements(string[] Names, SetTerm Within = null) : Binder(Names)
{
    public override string PrintRange(Printer printer) => Within is null ? "" : $" {printer.Word("in")} {printer.Whole(Within)}";

    public override IEnumerable<ulong> Values(World world)
    {
        var within = Within?.Value(world) ?? world.All;
        return Enumerable.Range(0, world.Size).Where(place => ulong.IsOddInteger(within >> place)).Select(place => (ulong)place);
    }
}

internal sealed record Integers(string[] Names, NumberTerm Lower, NumberTerm Upper) : Binder(Names)
{
    public override string PrintRange(Printer printer) => $" {printer.Word("in")} {printer.Whole(Lower)}..{printer.Whole(Upper)}";

    public override IEnumerable<ulong> Values(World world)
    {
        var least = (int)Lower.Value(world).Whole;
        return Enumerable.Range(least, Math.Max(0, (int)Upper.Value(world).Whole - least + 1)).Select(value => (ulong)value);
    }
}

/// <summary>All that a quantifier or a sum ranges over.</summary>
internal sealed record Binders(Binder[] List, Formula Where = null, bool Distinct = false)
{
    public string Print(Printer printer, bool isLast) =>
        (Distinct ? "distinct " : "")
        + string.Join(", ", List.Select(binder => binder.PrintNames(printer) + binder.PrintRange(printer)))
        + (Where is null ? "" : $" {printer.Word("where")} {printer.Operand(Where, Level.Iff, isLast)}");

    /// <summary>Whether the test passes for every way to give the names values. It stops at the first failure.</summary>
    public bool All(World world, Func<bool> test) => AllFrom(world, 0, 0, () => !IsAdmitted(world) || test());

    /// <summary>A value for every way to give the names values.</summary>
    public List<T> Each<T>(World world, Func<T> value)
    {
        List<T> values = [];
        All(world, () =>
        {
            values.Add(value());
            return true;
        });
        return values;
    }

    private bool AllFrom(World world, int binder, int name, Func<bool> test)
    {
        if (binder == List.Length)
            return test();
        var names = List[binder].NamesIn(world);
        if (name == names.Length)
            return AllFrom(world, binder + 1, 0, test);
        foreach (var value in List[binder].Values(world))
        {
            world.Bind(names[name], value);
            var passes = AllFrom(world, binder, name + 1, test);
            world.Unbind();
            if (!passes)
                return false;
        }

        return true;
    }

    private bool IsAdmitted(World world)
    {
        var seen = Distinct ? new HashSet<(bool IsElement, bool IsInteger, ulong Value)>() : null;
        bool IsFresh(Binder binder) =>
            binder.NamesIn(world).All(name => seen.Add((binder is Elements, binder is Integers, world.Bound(name))));
        return (!Distinct || List.All(IsFresh)) && (Where?.Holds(world) ?? true);
    }
}
