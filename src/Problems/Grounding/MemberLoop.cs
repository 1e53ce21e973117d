using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>The loop for a name that must belong to a fixed family. It tries the members and nothing else.</summary>
internal sealed class MemberLoop : Loop
{
    private readonly ulong[] members;
    private readonly Rule[] tests;
    private readonly int cost;
    private int cursor;

    private MemberLoop(Scope scope, BoundName name, List<Rule> tests, bool passing, int cost, FixedFamily family)
        : base(scope, name, tests, passing)
    {
        members = [.. family.Members];
        this.tests = [.. tests];
        this.cost = cost;
    }

    public override bool MayHaveValues
    {
        get
        {
            cursor = 0;
            return Advance(least: 0);
        }
    }

    /// <summary>Null unless one of the tests says that the name belongs to a fixed family.</summary>
    /// <param name="cost">The steps charged for each value tried.</param>
    public static MemberLoop? For(Scope scope, BoundName name, List<Rule> tests, bool passing, int cost)
    {
        foreach (var test in tests)
        {
            if (test is TestRule { Source: FixedMembership { Set: BoundName member } range } simple
                && member.Slot == name.Slot && simple.Truth == passing)
                return new MemberLoop(scope, name, tests, passing, cost, range.Family);
        }

        return null;
    }

    public override void Start()
    {
        cursor = 0;
        Scope.Spend(cost);
    }

    public override bool MoveNext() => Advance(Least);

    public override double Dive(ref double times)
    {
        times *= members.Length;
        var steps = times * cost;
        if (times == 0)
            return steps;
        Scope.Values[Slot] = members[Scope.NextRandom(members.Length)];
        if (!Array.TrueForAll(tests, test => test.IsQuickTest && test.Ground().Is(Passing)))
            times = 0;
        return steps;
    }

    /// <summary>False only if no member passes the tests and gives the body that truth, for any set forecast.</summary>
    public bool MayGive(Rule body, bool truth, Forecast forecast)
    {
        foreach (var member in members)
        {
            Scope.Spend(cost);
            Scope.Values[Slot] = member;
            if (Array.TrueForAll(tests, test => test.MayBe(Passing, forecast)) && body.MayBe(truth, forecast))
                return true;
        }

        return false;
    }

    private bool Advance(ulong least)
    {
        while (cursor < members.Length)
        {
            Scope.Spend(cost);
            Scope.Values[Slot] = members[cursor++];
            if (Scope.Values[Slot] >= least && Passes(tests))
                return true;
        }

        return false;
    }
}
