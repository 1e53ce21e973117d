namespace Symbreak.Tests.Support.Formulas;

/// <summary>An unknown family, a fixed one, or a definition's parameter.</summary>
internal sealed record NamedFamily(Name Name) : FamilyTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => Name.Print(printer, isLast);

    public override HashSet<ulong> Value(World world) => world.Family(Name.In(world));
}

internal sealed record ListedFamily(params SetTerm[] Sets) : FamilyTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => $"{{{printer.List(Sets)}}}";

    public override HashSet<ulong> Value(World world) => [.. Sets.Select(set => set.Value(world))];
}

internal sealed record ImageFamily(SetTerm Image, Binders Binders) : FamilyTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) =>
        $"{{{printer.Whole(Image)} : {Binders.Print(printer, isLast: true)}}}";

    public override HashSet<ulong> Value(World world) => [.. Binders.Each(world, () => Image.Value(world))];
}

internal sealed record FamilyOperation(FamilyTerm Left, string Sign, FamilyTerm Right)
    : FamilyTerm(Sign == "&" ? Level.Product : Level.Sum)
{
    public override string Print(Printer printer, bool isLast) => printer.Infix(Left, Sign, Right, Level);

    public override HashSet<ulong> Value(World world) => Sign switch
    {
        "&" => [.. Left.Value(world).Intersect(Right.Value(world))],
        "|" => [.. Left.Value(world).Union(Right.Value(world))],
        "\\" => [.. Left.Value(world).Except(Right.Value(world))],
        "^" => [.. Left.Value(world).Union(Right.Value(world)).Except(Left.Value(world).Intersect(Right.Value(world)))],
        _ => throw new NotSupportedException(Sign),
    };
}

internal sealed record FamilySize(FamilyTerm Family) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => printer.SizeOf(Family);

    public override Ratio Value(World world) => Family.Value(world).Count;
}

internal sealed record FamilyRelation(FamilyTerm Left, string Sign, FamilyTerm Right) : Formula(Level.Relation)
{
    public override string Print(Printer printer, bool isLast) => printer.Infix(Left, Sign, Right, Level);

    public override bool Holds(World world) => Sign switch
    {
        "=" => Left.Value(world).SetEquals(Right.Value(world)),
        "!=" => !Left.Value(world).SetEquals(Right.Value(world)),
        "subset" => Left.Value(world).IsSubsetOf(Right.Value(world)),
        "not subset" => !Left.Value(world).IsSubsetOf(Right.Value(world)),
        _ => throw new NotSupportedException(Sign),
    };
}

/// <summary><c>maximal</c> or <c>minimal</c>, by trying each change of one set.</summary>
internal sealed record Saturated(bool IsMaximal, Name Family, Formula Body) : Formula(Level.Quantifier)
{
    public override string Print(Printer printer, bool isLast) =>
        $"{(IsMaximal ? "maximal" : "minimal")} {Family.Print(printer, isLast)}: {printer.Whole(Body)}";

    public override bool Holds(World world)
    {
        var name = Family.In(world);
        var members = world.Family(name);
        bool HoldsOf(HashSet<ulong> changed)
        {
            world.Bind(name, changed);
            var holds = Body.Holds(world);
            world.Unbind();
            return holds;
        }

        return Body.Holds(world) && !(IsMaximal
            ? world.Candidates(name).Except(members).Any(added => HoldsOf([.. members, added]))
            : members.Any(removed => HoldsOf([.. members.Where(set => set != removed)])));
    }
}

/// <summary><c>{S in F : P}</c> or <c>{S subset X : P}</c>.</summary>
internal sealed record FilteredFamily(Binder Binder, Formula Condition) : FamilyTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) =>
        $"{{{new Binders([Binder]).Print(printer, isLast)} : {printer.Whole(Condition)}}}";

    public override HashSet<ulong> Value(World world) =>
        [.. new Binders([Binder], Condition).Each(world, () => world.Bound(Binder.Names[0]))];
}

/// <summary>The subsets of a set: all of them, or those of one size.</summary>
internal sealed record PowerSet(SetTerm Set, NumberTerm Size = null) : FamilyTerm(Size is null ? Level.Iff : Level.Atom)
{
    public override string Print(Printer printer, bool isLast) =>
        Size is null ? $"2^{printer.Operand(Set, Level.Atom)}" : $"binomial({printer.List([Set, Size])})";

    public override HashSet<ulong> Value(World world) =>
        [.. new Subsets([], Set).Values(world).Where(set => Size is null || Size.Value(world) == (long)ulong.PopCount(set))];
}
