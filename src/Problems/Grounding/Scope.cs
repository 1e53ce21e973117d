using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;
using Symbreak.Isomorphism;

namespace Symbreak.Problems.Grounding;

/// <summary>The values of the bound names while a problem is grounded, and what is left of the budget.</summary>
internal sealed class Scope(GroundSet ground)
{
    private const int Dives = 128;

    // An estimate is rough, so only one that passes the limit by this factor refuses the work.
    private const double EstimateMargin = 2;

    // Knuth's constants for a generator modulo 2^64, whose upper half is the random one.
    private const ulong Multiplier = 6364136223846793005;
    private const ulong Increment = 1442695040888963407;
    private const int HalfWord = 32;

    private long steps;
    private long mostSteps = Limits.GroundingSteps;
    private long parts;
    private ulong randomState;
    private int rules;

    public GroundSet Ground { get; } = ground;

    public ulong All { get; } = ground.All.Mask;

    /// <summary>Whether sets are found by <see cref="SparseLoop"/>, as they must be beyond 16 points.</summary>
    public bool IsSparse { get; init; } = ground.IsWide;

    /// <summary>With so few points to choose from, a sparse loop tries every subset, which is quicker.</summary>
    public int FewPoints { get; init; } = 6;

    /// <summary>The steps that one estimate may itself take. Work that is so hard to estimate is refused.</summary>
    public long EstimateSteps { get; init; } = Limits.GroundingSteps;

    /// <summary>Whether an estimate has refused the work, before it was done.</summary>
    public bool SeemedHopeless { get; private set; }

    /// <summary>The bits of each slot's set. An element is its singleton.</summary>
    public ulong[] Values { get; } = new ulong[Limits.NamesInScope];

    public int NextRuleNumber() => rules++;

    /// <summary>The values of the given names as a cheap dictionary key: a character each, or four beyond 16 points.</summary>
    public string ValuesOf(ulong names)
    {
        if (Ground.IsWide)
            return WideValuesOf(names);
        Span<char> values = stackalloc char[Limits.NamesInScope];
        var count = 0;
        for (; names != 0; names &= names - 1)
            values[count++] = (char)Values[BitOperations.TrailingZeroCount(names)];
        return new string(values[..count]);
    }

    /// <summary>Undoes <see cref="ValuesOf"/>.</summary>
    public ImmutableArray<Subset> SetsIn(string key) =>
        Ground.IsWide ? [.. MemoryMarshal.Cast<char, Subset>(key)] : [.. key.Select(bits => new Subset(bits))];

    /// <summary>Gives the names the values that <see cref="ValuesOf"/> found.</summary>
    public void Restore(ulong names, string key)
    {
        foreach (var set in SetsIn(key))
        {
            Values[BitOperations.TrailingZeroCount(names)] = set.Mask;
            names &= names - 1;
        }
    }

    public void Spend(long count)
    {
        if ((steps += count) > mostSteps)
            throw TooManySteps();
    }

    public void Hold(int count)
    {
        if ((parts += count) > Limits.GroundedParts)
            throw Limits.Exceeded("The nested formulas have", Limits.GroundedParts, "parts");
    }

    /// <summary>
    /// Refuses hopeless work before it starts, by Knuth's estimate of a search tree: each dive gives every bound name one
    /// random value, and weighs what it meets by the number of values that it passed over.
    /// </summary>
    public void RequireAffordable(Func<double> dive)
    {
        double total = 0;
        Estimate(() =>
        {
            for (var i = 0; i < Dives; i++)
                total += dive();
        });
        SeemedHopeless = total / Dives > EstimateMargin * Limits.GroundingSteps;
        if (SeemedHopeless)
            throw TooManySteps();
    }

    /// <summary>Finds out how much work there is, within <see cref="EstimateSteps"/>.</summary>
    public void Estimate(Action count)
    {
        mostSteps = Math.Min(steps + EstimateSteps, Limits.GroundingSteps);
        count();
        mostSteps = Limits.GroundingSteps;
    }

    /// <summary>A linear congruential generator modulo 2⁶⁴, so that the same problems are refused everywhere.</summary>
    public int NextRandom(int count)
    {
        randomState = unchecked((randomState * Multiplier) + Increment);
        return (int)(((randomState >> HalfWord) * (ulong)count) >> HalfWord);
    }

    private static ProblemException TooManySteps() => Limits.Exceeded("Grounding this takes", Limits.GroundingSteps, "steps");

    private string WideValuesOf(ulong names)
    {
        Span<ulong> values = stackalloc ulong[BitOperations.PopCount(names)];
        for (var count = 0; names != 0; names &= names - 1)
            values[count++] = Values[BitOperations.TrailingZeroCount(names)];
        return new string(MemoryMarshal.Cast<ulong, char>(values));
    }
}
