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

internal sealed record Part(string Name) : SetTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => Name;

    public override ulong Value(World world) => world.Part(Name);
}

internal sealed record BoundSet(string Name) : SetTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => Name;

    public override ulong Value(World world) => world.Bound(Name);
}

internal sealed record ListedSet(params string[] Elements) : SetTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => $"{{{string.Join(", ", Elements)}}}";

    public override ulong Value(World world) => Elements.Aggregate(0UL, (set, name) => set | (1UL << (int)world.Bound(name)));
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
