namespace Symbreak.Problems.Syntax;

internal enum Sort
{
    Set,
    Element,
    Number,
    Formula,
}

internal enum Operator
{
    Intersection,
    Union,
    Difference,
    SymmetricDifference,
    Size,
    Binomial,
    Add,
    Subtract,
    Multiply,

    /// <summary>A bare <c>/</c>, which rounds down as <see cref="Floor"/> does, but with a warning.</summary>
    Divide,
    Floor,
    Ceiling,
    Remainder,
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
            NamedParts |= part.NamedParts;
            HasUnknowns |= part.HasUnknowns;
            CanFail |= part.CanFail;
            Depth = Math.Max(Depth, part.Depth + 1);
            Length = Math.Min(Length + part.Length, MaxLength);
        }

        if (Depth > Limits.Nesting)
            throw TooDeep(at);
    }

    public Token At { get; }

    public Sort Sort { get; }

    /// <summary>
    /// The bound names that occur free, a bit for each slot. A name's slot is the number of names bound around it.
    /// </summary>
    public ulong Names { get; protected init; }

    /// <summary>The union of the parts of the ground set that it mentions.</summary>
    public ulong NamedParts { get; protected init; }

    /// <summary>Whether the value depends on a family or an <c>int</c>.</summary>
    public bool HasUnknowns { get; protected init; }

    /// <summary>Whether it may divide by zero, so that it must stay behind the conditions written before it.</summary>
    public bool CanFail { get; protected init; }

    public int Depth { get; }

    /// <summary>The number of nodes, up to <see cref="MaxLength"/>. A part that is used twice counts twice.</summary>
    public int Length { get; } = 1;

    public static ProblemException TooDeep(Token at) =>
        at.Error($"This is nested more deeply than the limit of {Limits.Nesting} levels.", "Split it into several statements.");
}

/// <summary>A number as written, or a parameter's value.</summary>
internal sealed class Constant(Token at, long value) : Expression(at, Sort.Number)
{
    public long Value { get; } = value;
}

/// <summary>The empty set, the ground set or one of its parts.</summary>
internal sealed class FixedSet : Expression
{
    public FixedSet(Token at, ulong bits, bool isPart = false)
        : base(at, Sort.Set)
    {
        Bits = bits;
        NamedParts = isPart ? bits : 0;
    }

    public ulong Bits { get; }
}

/// <summary>A set or element that a binder introduced. An element's value is its singleton.</summary>
internal sealed class BoundName : Expression
{
    public BoundName(Token at, int slot)
        : base(at, at.IsCapitalized ? Sort.Set : Sort.Element)
    {
        Slot = slot;
        Names = 1UL << slot;
    }

    public int Slot { get; }
}

internal sealed class UnknownNumber : Expression
{
    public UnknownNumber(Token at, int index)
        : base(at, Sort.Number)
    {
        Index = index;
        HasUnknowns = true;
    }

    /// <summary>Its place in <see cref="ParsedProblem.Numbers"/>.</summary>
    public int Index { get; }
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
}

/// <summary>An operator with its operands. Only 'and' and 'or' have more than two.</summary>
internal sealed class Operation : Expression
{
    public Operation(Token at, Sort sort, Operator kind, params Expression[] operands)
        : base(at, sort, operands)
    {
        Operator = kind;
        Operands = operands;
        CanFail |= Divides && Right is not Constant { Value: not 0 };
    }

    public Operator Operator { get; }

    public Expression[] Operands { get; }

    public bool Divides => Operator is Operator.Divide or Operator.Floor or Operator.Ceiling or Operator.Remainder;

    public Expression Left => Operands[0];

    public Expression Right => Operands[^1];

    public static Operation Not(Token at, Expression formula) => new(at, Sort.Formula, Operator.Not, formula);
}

/// <param name="Range">A formula about the name: <c>S in F</c>, <c>S subset T</c> or <c>e in T</c>.</param>
internal sealed record Binder(BoundName Name, Expression? Range);

/// <summary>A quantifier or a sum. <c>no</c> is the negation of <c>exists</c>, and <c>count</c> is a sum of ones.</summary>
internal sealed class Aggregate : Expression
{
    public Aggregate(Token at, Aggregation kind, Binder[] binders, bool distinct, Expression? where, Expression? body)
        : base(at, kind == Aggregation.Sum ? Sort.Number : Sort.Formula, [where, body, .. binders.Select(binder => binder.Range)])
    {
        Kind = kind;
        Binders = binders;
        Distinct = distinct;
        Where = where;
        Body = body;
        Names &= binders[0].Name.Names - 1;
    }

    public Aggregation Kind { get; }

    public Binder[] Binders { get; }

    public bool Distinct { get; }

    public Expression? Where { get; }

    /// <summary>Null only for an <c>exists</c> without a body.</summary>
    public Expression? Body { get; }
}
