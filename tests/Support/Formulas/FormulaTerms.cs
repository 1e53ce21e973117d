namespace Symbreak.Tests.Support.Formulas;

internal sealed record Member(SetTerm Set, FamilyTerm Family, bool IsDenied = false) : Formula(Level.Relation)
{
    public override string Print(Printer printer, bool isLast) =>
        printer.Join(printer.Operand(Set, Level.Sum), IsDenied ? "not in" : "in", printer.Family(Family));

    public override bool Holds(World world) => Family.Value(world).Contains(Set.Value(world)) != IsDenied;
}

internal sealed record ElementIn(Name Element, SetTerm Set, bool IsDenied = false) : Formula(Level.Relation)
{
    public override string Print(Printer printer, bool isLast) =>
        printer.Join(Element.Print(printer, isLast), IsDenied ? "not in" : "in", printer.Operand(Set, Level.Sum));

    public override bool Holds(World world) =>
        ulong.IsOddInteger(Set.Value(world) >> (int)world.Bound(Element.In(world))) != IsDenied;
}

internal sealed record SameElement(Name Left, Name Right, bool IsDenied) : Formula(Level.Relation)
{
    public override string Print(Printer printer, bool isLast) =>
        printer.Join(Left.Print(printer, isLast), IsDenied ? "!=" : "=", Right.Print(printer, isLast));

    public override bool Holds(World world) => world.Bound(Left.In(world)).Equals(world.Bound(Right.In(world))) != IsDenied;
}

internal sealed record SetRelation(SetTerm Left, string Sign, SetTerm Right) : Formula(Level.Relation)
{
    public override string Print(Printer printer, bool isLast) => printer.Infix(Left, Sign, Right, Level);

    public override bool Holds(World world)
    {
        var left = Left.Value(world);
        var right = Right.Value(world);
        return Sign switch
        {
            "=" => left == right,
            "!=" => left != right,
            "subset" => (left & right) == left,
            "not subset" => (left & right) != left,
            _ => throw new NotSupportedException(Sign),
        };
    }
}

/// <summary>One comparison, or a chain of them.</summary>
internal sealed record Comparison(NumberTerm First, params (string Sign, NumberTerm Number)[] Links) : Formula(Level.Relation)
{
    public override string Print(Printer printer, bool isLast) =>
        Links.Aggregate(
            printer.Operand(First, Level.Sum),
            (text, link) => printer.Join(text, link.Sign, printer.Operand(link.Number, Level.Sum)));

    public override bool Holds(World world)
    {
        var left = First.Value(world);
        foreach (var (sign, number) in Links)
        {
            var right = number.Value(world);
            if (!Compare((left - right).Sign, sign, 0))
                return false;
            left = right;
        }

        return true;
    }

    private static bool Compare(long left, string sign, long right) => sign switch
    {
        "=" => left == right,
        "!=" => left != right,
        "<" => left < right,
        "<=" => left <= right,
        ">" => left > right,
        ">=" => left >= right,
        _ => throw new NotSupportedException(sign),
    };
}

internal sealed record Negation(Formula Denied) : Formula(Level.Not)
{
    public override string Print(Printer printer, bool isLast) =>
        $"{printer.Word("not")} {printer.Operand(Denied, Level, isLast)}";

    public override bool Holds(World world) => !Denied.Holds(world);
}

internal sealed record Conjunction(Formula Left, Formula Right) : Formula(Level.And)
{
    public override string Print(Printer printer, bool isLast) => printer.Infix(Left, "and", Right, Level, isLast);

    public override bool Holds(World world) => Left.Holds(world) && Right.Holds(world);
}

internal sealed record Disjunction(Formula Left, Formula Right) : Formula(Level.Or)
{
    public override string Print(Printer printer, bool isLast) => printer.Infix(Left, "or", Right, Level, isLast);

    public override bool Holds(World world) => Left.Holds(world) || Right.Holds(world);
}

internal sealed record Implication(Formula Premise, Formula Conclusion) : Formula(Level.Implies)
{
    public override string Print(Printer printer, bool isLast) =>
        printer.Join(printer.Operand(Premise, Level + 1), "implies", printer.Operand(Conclusion, Level, isLast));

    public override bool Holds(World world) => !Premise.Holds(world) || Conclusion.Holds(world);
}

internal sealed record Equivalence(Formula Left, Formula Right) : Formula(Level.Iff)
{
    public override string Print(Printer printer, bool isLast) =>
        printer.Join(printer.Operand(Left, Level + 1), "iff", printer.Operand(Right, Level + 1, isLast));

    public override bool Holds(World world) => Left.Holds(world) == Right.Holds(world);
}

/// <param name="Body">Null for an <c>exists</c> or a <c>no</c> that has none.</param>
internal sealed record Quantified(string Word, Binders Binders, Formula Body = null) : Formula(Level.Quantifier)
{
    public override string Print(Printer printer, bool isLast)
    {
        var opening = $"{printer.Word(Word)} {Binders.Print(printer, isLast: Body is null)}";
        return Body is null ? opening : $"{opening}: {printer.Whole(Body)}";
    }

    public override bool Holds(World world)
    {
        bool IsMet() => Body?.Holds(world) ?? true;
        return Word switch
        {
            "forall" => Binders.All(world, IsMet),
            "no" => Binders.All(world, () => !IsMet()),
            "exists" => !Binders.All(world, () => !IsMet()),
            _ => throw new NotSupportedException(Word),
        };
    }
}

internal sealed record SubsetChain(params SetTerm[] Sets) : Formula(Level.Relation)
{
    public override string Print(Printer printer, bool isLast) =>
        Sets.Select(set => printer.Operand(set, Level.Sum)).Aggregate((text, next) => printer.Join(text, "subset", next));

    public override bool Holds(World world) =>
        Sets.Zip(Sets.Skip(1)).All(link => (link.First.Value(world) & ~link.Second.Value(world)) == 0);
}

/// <summary>False for a number that is no element's.</summary>
internal sealed record NumberIn(NumberTerm Number, SetTerm Set) : Formula(Level.Relation)
{
    public override string Print(Printer printer, bool isLast) => printer.Infix(Number, "in", Set, Level);

    public override bool Holds(World world) =>
        Number.Value(world).Whole is >= 1 and <= 64 and var point && ulong.IsOddInteger(Set.Value(world) >> (int)(point - 1));
}
