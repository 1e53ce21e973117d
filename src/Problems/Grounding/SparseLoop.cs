using System.Collections.Immutable;
using System.Numerics;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// The loop for any number of points. The given sets and the outer names that it mentions cut the ground set into cells. Nothing
/// else tells elements apart, so a test says the same of all sets with the same number of points in each cell, and one set
/// answers for its whole profile. The numbers are chosen cell by cell, and a <see cref="Forecast"/> drops hopeless choices
/// early. So the loop knows how many values it has before it visits any, and pays for no others.
/// </summary>
internal sealed class SparseLoop : Loop
{
    /// <summary>A smaller profile is not worth asking whether the loops inside have anything to do.</summary>
    private const int WorthLookingAhead = 64;

    /// <summary>Once there are too many sets, counting goes on for at most so many profiles, to say how many there are.</summary>
    private const int ProfilesWorthCounting = 20_000;

    private readonly Token at;
    private readonly int cost;
    private readonly Rule[] tests;
    private readonly LoopBody body;
    private readonly Profiles profiles = new();
    private ulong[] cells = [];
    private string? knownFor;
    private bool wantsOnlyOne;

    /// <param name="cost">The steps charged for each value tried.</param>
    public SparseLoop(Scope scope, BoundName name, List<Rule> tests, bool passing, int cost, LoopBody body)
        : base(scope, name, tests, passing)
    {
        at = name.At;
        this.cost = cost;
        this.body = body;
        this.tests = [.. Tests.FindAll(test => !test.HasLoops), .. Tests.FindAll(test => test.HasLoops)];
    }

    public long MostSets { get; init; } = Limits.GroundingSteps;

    /// <summary>The error for more than <see cref="MostSets"/>, given how many there are in words.</summary>
    public Func<string, ProblemException>? TooMany { get; init; }

    public override bool MayHaveValues
    {
        get
        {
            knownFor = null;
            Find(onlyOne: true);
            return profiles.Count > 0;
        }
    }

    private ulong OuterNames => (Names | body.Names) & ((1UL << Slot) - 1);

    private bool IsOverfull => profiles.Size > (ulong)MostSets || profiles.Count > Limits.Variables;

    public override void Start()
    {
        Prepare();
        profiles.Rewind();
    }

    public override bool MoveNext()
    {
        do
        {
            Scope.Spend(cost);
            if (!profiles.TryNext(out Scope.Values[Slot]))
                return false;
        }
        while (Scope.Values[Slot] < Least);
        return true;
    }

    public override double Dive(ref double times)
    {
        Prepare();
        times *= (double)profiles.Size;
        if (times > 0)
            Scope.Values[Slot] = profiles.Draw(Scope);
        return times * cost;
    }

    private void Prepare()
    {
        var outer = Scope.ValuesOf(OuterNames);
        if (outer == knownFor)
            return;
        knownFor = null;
        var foundAll = Find(onlyOne: false);
        if (IsOverfull)
        {
            var count = $"{(foundAll ? "" : "at least ")}{profiles.Size:N0}";
            throw TooMany?.Invoke(count) ?? at.Error(
                $"{at} ranges over {count} sets, which is too many to go through.",
                $"Narrow it, as in 'where size({at.Text}) <= 3', or let it range over a family.");
        }

        knownFor = outer;
    }

    /// <returns>False if it stopped early.</returns>
    private bool Find(bool onlyOne)
    {
        wantsOnlyOne = onlyOne;
        Scope.Spend(cost);
        profiles.Reset(cells = []);
        var (required, forbidden) = Demands();
        var optional = Scope.All & ~required & ~forbidden;
        if ((required & forbidden) != 0)
            return true;
        if (IsElement)
            return TryElements(required, optional);
        if (BitOperations.PopCount(optional) <= Scope.FewPoints)
            return TrySubsets(required, optional);
        profiles.Reset(cells = Cells(optional));
        return Choose(0, required, optional);
    }

    private bool TryElements(ulong required, ulong optional)
    {
        if (required != 0)
            return !BitOperations.IsPow2(required) || Try(required);
        for (; optional != 0; optional &= optional - 1)
        {
            if (!Try(Profiles.Lowest(optional, 1)))
                return false;
        }

        return true;
    }

    private bool TrySubsets(ulong required, ulong optional)
    {
        for (var chosen = optional; Try(required | chosen); chosen = (chosen - 1) & optional)
        {
            if (chosen == 0)
                return true;
        }

        return false;
    }

    private ulong[] Cells(ulong optional)
    {
        List<ulong> cut = [optional];
        foreach (var landmark in body.Landmarks)
            CutBy(landmark);
        for (var names = OuterNames; names != 0; names &= names - 1)
            CutBy(Scope.Values[BitOperations.TrailingZeroCount(names)]);
        return [.. cut];

        void CutBy(ulong set)
        {
            for (var i = cut.Count - 1; i >= 0; i--)
            {
                if ((cut[i] & set) == 0 || (cut[i] & ~set) == 0)
                    continue;
                cut.Add(cut[i] & set);
                cut[i] &= ~set;
            }
        }
    }

    private bool Choose(int cell, ulong held, ulong open)
    {
        if (cell == cells.Length)
            return Try(held);
        if (IsHopeless(held, open))
            return true;
        for (var count = 0; count <= BitOperations.PopCount(cells[cell]); count++)
        {
            if (!Choose(cell + 1, held | Profiles.Lowest(cells[cell], count), open & ~cells[cell]))
                return false;
        }

        return true;
    }

    private bool IsHopeless(ulong held, ulong open)
    {
        Scope.Spend(cost);
        var forecast = new Forecast(Scope.Values, Slot, held, held | open);
        foreach (var test in tests)
        {
            if (!test.MayBe(Passing, forecast))
                return true;
        }

        return body.Rule is { CanFail: false } rule && !rule.MayBe(body.Matters, forecast);
    }

    /// <returns>Whether to go on.</returns>
    private bool Try(ulong set)
    {
        Scope.Spend(cost);
        Scope.Values[Slot] = set;
        if (!Passes(tests) || ((wantsOnlyOne || cells.Length > 0) && !MayMatter(set)))
            return true;
        profiles.Add(set);
        return !wantsOnlyOne && !(IsOverfull && profiles.Count > ProfilesWorthCounting);
    }

    private bool MayMatter(ulong set)
    {
        var looksAhead = wantsOnlyOne || profiles.SizeOf(set) >= WorthLookingAhead;
        try
        {
            return body.Rule?.MayBe(body.Matters, new Forecast(Scope.Values, Slot, set, set) { LooksAhead = looksAhead })
                ?? (!looksAhead || body.Inner!.MayHaveValues);
        }
        catch (Exception error) when (error is ProblemException or OverflowException)
        {
            // The body is grounded for this value, and raises the error in its proper turn.
            return true;
        }
    }
}

/// <summary>What runs inside a loop: a rule, or else the next loop of a count.</summary>
/// <param name="Matters">A value can be skipped unless the rule may come out as this.</param>
/// <param name="Names">The slots that it reads.</param>
/// <param name="Landmarks">The given sets that it or the loop's tests mention.</param>
internal sealed record LoopBody(Rule? Rule, bool Matters, Loop? Inner, ulong Names, ImmutableSortedSet<ulong> Landmarks);
