namespace Symbreak.Tests.Support.Formulas;

internal sealed record Numeral(long Number) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => $"{Number}";

    public override Ratio Value(World world) => Number;
}

/// <summary>A parameter, an <c>int</c> or a bound integer.</summary>
internal sealed record NamedNumber(string Name) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => Name;

    public override Ratio Value(World world) => world.Number(Name);
}

internal sealed record Negative(NumberTerm Number) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => printer.Word("-") + printer.Operand(Number, Level.Power);

    public override Ratio Value(World world) => -Number.Value(world);
}

internal sealed record Size(SetTerm Set) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => printer.SizeOf(Set);

    public override Ratio Value(World world) => (long)ulong.PopCount(Set.Value(world));
}

internal sealed record Binomial(NumberTerm Total, NumberTerm Chosen) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => $"binomial({printer.Whole(Total)}, {printer.Whole(Chosen)})";

    public override Ratio Value(World world) => Pascal(Total.Value(world).Whole, Chosen.Value(world).Whole);

    private static long Pascal(long total, long chosen) =>
        chosen < 0 || chosen > total ? 0 : chosen == 0 ? 1 : Pascal(total - 1, chosen - 1) + Pascal(total - 1, chosen);
}

internal sealed record Calculation(NumberTerm Left, string Sign, NumberTerm Right)
    : NumberTerm(Sign is "+" or "-" ? Level.Sum : Level.Product)
{
    public override string Print(Printer printer, bool isLast) => printer.Infix(Left, Sign, Right, Level);

    public override Ratio Value(World world)
    {
        var left = Left.Value(world);
        var right = Right.Value(world);
        return Sign switch
        {
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            "/" => (long)Math.Floor((decimal)left.Whole / right.Whole),
            "%" => left - (right * (long)Math.Floor((decimal)left.Whole / right.Whole)),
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

    public override Ratio Value(World world)
    {
        var exact = Dividend.Value(world) / Divisor.Value(world);
        var quotient = (decimal)exact.Numerator / exact.Denominator;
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

    public override Ratio Value(World world)
    {
        Ratio total = 0;
        Binders.All(world, () =>
        {
            total += Summand?.Value(world) ?? 1;
            return true;
        });
        return total;
    }
}

/// <summary>One of the unknowns of an <c>int</c> with indices, each a set, an element's name or a number.</summary>
internal sealed record IndexedNumber(string Name, params Term[] Indices) : NumberTerm(Level.Atom)
{
    /// <param name="symbol">The name and its integer indices, with <c>{}</c> for a set and <c>_</c> for an element.</param>
    /// <param name="sets">The other indices, an element as its singleton.</param>
    public static string Key(string symbol, IEnumerable<ulong> sets) => symbol + string.Join(' ', sets);

    public override string Print(Printer printer, bool isLast) => $"{Name}[{printer.List(Indices)}]";

    public override Ratio Value(World world) => world.Number(KeyIn(world));

    public string KeyIn(World world)
    {
        var slots = Indices.Select(index => index switch { NumberTerm i => $"{i.Value(world)}", SetTerm => "{}", _ => "_" });
        var sets = Indices.Where(index => index is not NumberTerm)
            .Select(index => index is Name element ? 1UL << (int)world.Bound(element.In(world)) : ((SetTerm)index).Value(world));
        return Key($"{Name}[{string.Join(',', slots)}]", sets);
    }
}

internal sealed record Power(NumberTerm Base, NumberTerm Exponent) : NumberTerm(Level.Power)
{
    public override string Print(Printer printer, bool isLast) =>
        $"{printer.Bare(Base)} ^ {(Exponent is Power ? printer.Operand(Exponent, Level) : printer.Bare(Exponent))}";

    public override Ratio Value(World world) =>
        Enumerable.Repeat(Base.Value(world), (int)Exponent.Value(world).Whole).Aggregate((Ratio)1, (left, right) => left * right);
}

internal sealed record Factorial(NumberTerm Number, bool IsPostfix) : NumberTerm(IsPostfix ? Level.Power : Level.Atom)
{
    public override string Print(Printer printer, bool isLast) =>
        IsPostfix ? $"{printer.Bare(Number)}!" : $"factorial({printer.Whole(Number)})";

    public override Ratio Value(World world) =>
        Enumerable.Range(1, (int)Number.Value(world).Whole).Aggregate(1L, (product, factor) => product * factor);
}

internal sealed record Fraction(NumberTerm Numerator, NumberTerm Denominator) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => $"frac({printer.List([Numerator, Denominator])})";

    public override Ratio Value(World world) => Numerator.Value(world) / Denominator.Value(world);
}

internal sealed record Magnitude(NumberTerm Number) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => $"abs({printer.Whole(Number)})";

    public override Ratio Value(World world)
    {
        var value = Number.Value(world);
        return value * value.Sign;
    }
}

internal sealed record ExtremeOfTwo(bool IsMax, NumberTerm Left, NumberTerm Right) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => $"{(IsMax ? "max" : "min")}({printer.List([Left, Right])})";

    public override Ratio Value(World world) => Ratio.Extreme(IsMax, Left.Value(world), Right.Value(world));
}

/// <summary>A <c>max</c> or a <c>min</c> over a range. That of nothing is 0.</summary>
internal sealed record Extreme(bool IsMax, Binders Binders, NumberTerm Number) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) =>
        $"{(IsMax ? "max" : "min")}({Binders.Print(printer, isLast: false)}: {printer.Whole(Number)})";

    public override Ratio Value(World world) => Binders.Each(world, () => Number.Value(world))
        .DefaultIfEmpty(0).Aggregate((left, right) => Ratio.Extreme(IsMax, left, right));
}

/// <summary>An element's number, counted from 1. It belongs in arithmetic, where nothing else can be meant.</summary>
internal sealed record Position(Name Element) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => Element.Print(printer, isLast);

    public override Ratio Value(World world) => (long)world.Bound(Element.In(world)) + 1;
}
