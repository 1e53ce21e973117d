using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>A formula made ready for grounding: negations are pushed inward, and each quantifier binds one name.</summary>
internal abstract class Rule(Scope scope)
{
    public Scope Scope { get; } = scope;

    public int Number { get; } = scope.NextRuleNumber();

    /// <summary>The slots of its free names.</summary>
    public ulong Names { get; init; }

    /// <summary>Whether it is free of unknowns, so that it grounds to true or false.</summary>
    public bool IsKnown { get; init; }

    public bool CanFail { get; init; }

    public bool HasLoops { get; init; }

    /// <summary>Whether it may be evaluated out of turn, at no risk and little cost.</summary>
    public bool IsQuickTest => IsKnown && !CanFail && !HasLoops;

    /// <summary>If it always grounds to a constant or to the literal of one membership: that membership.</summary>
    public virtual MemberRule? OnlyMember => null;

    /// <summary>What it says for the scope's present values.</summary>
    public abstract GroundFormula Ground();

    /// <summary>One random estimate of the steps that grounding it <paramref name="times"/> times takes.</summary>
    /// <param name="isStreamed">Whether it goes straight to rows, without being built as a ground formula.</param>
    public virtual double Dive(double times, bool isStreamed) => 0;

    /// <summary>False only if it grounds to the opposite constant for every set that the forecast allows.</summary>
    public virtual bool MayBe(bool truth, in Forecast forecast) => true;
}

/// <summary>A formula without unknowns or connectives.</summary>
internal sealed class TestRule(Scope scope, Func<bool> holds, Tally[] tallies) : Rule(scope)
{
    /// <summary>The formula of which it tests the <see cref="Truth"/>, where a loop might learn from it.</summary>
    public Expression? Source { get; init; }

    public bool Truth { get; init; }

    /// <summary>A set that is empty exactly when the test holds, if there is one.</summary>
    public Func<ulong>? EmptyIfTrue { get; init; }

    /// <summary>A set that is empty exactly when the test fails, if there is one.</summary>
    public Func<ulong>? EmptyIfFalse { get; init; }

    /// <summary>Whether it may come out as the given truth value, while a set is not settled.</summary>
    public required Func<bool, Forecast, bool> Outlook { get; init; }

    public override GroundFormula Ground() => GroundFormula.Of(holds());

    public override bool MayBe(bool truth, in Forecast forecast) =>
        forecast.IsSettled ? holds() == truth : Outlook(truth, forecast);

    public override double Dive(double times, bool isStreamed) => Tally.Dive(tallies, times);
}

/// <param name="Condition">What the sets that have a variable satisfy, if not all have one.</param>
internal sealed record DeclaredFamily(SetTable Variables, Expression? Condition);

/// <param name="set">The value of <paramref name="source"/>.</param>
internal sealed class MemberRule(Scope scope, DeclaredFamily family, Expression source, Func<ulong> set, bool positive)
    : Rule(scope)
{
    private readonly SetTable variables = family.Variables;

    public DeclaredFamily Family => family;

    public bool IsPositive => positive;

    public override MemberRule OnlyMember => this;

    private bool IsPossible => variables[set()] != SetTable.NoVariable;

    public override GroundFormula Ground() =>
        variables[set()] is not SetTable.NoVariable and var variable
            ? new GroundFormula(Literal.Of(variable, negative: !positive))
            : GroundFormula.Of(!positive);

    public override bool MayBe(bool truth, in Forecast forecast) =>
        truth != positive || family.Condition is null
        || (forecast.IsSettled ? IsPossible : forecast.About(source).MayBe(family.Condition, true));

    /// <summary>What the family's declaration alone says: the rule implies it if positive, and follows from it if not.</summary>
    public TestRule? Possibility() =>
        family.Condition is null
            ? null
            : new(Scope, () => IsPossible == positive, [])
            {
                Names = Names,
                IsKnown = true,
                Outlook = (truth, forecast) => MayBe(truth, forecast),
            };
}
