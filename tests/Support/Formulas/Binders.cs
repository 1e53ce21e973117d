namespace Symbreak.Tests.Support.Formulas;

/// <summary>Names of one kind that share a range, as in <c>S, T in F</c>.</summary>
internal abstract record Binder(string[] Names)
{
    /// <summary>Empty for names that take every value.</summary>
    public abstract string PrintRange(Printer printer);

    public abstract IEnumerable<ulong> Values(World world);
}

internal sealed record Members(string[] Names, string Family) : Binder(Names)
{
    public override string PrintRange(Printer printer) => $" {printer.Word("in")} {Family}";

    public override IEnumerable<ulong> Values(World world) => world.Family(Family);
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

/// <summary>All that a quantifier or a sum ranges over.</summary>
internal sealed record Binders(Binder[] List, Formula Where = null, bool Distinct = false)
{
    public string Print(Printer printer, bool isLast) =>
        (Distinct ? "distinct " : "")
        + string.Join(", ", List.Select(binder => string.Join(", ", binder.Names) + binder.PrintRange(printer)))
        + (Where is null ? "" : $" where {printer.Operand(Where, Level.Iff, isLast)}");

    /// <summary>Whether the test passes for every way to give the names values. It stops at the first failure.</summary>
    public bool All(World world, Func<bool> test) => AllFrom(world, 0, 0, () => !IsAdmitted(world) || test());

    private bool AllFrom(World world, int binder, int name, Func<bool> test)
    {
        if (binder == List.Length)
            return test();
        if (name == List[binder].Names.Length)
            return AllFrom(world, binder + 1, 0, test);
        foreach (var value in List[binder].Values(world))
        {
            world.Bind(List[binder].Names[name], value);
            var passes = AllFrom(world, binder, name + 1, test);
            world.Unbind();
            if (!passes)
                return false;
        }

        return true;
    }

    private bool IsAdmitted(World world)
    {
        var seen = Distinct ? new HashSet<(bool IsElement, ulong Value)>() : null;
        return (!Distinct || List.All(binder => binder.Names.All(name => seen.Add((binder is Elements, world.Bound(name))))))
            && (Where?.Holds(world) ?? true);
    }
}
