using System.Numerics;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// Copies an expression with some free names replaced. The copy's binders take new slots, from one that is above every free
/// name of the result, so they capture nothing.
/// With nothing replaced, it closes the gaps that rewriting leaves between the slots.
/// </summary>
internal sealed class Substitution(ExpansionBudget budget, int firstSlot)
{
    private readonly Expression?[] images = new Expression?[Limits.NamesInScope];
    private ulong replaced;
    private int nextSlot = firstSlot;

    /// <summary>What becomes of each membership in an unknown family, once its set has been copied.</summary>
    public Func<Membership, Expression>? OfMembership { get; init; }

    public static int SlotAbove(ulong names) => (sizeof(ulong) * 8) - BitOperations.LeadingZeroCount(names);

    public static Expression Replace(ExpansionBudget budget, Expression expression, int slot, Expression image)
    {
        var substitution = new Substitution(budget, SlotAbove((expression.Names & ~(1UL << slot)) | image.Names));
        substitution.images[slot] = image;
        substitution.replaced = 1UL << slot;
        return substitution.Apply(expression);
    }

    public Expression Apply(Expression expression)
    {
        if (!expression.HasAggregates && (expression.Names & replaced) == 0 && (OfMembership is null || !expression.HasUnknowns))
            return expression;
        budget.Spend(expression.At, expression is BoundName { Slot: var slot } ? images[slot]!.Length : 1);
        return expression switch
        {
            BoundName name => images[name.Slot]!,
            Aggregate aggregate => Rebind(aggregate),
            Membership when OfMembership is not null => OfMembership((Membership)expression.With(Apply)),
            _ => expression.With(Apply),
        };
    }

    private Aggregate Rebind(Aggregate aggregate)
    {
        var hidden = Array.ConvertAll(aggregate.Binders, binder => images[binder.Name.Slot]);
        var outer = replaced;
        foreach (var (name, _) in aggregate.Binders)
        {
            images[name.Slot] = new BoundName(name.At, nextSlot++, name.Sort);
            replaced |= name.Names;
        }

        var copy = (Aggregate)aggregate.With(Apply);
        foreach (var (binder, image) in aggregate.Binders.Zip(hidden))
            images[binder.Name.Slot] = image;
        replaced = outer;
        nextSlot -= hidden.Length;
        if (OfMembership is null)
            return copy;

        // What a membership has become may no longer do as a range.
        var conditions = Formulas.All(copy.At, [.. copy.Binders.Select(binder => binder.Range), copy.Where]);
        return Formulas.Over(
            copy.At, copy.Kind, copy.Binders.Select(binder => binder.Name), copy.Distinct, conditions, copy.Body);
    }
}
