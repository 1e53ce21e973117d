using System.Numerics;
using Symbreak.Isomorphism;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// The loop for at most 16 points. Tests about this name alone are applied once to every set, to make its domain.
/// </summary>
internal sealed class DenseLoop : Loop
{
    // A domain's flags take a byte each, and memory is counted in literals.
    private const int FlagsPerLiteral = sizeof(int);

    private readonly int cost;
    private readonly Rule[] ownTests;
    private readonly Rule[] otherTests;
    private List<int>? domain;
    private bool[] isInDomain = [];
    private int required;
    private int optional;
    private bool scansDomain;
    private int remaining;
    private int cursor;

    /// <param name="cost">The steps charged for each value tried.</param>
    public DenseLoop(Scope scope, BoundName name, List<Rule> tests, bool passing, int cost)
        : base(scope, name, tests, passing)
    {
        this.cost = cost;
        ownTests = [.. Tests.FindAll(test => test.Names == name.Names && test.IsQuickTest)];
        var others = Tests.FindAll(test => test.Names != name.Names || !test.IsQuickTest);
        otherTests = [.. others.FindAll(test => !test.HasLoops), .. others.FindAll(test => test.HasLoops)];
    }

    public override void Start()
    {
        if (domain is null && (IsElement || ownTests.Length > 0))
            MakeDomain();
        var (held, forbidden) = Demands();
        required = (int)held;
        optional = (int)(Scope.All & ~held & ~forbidden);
        var between = (held & forbidden) != 0 ? 0 : 1 << BitOperations.PopCount((uint)optional);
        scansDomain = domain?.Count < between;
        remaining = scansDomain ? domain!.Count : between;
        cursor = 0;
        Scope.Spend(cost);
    }

    public override bool MoveNext()
    {
        // Sets, the cursor and the count are at most 2¹⁶.
        unchecked
        {
            while (remaining > 0)
            {
                remaining--;
                Scope.Spend(cost);
                var value = scansDomain ? domain![cursor] : required | cursor;
                cursor = scansDomain ? cursor + 1 : (cursor - optional) & optional;
                if ((ulong)value >= Least && Enter(value) && Passes(otherTests))
                    return true;
            }

            return false;
        }
    }

    public override double Dive(ref double times)
    {
        Start();
        times *= remaining;
        var steps = times * cost;
        if (remaining == 0 || !Enter(RandomValue()))
            times = 0;
        foreach (var test in otherTests)
        {
            if (times == 0)
                break;
            steps += test.Dive(times, isStreamed: false);
            if (!test.IsQuickTest || !test.Ground().Is(Passing))
                times = 0;
        }

        return steps;
    }

    private int RandomValue() =>
        scansDomain ? domain![Scope.NextRandom(remaining)] : required | (Scope.NextRandom(1 << GroundSet.MaxSize) & optional);

    private bool Enter(int value)
    {
        Scope.Values[Slot] = (uint)value;
        return scansDomain ? (value & ~optional) == required : domain is null || isInDomain[value];
    }

    private void MakeDomain()
    {
        domain = [];
        isInDomain = new bool[1 << Scope.Ground.Size];
        Scope.Hold(isInDomain.Length / FlagsPerLiteral);
        for (var value = IsElement ? 1 : 0; value < isInDomain.Length; value = IsElement ? value << 1 : value + 1)
        {
            Scope.Spend(cost);
            Scope.Values[Slot] = (uint)value;
            isInDomain[value] = Passes(ownTests);
            if (isInDomain[value])
                domain.Add(value);
        }
    }
}
