namespace Symbreak.Tests.Support.Formulas;

internal sealed record Numeral(long Number) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => $"{Number}";

    public override long Value(World world) => Number;
}

/// <summary>A parameter or an <c>int</c>.</summary>
internal sealed record NamedNumber(string Name) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => Name;

    public override long Value(World world) => world.Number(Name);
}

internal sealed record Negative(NumberTerm Number) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => printer.Word("-") + printer.Operand(Number, Level.Atom);

    public override long Value(World world) => -Number.Value(world);
}

internal sealed record Size(SetTerm Set) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => $"size({printer.Whole(Set)})";

    public override long Value(World world) => (long)ulong.PopCount(Set.Value(world));
}

internal sealed record Binomial(NumberTerm Total, NumberTerm Chosen) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => $"binomial({printer.Whole(Total)}, {printer.Whole(Chosen)})";

    public override long Value(World world) => Pascal(Total.Value(world), Chosen.Value(world));

    private static long Pascal(long total, long chosen) =>
        chosen < 0 || chosen > total ? 0 : chosen == 0 ? 1 : Pascal(total - 1, chosen - 1) + Pascal(total - 1, chosen);
}

internal sealed record Calculation(NumberTerm Left, string Sign, NumberTerm Right)
    : NumberTerm(Sign is "+" or "-" ? Level.Sum : Level.Product)
{
    public override string Print(Printer printer, bool isLast) => printer.Infix(Left, Sign, Right, Level);

    public override long Value(World world)
    {
        var left = Left.Value(world);
        var right = Right.Value(world);
        return Sign switch
        {
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            "/" => (long)Math.Floor((decimal)left / right),
            "%" => left - (right * (long)Math.Floor((decimal)left / right)),
            _ => throw new NotSupportedException(Sign),
        };
    }
}

internal sealed record Rounded(NumberTerm Dividend, NumberTerm Divisor, bool IsUp) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast)
    {
        var division = printer.Infix(Dividend, "/", Divisor, Level.Product);
        if (printer.Sometimes())
            return IsUp ? $"⌈{division}⌉" : $"⌊{division}⌋";
        return IsUp ? $"ceil({division})" : $"floor({division})";
    }

    public override long Value(World world)
    {
        var quotient = (decimal)Dividend.Value(world) / Divisor.Value(world);
        return (long)(IsUp ? Math.Ceiling(quotient) : Math.Floor(quotient));
    }
}

/// <summary>A <c>sum</c>, or without a summand a <c>count</c>.</summary>
internal sealed record Total(Binders Binders, NumberTerm Summand = null) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) =>
        Summand is null
            ? $"count({Binders.Print(printer, isLast: true)})"
            : $"sum({Binders.Print(printer, isLast: false)}: {printer.Whole(Summand)})";

    public override long Value(World world)
    {
        long total = 0;
        Binders.All(world, () =>
        {
            total += Summand?.Value(world) ?? 1;
            return true;
        });
        return total;
    }
}
