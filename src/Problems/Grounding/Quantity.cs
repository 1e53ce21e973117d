using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>A number made ready for grounding.</summary>
/// <param name="AddTo">Adds a multiple of it to a sum, for the scope's present values.</param>
/// <param name="Tallies">Those of its outermost aggregates.</param>
internal sealed record Quantity(Action<GroundSum, Ratio> AddTo, Tally[] Tallies)
{
    /// <summary>Null if it has unknowns.</summary>
    public Func<Ratio>? Exact { get; private init; }

    /// <summary>Null if it has unknowns or need not be whole.</summary>
    public Func<long>? Value { get; private init; }

    public static Quantity Known(Func<long> value, Tally[] tallies) =>
        new((sum, factor) => sum.AddConstant(factor * value()), tallies) { Exact = () => value(), Value = value };

    public static Quantity Known(Func<Ratio> value, bool isFractional, Tally[] tallies) =>
        isFractional
            ? new Quantity((sum, factor) => sum.AddConstant(factor * value()), tallies) { Exact = value }
            : Known(() => value().Numerator, tallies);
}
