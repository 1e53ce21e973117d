namespace Symbreak.Problems.Grounding;

/// <summary>A conjunction or a disjunction. Parts without unknowns come first, unless the order guards a division.</summary>
internal sealed class JunctionRule : Rule
{
    private JunctionRule(Scope scope, bool isConjunction, List<Rule> parts)
        : base(scope)
    {
        IsConjunction = isConjunction;
        IsKnown = true;
        foreach (var part in parts)
        {
            Names |= part.Names;
            IsKnown &= part.IsKnown;
            CanFail |= part.CanFail;
            HasLoops |= part.HasLoops;
        }

        Parts = CanFail ? [.. parts] : [.. parts.FindAll(part => part.IsKnown), .. parts.FindAll(part => !part.IsKnown)];
        var nested = parts.FindAll(part => !part.IsKnown && part is not MemberRule);
        Nested = nested.Count == 1 ? nested[0] : null;
        CanStream = isConjunction || nested.Count == 0 || (Nested is not null && (!CanFail || Nested == Parts[^1]));
    }

    public bool IsConjunction { get; }

    public Rule[] Parts { get; }

    /// <summary>The only part that may ground to a compound, if there is just one.</summary>
    public Rule? Nested { get; }

    /// <summary>Whether its rows can be written part by part.</summary>
    public bool CanStream { get; }

    public override MemberRule? OnlyMember => Array.FindAll(Parts, part => !part.IsKnown) is [var only] ? only.OnlyMember : null;

    public static Rule Of(Scope scope, bool isConjunction, List<Rule> parts) =>
        Flatten(isConjunction, parts) is var flat && flat.Count == 1 ? flat[0] : new JunctionRule(scope, isConjunction, flat);

    public static List<Rule> Flatten(bool isConjunction, List<Rule> parts)
    {
        var flat = new List<Rule>();
        foreach (var part in parts)
            flat.AddRange(part is JunctionRule inner && inner.IsConjunction == isConjunction ? inner.Parts : [part]);
        return flat;
    }

    public override GroundFormula Ground()
    {
        var junction = new JunctionBuilder(this, IsConjunction);
        foreach (var part in Parts)
        {
            if (!junction.Add(part.Ground()))
                return GroundFormula.Of(!IsConjunction);
        }

        return junction.Build();
    }

    public override bool MayBe(bool truth, in Forecast forecast)
    {
        var needsAll = truth == IsConjunction;
        foreach (var part in Parts)
        {
            if (part.MayBe(truth, forecast) != needsAll)
                return !needsAll;

            // What follows must not hide a division by zero in a part that was not worked out.
            if (part.CanFail && part is not TestRule && !(part.IsKnown && !part.HasLoops))
                return true;
        }

        return needsAll;
    }

    public override double Dive(double times, bool isStreamed)
    {
        double steps = 0;
        foreach (var part in Parts)
        {
            steps += part.Dive(times, isStreamed && CanStream);
            if (part.IsKnown && (!part.IsQuickTest || part.Ground().Is(!IsConjunction)))
                break;
        }

        return steps;
    }
}
