using System.Collections.Immutable;
using Symbreak.Isomorphism;

namespace Symbreak.Problems.Syntax;

internal enum Sort
{
    Set,
    Element,
    Number,
    Formula,

    /// <summary>Only while parsing: see <see cref="FamilyExpression"/>.</summary>
    Family,
}

internal enum Operator
{
    Intersection,
    Union,
    Difference,
    SymmetricDifference,
    Size,

    /// <summary>An element's number, from 1 on. It tells all elements apart, so a problem that uses it must fix each.</summary>
    Position,
    Binomial,
    Add,
    Subtract,
    Multiply,

    /// <summary>A bare <c>/</c>, which rounds down as <see cref="Floor"/> does, but with a warning.</summary>
    Divide,
    Floor,
    Ceiling,
    Remainder,
    Power,
    Factorial,

    /// <summary>The exact quotient.</summary>
    Fraction,
    ElementOf,
    Subset,
    Equal,
    Less,
    LessOrEqual,
    Not,
    And,
    Or,
    Implies,
}

internal enum Aggregation
{
    ForAll,
    Exists,
    Sum,
    Union,

    /// <summary>Of no sets, it is the ground set.</summary>
    Intersection,
}

/// <summary>A node of the syntax tree, with its names resolved and its sorts checked.</summary>
internal abstract class Expression
{
    public const int MaxLength = Limits.ProblemFileBytes;

    protected Expression(Token at, Sort sort, params ReadOnlySpan<Expression?> parts)
    {
        At = at;
        Sort = sort;
        foreach (var part in parts)
        {
            if (part is null)
                continue;
            Names |= part.Names;
            Landmarks = Landmarks.IsEmpty ? part.Landmarks : Landmarks.Union(part.Landmarks);
            HasUnknowns |= part.HasUnknowns;
            CanFail |= part.CanFail;
            HasAggregates |= part.HasAggregates;
            HasUnknownSets |= part.HasUnknownSets || (sort == Sort.Set && part.HasUnknowns);
            BoundSlots |= part.BoundSlots;
            IsFractional |= sort == Sort.Number && part.IsFractional;
            Depth = Math.Max(Depth, part.Depth + 1);
            Length = Math.Min(Length + part.Length, MaxLength);
        }

        if (Depth > Limits.Nesting)
            throw TooDeep(at);
    }

    public Token At { get; }

    public Sort Sort { get; }

    /// <summary>
    /// The bound names that occur free, a bit for each slot. A name's slot is above those of the names bound around it.
    /// </summary>
    public ulong Names { get; protected init; }

    /// <summary>The slots of the names that are bound inside it.</summary>
    public ulong BoundSlots { get; protected init; }

    /// <summary>The given sets that it mentions. A relabelling that keeps each of them does not change what it says.</summary>
    public ImmutableSortedSet<ulong> Landmarks { get; protected init; } = [];

    /// <summary>Whether the value depends on a family or an <c>int</c>.</summary>
    public bool HasUnknowns { get; protected init; }

    /// <summary>
    /// Whether it may have no value, as when it divides by zero, so that it must stay behind the conditions written before it.
    /// </summary>
    public bool CanFail { get; protected init; }

    /// <summary>Whether a set in it depends on unknowns, as a union over a family does.</summary>
    public bool HasUnknownSets { get; }

    public bool HasAggregates { get; protected init; }

    /// <summary>Whether it is a number that need not be whole.</summary>
    public bool IsFractional { get; protected init; }

    public int Depth { get; }

    /// <summary>The number of nodes, up to <see cref="MaxLength"/>. A part that is used twice counts twice.</summary>
    public int Length { get; } = 1;

    /// <summary>The same kind of node, made of the parts' images.</summary>
    public virtual Expression With(Func<Expression, Expression> image) => this;

    public static ProblemException TooDeep(Token at) =>
        at.Error($"This is nested more deeply than the limit of {Limits.Nesting} levels.", "Split it into several statements.");
}

/// <summary>A number as written, or a parameter's value.</summary>
internal sealed class Constant(Token at, long value) : Expression(at, Sort.Number)
{
    public long Value { get; } = value;
}

/// <summary>The empty set, the ground set, one of its parts, or a set that is given by its elements.</summary>
internal sealed class FixedSet : Expression
{
    public FixedSet(Token at, ulong bits)
        : base(at, Sort.Set)
    {
        Bits = bits;
        Landmarks = bits == 0 ? [] : [bits];
    }

    public ulong Bits { get; }
}

/// <summary>A set or element that a binder introduced. An element's value is its singleton.</summary>
internal sealed class BoundName : Expression
{
    public BoundName(Token at, int slot)
        : this(at, slot, at.IsCapitalized ? Sort.Set : Sort.Element)
    {
    }

    public BoundName(Token at, int slot, Sort sort)
        : base(at, sort)
    {
        if (slot >= Limits.NamesInScope)
            throw at.Error($"More names are bound here than the limit of {Limits.NamesInScope}.", "Use smaller parameters.");
        Slot = slot;
        Names = 1UL << slot;
    }

    public int Slot { get; }
}

internal sealed class UnknownNumber : Expression
{
    /// <param name="arguments">A set or an element for each binder of the declaration.</param>
    public UnknownNumber(Token at, int index, params Expression[] arguments)
        : base(at, Sort.Number, arguments)
    {
        if (HasUnknowns)
            throw at.Error(
                "An index cannot depend on a family or an 'int'.", "Bind a name to it, as in 'exists T where T = ...'.");
        Index = index;
        Arguments = arguments;
        HasUnknowns = true;
        CanFail |= arguments.Length > 0;
    }

    /// <summary>Its place in <see cref="ParsedProblem.Numbers"/>.</summary>
    public int Index { get; }

    public Expression[] Arguments { get; }

    public override Expression With(Func<Expression, Expression> image) =>
        new UnknownNumber(At, Index, [.. Arguments.Select(image)]);
}

internal sealed class Membership : Expression
{
    public Membership(Token at, Expression set, int family)
        : base(at, Sort.Formula, set)
    {
        Set = set;
        Family = family;
        HasUnknowns = true;
    }

    public Expression Set { get; }

    /// <summary>Its place in <see cref="ParsedProblem.Families"/>.</summary>
    public int Family { get; }

    public override Expression With(Func<Expression, Expression> image) => new Membership(At, image(Set), Family);
}

/// <summary>A set belongs to a family that is given by its members.</summary>
internal sealed class FixedMembership : Expression
{
    public FixedMembership(Token at, Expression set, FixedFamily family)
        : base(at, Sort.Formula, set)
    {
        Set = set;
        Family = family;
        Landmarks = family.Atoms.Union(Landmarks);
    }

    public Expression Set { get; }

    public FixedFamily Family { get; }

    public override Expression With(Func<Expression, Expression> image) => new FixedMembership(At, image(Set), Family);
}

/// <summary>An operator with its operands. Only 'and' and 'or' have more than two.</summary>
internal sealed class Operation : Expression
{
    public const string WholeAdvice = "Round it with 'floor' or 'ceil', or divide exactly with 'frac(a, b)'.";

    private static readonly ImmutableSortedSet<ulong> Singletons =
        [.. Enumerable.Range(0, GroundSet.MaxWideSize).Select(point => 1UL << point)];

    public Operation(Token at, Sort sort, Operator kind, params Expression[] operands)
        : base(at, sort, operands)
    {
        Operator = kind;
        Operands = operands;
        if (kind == Operator.Position)
            Landmarks = Singletons;
        CanFail |= Divides && Right is not Constant { Value: not 0 };
        CanFail |= kind is Operator.Power or Operator.Factorial && Right is not (Constant { Value: >= 0 } or Operation
        {
            Operator: Operator.Size,
        });
        if (kind is Operator.Divide or Operator.Remainder or Operator.Binomial or Operator.Factorial ? IsFractional
            : kind == Operator.Power && Right.IsFractional)
            throw at.Error($"{at} needs whole numbers, but is given a fraction.", WholeAdvice);
        if (kind is Operator.Power or Operator.Factorial ? HasUnknowns : Divides && Right.HasUnknowns)
            throw at.Error($"This is not linear: {at} cannot be applied to what depends on a family or an 'int'.");
        IsFractional = kind == Operator.Fraction || (IsFractional && !Divides);
    }

    public Operator Operator { get; }

    public Expression[] Operands { get; }

    public bool Divides =>
        Operator is Operator.Divide or Operator.Floor or Operator.Ceiling or Operator.Remainder or Operator.Fraction;

    public Expression Left => Operands[0];

    public Expression Right => Operands[^1];

    public static Operation Not(Token at, Expression formula) => new(at, Sort.Formula, Operator.Not, formula);

    public static Operation Position(Token at, Expression element) => new(at, Sort.Number, Operator.Position, element);

    public override Expression With(Func<Expression, Expression> image) =>
        new Operation(At, Sort, Operator, [.. Operands.Select(image)]);
}
