using static Symbreak.Problems.Syntax.Formulas;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// Rewrites <c>maximal F: P</c> as "P, and for each X that F may hold and does not, P fails in F with X added".
/// <c>minimal</c> is the same with a member X removed. Write Q' for a formula Q in the changed family.
/// Since P holds, only the failures that X brings about need be written. So for each part Q, <see cref="Turns"/> gives a formula
/// that lies between "Q' and not Q" and Q'. For Q = not P these two are the same, and the rewriting is exact.
/// </summary>
internal sealed class Maximality(ExpansionBudget budget, Token at, int family, bool adds, BoundName changed)
{
    // Up to so many memberships in a pattern, each choice of those that X takes is a case of its own.
    private const int MostChosenFreely = 4;

    // Each part of a conjunction that may turn costs a copy of the others.
    private const int MostTurning = 32;

    /// <param name="mayHold">The family's condition on the set in slot 0.</param>
    public Expression Rewrite(Expression property, Expression? mayHold)
    {
        property = new Substitution(budget, changed.Slot + 1).Apply(property);
        var isMember = new Membership(at, changed, family);
        var isAllowed = mayHold is null ? null : Substitution.Replace(budget, mayHold, 0, changed);
        var fails = Turns(Not(property)) ?? Plainly(Not(property));
        var isCandidate = adds ? All(at, isAllowed, Not(isMember)) : isMember;
        return All(at, property, Over(at, Aggregation.ForAll, [changed], distinct: false, isCandidate, fails));
    }

    private static bool IsFalse(Expression? formula) => Folding.TruthOf(formula) == false;

    private static (Expression Atom, bool Truth) Split(Expression formula) =>
        formula is Operation { Operator: Operator.Not } negation && Split(negation.Left) is var (atom, truth)
            ? (atom, !truth)
            : (formula, true);

    /// <summary>
    /// What a case must meet to count: for a quantifier, to be the example or the counterexample that decides it.
    /// </summary>
    private static List<Expression> ConditionsOf(Aggregate aggregate) =>
    [
        .. aggregate.Binders.SelectMany(binder => Conjuncts(binder.Range)),
        .. Conjuncts(aggregate.Where),
        .. Conjuncts(aggregate.Sort == Sort.Formula ? aggregate.Body : null, aggregate.Kind == Aggregation.Exists),
    ];

    private static List<Expression> PartsOf(Expression expression)
    {
        List<Expression> parts = [];
        expression.With(part =>
        {
            parts.Add(part);
            return part;
        });
        return parts;
    }

    private bool MentionsFamily(Expression expression)
    {
        budget.Spend(at, 1);
        return expression.HasUnknowns
            && ((expression is Membership membership && membership.Family == family)
                || PartsOf(expression).Exists(MentionsFamily));
    }

    /// <summary>The set, if the formula says no more than that it is, or is not, in the family.</summary>
    private Expression? SetOf(Expression formula) =>
        Split(formula).Atom is Membership { Set.HasUnknowns: false } membership && membership.Family == family
            ? membership.Set
            : null;

    /// <summary>Q' itself.</summary>
    private Expression After(Expression formula) =>
        new Substitution(budget, Substitution.SlotAbove(formula.Names | changed.Names))
        {
            OfMembership = membership => membership.Family != family ? membership
                : adds ? Any(at, membership, IsChanged(membership.Set))
                : All(at, membership, Not(IsChanged(membership.Set))),
        }.Apply(formula);

    private Expression IsChanged(Expression set) => Equal(at, set, changed);

    private Expression Plainly(Expression formula) => All(at, formula.CanFail ? null : Touches(formula), After(formula));

    /// <summary>A formula without unknowns that holds whenever the change alters the expression's value.</summary>
    private Expression Touches(Expression expression)
    {
        if (!MentionsFamily(expression))
            return Of(at, false);
        if (expression is Membership)
            return SetOf(expression) is { } set ? IsChanged(set) : Of(at, true);
        if (expression is Aggregate { Binders.Length: > 1 })
            return Of(at, true);
        var inParts = Any(at, PartsOf(expression).Select(Touches));
        return expression is Aggregate aggregate
            ? Exists(aggregate, [.. ConditionsOf(aggregate).Where(condition => !condition.HasUnknowns), inParts])
            : inParts;
    }

    /// <summary>Null if nothing better than Q' is known.</summary>
    private Expression? Turns(Expression formula)
    {
        if (!MentionsFamily(formula))
            return Of(at, false);
        var (atom, truth) = Split(formula);
        if (SetOf(formula) is { } set)
            return truth == adds ? IsChanged(set) : Of(at, false);
        if (atom is Aggregate some && (some.Kind == Aggregation.Exists) == truth)
            return AllTurn(some, ConditionsOf(some));

        // A statement about all cases becomes true only if some condition of its counterexample becomes false.
        if (atom is Aggregate every)
            return ConditionsOf(every).TrueForAll(condition => IsFalse(Turns(Not(condition)))) ? Of(at, false) : null;
        if (Conjuncts(formula).ToList() is { Count: > 1 } conjuncts)
            return AllTurn(null, conjuncts);
        return Conjuncts(formula, false).Select(Not).ToList() is { Count: > 1 } disjuncts ? AnyTurns(disjuncts) : null;
    }

    /// <summary>The parts before one that may have no value stay whole, since they may protect it.</summary>
    private Expression AnyTurns(List<Expression> parts)
    {
        var turned = parts.ConvertAll(part => Turns(part) ?? Plainly(part));
        var lastFailing = turned.FindLastIndex(part => part.CanFail);
        return Any(at, turned.Select((part, i) => i < lastFailing ? After(parts[i]) : part));
    }

    /// <summary>A conjunction becomes true only if one of its parts does, and the others are then true as well.</summary>
    private Expression? AllTurn(Aggregate? quantifier, List<Expression> parts)
    {
        var turned = parts.ConvertAll(Turns);
        var turning = Enumerable.Range(0, parts.Count).Where(i => !IsFalse(turned[i])).ToList();
        if (turning is [var only])
            turned[only] ??= Plainly(parts[only]);
        if (turning.Count > MostTurning || turned.Contains(null))
            return null;

        if (turning.Count <= MostChosenFreely && turning.TrueForAll(i => SetOf(parts[i]) is not null))
        {
            return Any(at, Enumerable.Range(1, (1 << turning.Count) - 1).Select(chosen => Case(i =>
                turning.IndexOf(i) is not (>= 0 and var place) ? After(parts[i])
                : ((chosen >> place) & 1) == 1 ? turned[i]!
                : Stays(parts[i]))));
        }

        // The parts before the first that turns were true already. So is a membership of a name that differs from X.
        return Any(at, turning.Select(first => Case(i =>
            i == first ? turned[i]!
            : SetOf(parts[i]) is not null && (i < first || AreDistinct(i, first)) ? Stays(parts[i])
            : After(parts[i]))));

        Expression Case(Func<int, Expression> imageOf) =>
            Exists(quantifier, [.. Enumerable.Range(0, parts.Count).Select(imageOf)]);

        bool AreDistinct(int i, int j) =>
            quantifier is { Distinct: true, Binders: [var start, ..] }
            && (SetOf(parts[i]), SetOf(parts[j])) is (BoundName left, BoundName right)
            && left.Slot != right.Slot && Math.Min(left.Slot, right.Slot) >= start.Name.Slot;
    }

    /// <summary>For a membership or its negation, "Q and Q'".</summary>
    private Expression Stays(Expression literal) => All(at, literal, Not(IsChanged(SetOf(literal)!)));

    /// <summary>Some values of the quantifier's names meet the conditions. A name that must equal X is replaced by X.</summary>
    private Expression Exists(Aggregate? quantifier, List<Expression> parts)
    {
        budget.Spend(at, parts.Sum(part => (long)part.Length));
        var conditions = parts.SelectMany(part => Conjuncts(part)).ToList();
        var names = quantifier?.Binders.Select(binder => binder.Name).ToList() ?? [];
        var distinct = quantifier?.Distinct ?? false;
        var pinned = names.FindAll(name => conditions.RemoveAll(condition => Pins(condition, name)) > 0);
        if (distinct && pinned.Count > 1)
            return Of(at, false);
        names.RemoveAll(pinned.Contains);
        if (distinct && pinned.Count == 1)
            conditions.InsertRange(0, names.Where(name => name.Sort == Sort.Set).Select(name => Not(IsChanged(name))));
        foreach (var name in pinned)
            conditions = conditions.ConvertAll(condition => Substitution.Replace(budget, condition, name.Slot, changed));

        // The evaluator tests conditions in their order, as soon as their names are bound.
        var all = All(at, conditions.Exists(condition => condition.CanFail)
            ? conditions
            : conditions.OrderBy(condition => Substitution.SlotAbove(condition.Names)));
        if (names.Count == 0 || IsFalse(all))
            return all;
        var exists = Over(at, Aggregation.Exists, names, distinct, all, null);
        return new Substitution(budget, Substitution.SlotAbove(exists.Names | changed.Names)).Apply(exists);
    }

    private bool Pins(Expression condition, BoundName name) =>
        condition is Operation { Operator: Operator.Equal, Left: BoundName left, Right: BoundName right }
        && left.Slot == name.Slot && right.Slot == changed.Slot;
}
