using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// Runs one bound name through the values that pass its tests, in rising order, and mostly without trying the others.
/// A test that says some set expression is empty constrains each element on its own, so evaluating it at the empty set and at
/// the ground set shows which elements the name must hold and which it may; only the sets between those two are visited.
/// </summary>
internal abstract class Loop
{
    private readonly Func<ulong>[] emptySets;

    /// <param name="tests">Rules without unknowns, which must all come out as <paramref name="passing"/>.</param>
    protected Loop(Scope scope, BoundName name, List<Rule> tests, bool passing)
    {
        Scope = scope;
        Passing = passing;
        Slot = name.Slot;
        IsElement = name.Sort == Sort.Element;
        List<Func<ulong>> empty = [];
        foreach (var test in tests)
        {
            Names |= test.Names;
            if (test is TestRule simple && (passing ? simple.EmptyIfTrue : simple.EmptyIfFalse) is { } set)
                empty.Add(set);
            else
                Tests.Add(test);
        }

        emptySets = [.. empty];
    }

    public int Slot { get; }

    /// <summary>The slots that its tests read.</summary>
    public ulong Names { get; }

    /// <summary>Smaller values are passed over by <see cref="MoveNext"/>.</summary>
    public ulong Least { get; set; }

    /// <summary>False only if no value matters, for the present values of the names around it.</summary>
    public virtual bool MayHaveValues => true;

    protected Scope Scope { get; }

    protected bool IsElement { get; }

    protected bool Passing { get; }

    /// <summary>Those that <see cref="Demands"/> does not settle.</summary>
    protected List<Rule> Tests { get; } = [];

    public abstract void Start();

    /// <summary>Puts the next value in the name's slot.</summary>
    public abstract bool MoveNext();

    /// <summary>
    /// Tries one random value. Returns the estimated steps, and scales <paramref name="times"/> to how often the body runs.
    /// </summary>
    public abstract double Dive(ref double times);

    protected (ulong Required, ulong Forbidden) Demands()
    {
        ulong required = 0, forbidden = 0;
        foreach (var set in emptySets)
        {
            Scope.Values[Slot] = 0;
            required |= set();
            Scope.Values[Slot] = Scope.All;
            forbidden |= set();
        }

        return (required, forbidden);
    }

    protected bool Passes(Rule[] tests)
    {
        foreach (var test in tests)
        {
            if (!test.Ground().Is(Passing))
                return false;
        }

        return true;
    }
}
