using System.Numerics;

namespace Symbreak.Problems.Grounding;

/// <summary>The body holds for all, or for some, of the loop's values.</summary>
internal sealed class QuantifierRule : Rule
{
    // About what a remembered instance takes in memory, counted in literals.
    private const int EntrySize = 8;

    // When it ignores some of the names around it, the same instance comes up again and again.
    private readonly Dictionary<string, GroundFormula>? remembered;

    private readonly Twin? twin;
    private readonly bool alwaysRises;

    /// <param name="twin">An outer name whose value this one's need not be below, while the rule goes straight to rows.</param>
    /// <param name="alwaysRises">Whether that also holds while the rule is built as a ground formula.</param>
    public QuantifierRule(bool isUniversal, Loop loop, Rule body, Twin? twin, bool alwaysRises)
        : base(body.Scope)
    {
        this.twin = twin;
        this.alwaysRises = alwaysRises;
        IsUniversal = isUniversal;
        Loop = loop;
        Body = body;
        var outerNames = (1UL << loop.Slot) - 1;
        Names = (loop.Names | body.Names | (TwinWhen(isStreamed: false) is { } other ? 1UL << other.Slot : 0)) & outerNames;
        IsKnown = body.IsKnown;
        CanFail = body.CanFail;
        HasLoops = true;
        remembered = Names == outerNames ? null : [];
    }

    public bool IsUniversal { get; }

    public Loop Loop { get; }

    public Rule Body { get; }

    public bool CanStream => IsUniversal && !IsKnown;

    public void Start(bool isStreamed)
    {
        Loop.Least = TwinWhen(isStreamed) is { } other ? Scope.Values[other.Slot] : 0;
        Loop.Start();
    }

    public override GroundFormula Ground()
    {
        if (remembered is null)
            return GroundAnew();
        var key = Scope.ValuesOf(Names);
        if (!remembered.TryGetValue(key, out var formula))
        {
            Scope.Hold(EntrySize);
            remembered[key] = formula = GroundAnew();
        }

        return formula;
    }

    public override double Dive(double times, bool isStreamed)
    {
        isStreamed &= CanStream;
        if (remembered is not null && !isStreamed)
            times = Math.Min(times, Math.ScaleB(1, Scope.Ground.Size * BitOperations.PopCount(Names)));
        var steps = Loop.Dive(ref times);
        times /= 1 + (TwinWhen(isStreamed)?.Count ?? 0);
        return times > 0 ? steps + Body.Dive(times, isStreamed) : steps;
    }

    public override bool MayBe(bool truth, in Forecast forecast) =>
        truth == IsUniversal
        || (Loop is MemberLoop members && !CanFail
            ? members.MayGive(Body, truth, forecast)
            : !forecast.LooksAhead || Loop.MayHaveValues);

    private Twin? TwinWhen(bool isStreamed) => isStreamed || alwaysRises ? twin : null;

    private GroundFormula GroundAnew()
    {
        var junction = new JunctionBuilder(this, IsUniversal);
        for (Start(isStreamed: false); Loop.MoveNext();)
        {
            if (!junction.Add(Body.Ground()))
                return GroundFormula.Of(!IsUniversal);
        }

        return junction.Build();
    }
}
