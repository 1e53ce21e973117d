using System.Numerics;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// Renumbers bound names. A name keeps its value in its slot, so an aggregate's slots must lie above those of all the names
/// bound around it. An expression that is put under further binders is lifted to keep that so.
/// </summary>
internal static class Slots
{
    /// <summary>The lowest slot above the expression's free names.</summary>
    public static int Above(Expression expression) => expression.Names == 0 ? 0 : BitOperations.Log2(expression.Names) + 1;

    /// <summary>An expression with the same meaning and free names, which binds no slot below the given one.</summary>
    public static Expression Lift(Expression expression, int lowest) => expression switch
    {
        _ when BitOperations.TrailingZeroCount(expression.BoundSlots) >= lowest => expression,
        Aggregate { Binders: [{ Name.Slot: var first }, ..] } => Shift(expression, first, lowest - first),
        _ => expression.With(part => Lift(part, lowest)),
    };

    private static Expression Shift(Expression expression, int from, int by) => expression switch
    {
        _ when (expression.Names | expression.BoundSlots) >> from == 0 => expression,
        BoundName name => new BoundName(name.At, name.Slot + by, name.Sort),
        _ => expression.With(part => Shift(part, from, by)),
    };
}
