using Symbreak.Proofs;

namespace Symbreak.Solvers.Export;

/// <summary>
/// A constraint of an exported certificate, with the reason for it in VIPR's terms. Most facts that a path infers play no
/// part in a given leaf, so what a fact cites is worked out only on demand.
/// </summary>
internal sealed class Fact
{
    private readonly Lazy<(Fact Fact, long Multiplier)[]> parts;

    private Fact(Inequality row, string? name, string? rule, Func<IEnumerable<(Fact, long)>> parts)
    {
        (Row, Name, Rule) = (row, name, rule);
        this.parts = new(() => [.. parts()]);
    }

    public Inequality Row { get; }

    /// <summary>Null unless it is given.</summary>
    public string? Name { get; }

    /// <summary>Null if it is given.</summary>
    public string? Rule { get; }

    /// <summary>Divides every multiplier.</summary>
    public long Divisor { get; private init; } = 1;

    /// <summary>It is written negated, as a ≥ row, which VIPR demands of the upper case of a split.</summary>
    public bool Flipped => Rule == "asm" && Row.Terms[0].Coefficient < 0;

    public (Fact Fact, long Multiplier)[] Parts => parts.Value;

    public static Fact Given(string name, Inequality row) => new(row, name, null, () => []);

    public static Fact Assumed(Inequality bound) => new(bound, null, "asm", () => []);

    public static Fact Sum(Inequality row, Func<IEnumerable<(Fact, long)>> parts) => new(row, null, "lin", () => Merged(parts()));

    public static Fact Rounded(Inequality row, long divisor, Func<IEnumerable<(Fact, long)>> parts) =>
        new(row, null, "rnd", () => Merged(parts())) { Divisor = divisor };

    /// <summary>The row holds under each of two assumptions, one of which must be true.</summary>
    public static Fact ByCases(Fact first, Fact firstCase, Fact second, Fact secondCase) =>
        new(first.Row, null, "uns", () => [(first, 0), (firstCase, 0), (second, 0), (secondCase, 0)]);

    private static IEnumerable<(Fact, long)> Merged(IEnumerable<(Fact Fact, long Multiplier)> parts) =>
        parts.Where(part => part.Multiplier != 0)
            .GroupBy(part => part.Fact, part => part.Multiplier, (fact, multipliers) => (fact, multipliers.Sum()));
}
