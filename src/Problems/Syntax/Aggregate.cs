namespace Symbreak.Problems.Syntax;

/// <param name="Range">A formula about the name, such as <c>S in F</c>, <c>S subset T</c> or <c>e in T</c>.</param>
internal sealed record Binder(BoundName Name, Expression? Range);

/// <summary>
/// A quantifier, a sum, a union or an intersection. <c>no</c> is the negation of <c>exists</c>, and <c>count</c> is a sum of
/// ones. With no binders it ranges over one case if its <c>where</c> holds, and over none if not.
/// </summary>
internal sealed class Aggregate : Expression
{
    public Aggregate(Token at, Aggregation kind, Binder[] binders, bool distinct, Expression? where, Expression? body)
        : this(
            at,
            kind,
            [.. binders.Select(binder => binder with { Range = Under(binders, binder.Range) })],
            Under(binders, where),
            Under(binders, body)) => Distinct = distinct;

    private Aggregate(Token at, Aggregation kind, Binder[] binders, Expression? where, Expression? body)
        : base(at, SortOf(kind), [where, body, .. binders.Select(binder => binder.Range)])
    {
        Kind = kind;
        Binders = binders;
        Where = where;
        Body = body;
        HasAggregates = true;
        foreach (var binder in binders)
        {
            Names &= binder.Name.Names - 1;
            BoundSlots |= binder.Name.Names;
        }
    }

    public Aggregation Kind { get; }

    public Binder[] Binders { get; }

    public bool Distinct { get; }

    public Expression? Where { get; }

    /// <summary>Null only for an <c>exists</c> without a body.</summary>
    public Expression? Body { get; }

    /// <summary>The set of the element that has this number. It is empty if there is none.</summary>
    public static Aggregate Point(Token at, Expression number)
    {
        var element = new BoundName(at, Slots.Above(number), Sort.Element);
        var matches = new Operation(at, Sort.Formula, Operator.Equal, Operation.Position(at, element), number);
        return new Aggregate(at, Aggregation.Union, [new Binder(element, null)], distinct: false, matches, element);
    }

    /// <summary>Another aggregate over the same cases.</summary>
    public Aggregate Over(Aggregation kind, Expression? body) => new(At, kind, Binders, Distinct, Where, body);

    public override Expression With(Func<Expression, Expression> image)
    {
        Binder[] binders = [.. Binders.Select(binder => new Binder((BoundName)image(binder.Name), ImageOf(binder.Range)))];
        return new Aggregate(At, Kind, binders, Distinct, ImageOf(Where), ImageOf(Body));

        Expression? ImageOf(Expression? part) => part is null ? null : image(part);
    }

    private static Expression? Under(Binder[] binders, Expression? part) =>
        part is null || binders.Length == 0 ? part : Slots.Lift(part, binders[^1].Name.Slot + 1);

    private static Sort SortOf(Aggregation kind) => kind switch
    {
        Aggregation.ForAll or Aggregation.Exists => Sort.Formula,
        Aggregation.Sum => Sort.Number,
        _ => Sort.Set,
    };
}

/// <summary>The greatest or the least of the terms of some sums, and 0 if they have no terms at all.</summary>
internal sealed class Extremum : Expression
{
    public Extremum(Token at, bool isMax, params Aggregate[] ranges)
        : base(at, Sort.Number, ranges)
    {
        IsMax = isMax;
        Ranges = ranges;
        if (Length == MaxLength)
            throw at.Error($"This passes the limit of {MaxLength:N0} parts.", "Split it into several statements.");
    }

    public bool IsMax { get; }

    /// <summary>Each is of the kind <see cref="Aggregation.Sum"/>.</summary>
    public Aggregate[] Ranges { get; }

    public static Extremum Of(Token at, bool isMax, params Expression[] numbers) =>
        new(at, isMax, [.. numbers.Select(number => new Aggregate(at, Aggregation.Sum, [], distinct: false, null, number))]);

    public static Extremum Abs(Token at, Expression number) =>
        Of(at, isMax: true, number, new Operation(at, Sort.Number, Operator.Subtract, new Constant(at, 0), number));

    public override Expression With(Func<Expression, Expression> image) =>
        new Extremum(At, IsMax, [.. Ranges.Select(range => (Aggregate)image(range))]);
}
