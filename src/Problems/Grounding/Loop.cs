using System.Numerics;
using Symbreak.Isomorphism;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// Runs one bound name through the values that pass its tests, in rising order, and mostly without trying the others.
/// Tests about this name alone are applied once, to make its domain. A test that says some set expression is empty
/// constrains each element on its own, so evaluating it at the empty set and at the ground set shows which elements the
/// name must hold and which it may; only the sets between those two are visited.
/// </summary>
internal sealed class Loop
{
    // A domain's flags take a byte each, and memory is counted in literals.
    private const int FlagsPerLiteral = sizeof(int);

    private readonly Scope scope;
    private readonly bool isElement;
    private readonly bool passing;
    private readonly int cost;
    private readonly Rule[] ownTests;
    private readonly Rule[] otherTests;
    private readonly Func<int>[] emptySets;
    private List<int>? domain;
    private bool[] isInDomain = [];
    private int required;
    private int optional;
    private bool scansDomain;
    private int remaining;
    private int cursor;

    /// <param name="tests">Rules without unknowns, which must all come out as <paramref name="passing"/>.</param>
    /// <param name="cost">The steps charged for each value tried.</param>
    public Loop(Scope scope, BoundName name, List<Rule> tests, bool passing, int cost)
    {
        this.scope = scope;
        this.passing = passing;
        this.cost = cost;
        Slot = name.Slot;
        isElement = name.Sort == Sort.Element;
        List<Rule> own = [], others = [];
        List<Func<int>> empty = [];
        foreach (var test in tests)
        {
            Names |= test.Names;
            if (test is TestRule simple && (passing ? simple.EmptyIfTrue : simple.EmptyIfFalse) is { } set)
                empty.Add(set);
            else
                (test.Names == name.Names && test.IsQuickTest ? own : others).Add(test);
        }

        ownTests = [.. own];
        otherTests = [.. others.FindAll(test => !test.HasLoops), .. others.FindAll(test => test.HasLoops)];
        emptySets = [.. empty];
    }

    public int Slot { get; }

    /// <summary>The slots that its tests read.</summary>
    public ulong Names { get; }

    public void Start()
    {
        if (domain is null && (isElement || ownTests.Length > 0))
            MakeDomain();
        int all = scope.Ground.All.Bits;
        var forbidden = 0;
        required = 0;
        foreach (var set in emptySets)
        {
            scope.Values[Slot] = 0;
            required |= set();
            scope.Values[Slot] = all;
            forbidden |= set();
        }

        optional = all & ~required & ~forbidden;
        var between = (required & forbidden) != 0 ? 0 : 1 << BitOperations.PopCount((uint)optional);
        scansDomain = domain?.Count < between;
        remaining = scansDomain ? domain!.Count : between;
        cursor = 0;
        scope.Spend(cost);
    }

    /// <summary>Puts the next value in the name's slot.</summary>
    public bool MoveNext()
    {
        // Sets, the cursor and the count are at most 2¹⁶.
        unchecked
        {
            while (remaining > 0)
            {
                remaining--;
                scope.Spend(cost);
                var value = scansDomain ? domain![cursor] : required | cursor;
                cursor = scansDomain ? cursor + 1 : (cursor - optional) & optional;
                if (Enter(value) && Passes(otherTests))
                    return true;
            }

            return false;
        }
    }

    /// <summary>
    /// Tries one random value. Returns the estimated steps, and scales <paramref name="times"/> to how often the body runs.
    /// </summary>
    public double Dive(ref double times)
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
            if (!test.IsQuickTest || !test.Ground().Is(passing))
                times = 0;
        }

        return steps;
    }

    private int RandomValue() =>
        scansDomain ? domain![scope.NextRandom(remaining)] : required | (scope.NextRandom(1 << GroundSet.MaxSize) & optional);

    private bool Enter(int value)
    {
        scope.Values[Slot] = value;
        return scansDomain ? (value & ~optional) == required : domain is null || isInDomain[value];
    }

    private bool Passes(Rule[] tests)
    {
        foreach (var test in tests)
        {
            if (!test.Ground().Is(passing))
                return false;
        }

        return true;
    }

    private void MakeDomain()
    {
        domain = [];
        isInDomain = new bool[1 << scope.Ground.Size];
        scope.Hold(isInDomain.Length / FlagsPerLiteral);
        for (var value = isElement ? 1 : 0; value < isInDomain.Length; value = isElement ? value << 1 : value + 1)
        {
            scope.Spend(cost);
            scope.Values[Slot] = value;
            isInDomain[value] = Passes(ownTests);
            if (isInDomain[value])
                domain.Add(value);
        }
    }
}
