namespace Symbreak.Tests.Support.Formulas;

internal sealed record EmptySet() : SetTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => printer.Word("{}");

    public override ulong Value(World world) => 0;
}

internal sealed record WholeSet() : SetTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => "all";

    public override ulong Value(World world) => world.All;
}

/// <summary>A part or a fixed set.</summary>
internal sealed record Part(string Name) : SetTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => Name;

    public override ulong Value(World world) => world.Part(Name);
}

internal sealed record BoundSet(Name Name) : SetTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => Name.Print(printer, isLast);

    public override ulong Value(World world) => world.Bound(Name.In(world));
}

internal sealed record ListedSet(params Name[] Elements) : SetTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => $"{{{printer.List(Elements)}}}";

    public override ulong Value(World world) =>
        Elements.Aggregate(0UL, (set, name) => set | (1UL << (int)world.Bound(name.In(world))));
}

internal sealed record SetOperation(SetTerm Left, string Sign, SetTerm Right) : SetTerm(Sign == "&" ? Level.Product : Level.Sum)
{
    public override string Print(Printer printer, bool isLast) => printer.Infix(Left, Sign, Right, Level);

    public override ulong Value(World world) => Sign switch
    {
        "&" => Left.Value(world) & Right.Value(world),
        "|" => Left.Value(world) | Right.Value(world),
        "\\" => Left.Value(world) & ~Right.Value(world),
        "^" => Left.Value(world) ^ Right.Value(world),
        _ => throw new NotSupportedException(Sign),
    };
}

internal sealed record Complement(SetTerm Set) : SetTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => $"complement({printer.Whole(Set)})";

    public override ulong Value(World world) => world.All & ~Set.Value(world);
}

/// <summary>A <c>union</c> or an <c>intersection</c>. That of no sets is the empty set or the ground set.</summary>
internal sealed record Gathered(bool IsUnion, Binders Binders, SetTerm Set) : SetTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) =>
        $"{(IsUnion ? "union" : "intersection")}({Binders.Print(printer, isLast: false)}: {printer.Whole(Set)})";

    public override ulong Value(World world) => Binders.Each(world, () => Set.Value(world))
        .Aggregate(IsUnion ? 0 : world.All, (soFar, set) => IsUnion ? soFar | set : soFar & set);
}

internal sealed record FilteredSet(Elements Binder, Formula Condition) : SetTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) =>
        $"{{{new Binders([Binder]).Print(printer, isLast)} : {printer.Whole(Condition)}}}";

    public override ulong Value(World world) =>
        new Gathered(IsUnion: true, new Binders([Binder], Condition), new ListedSet(Binder.Names[0])).Value(world);
}

/// <summary>A <c>set</c>, which an assignment gives as a family of singletons.</summary>
internal sealed record UnknownSet(string Name) : SetTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => Name;

    public override ulong Value(World world) => world.Family(Name).Aggregate(0UL, (set, singleton) => set | singleton);
}
