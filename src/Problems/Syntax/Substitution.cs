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

    public static BoundName NameIn(int slot, Token at, Sort sort) =>
        slot < Limits.NamesInScope
            ? new BoundName(at, slot, sort)
            : throw at.Error($"More names are bound here than the limit of {Limits.NamesInScope}.");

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

    private Expression Rebind(Aggregate aggregate)
    {
        var hidden = Array.ConvertAll(aggregate.Binders, binder => images[binder.Name.Slot]);
        var outer = replaced;
        foreach (var (name, _) in aggregate.Binders)
        {
            images[name.Slot] = NameIn(nextSlot++, name.At, name.Sort);
            replaced |= name.Names;
        }

        var copy = aggregate.With(Apply);
        foreach (var (binder, image) in aggregate.Binders.Zip(hidden))
            images[binder.Name.Slot] = image;
        replaced = outer;
        nextSlot -= hidden.Length;
        return copy;
    }
}
