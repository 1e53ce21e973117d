namespace Symbreak.Problems.Syntax;

/// <summary>Builds the formulas that rewritings need, leaving out the parts that are constant.</summary>
internal static class Formulas
{
    public static Expression Of(Token at, bool truth) =>
        new Operation(at, Sort.Formula, Operator.Equal, new Constant(at, 0), new Constant(at, truth ? 0 : 1));

    public static Expression Equal(Token at, Expression left, Expression right) =>
        new Operation(at, Sort.Formula, Operator.Equal, left, right);

    public static Expression Not(Expression formula) =>
        formula is Operation { Operator: Operator.Not } negation ? negation.Left : Operation.Not(formula.At, formula);

    public static Expression All(Token at, params IEnumerable<Expression?> parts) => Join(at, Operator.And, parts);

    public static Expression Any(Token at, params IEnumerable<Expression?> parts) => Join(at, Operator.Or, parts);

    /// <summary>The parts keep their order, since an earlier one may protect a later one.</summary>
    public static Expression Join(Token at, Operator kind, IEnumerable<Expression?> parts)
    {
        var neutral = kind == Operator.And;
        var kept = new List<Expression>();
        foreach (var part in parts.OfType<Expression>())
        {
            var truth = Folding.TruthOf(part);
            if (truth == !neutral)
                return Of(at, !neutral);
            if (truth is null)
                kept.AddRange(part is Operation inner && inner.Operator == kind ? inner.Operands : [part]);
        }

        return kept switch { [] => Of(at, neutral), [var only] => only, _ => new Operation(at, Sort.Formula, kind, [.. kept]) };
    }

    /// <summary>The parts of a conjunction, with negations moved in as far as that finds more of them.</summary>
    public static IEnumerable<Expression> Conjuncts(Expression? formula, bool truth = true) => (formula, truth) switch
    {
        (null, _) => [],
        (Operation { Operator: Operator.Not } negation, _) => Conjuncts(negation.Left, !truth),
        (Operation { Operator: Operator.And } all, true) => all.Operands.SelectMany(part => Conjuncts(part)),
        (Operation { Operator: Operator.Or } any, false) => any.Operands.SelectMany(part => Conjuncts(part, false)),
        (Operation { Operator: Operator.Implies } rule, false) => Conjuncts(rule.Left).Concat(Conjuncts(rule.Right, false)),
        _ => [truth ? formula : Not(formula)],
    };

    /// <summary>Takes from the conditions one that can be the name's range, which spares trying the name at every set.</summary>
    public static Binder TakeRange(BoundName name, List<Expression> conditions)
    {
        var range = conditions.Find(condition => condition switch
        {
            Membership membership => IsName(membership.Set),
            FixedMembership membership => IsName(membership.Set),
            Operation { Operator: Operator.Subset or Operator.ElementOf, CanFail: false, HasUnknowns: false } within =>
                IsName(within.Left) && within.Right.Names < name.Names,
            _ => false,
        });
        if (range is not null)
            conditions.Remove(range);
        return new Binder(name, range);

        bool IsName(Expression set) => set is BoundName { Slot: var slot } && slot == name.Slot;
    }

    /// <summary>The aggregate over those values of the names that meet the conditions.</summary>
    public static Aggregate Over(
        Token at, Aggregation kind, IEnumerable<BoundName> names, bool distinct, Expression condition, Expression? body)
    {
        var conditions = Conjuncts(condition).ToList();
        Binder[] binders = [.. names.Select(name => TakeRange(name, conditions))];
        return new Aggregate(at, kind, binders, distinct, conditions.Count == 0 ? null : All(at, conditions), body);
    }
}
