using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// Rewrites what is said of a set that depends on unknowns, such as the union of a family's members, as what is said of each
/// element. An element lies in a union if it lies in some term, and in an intersection if it lies in every term.
/// </summary>
internal static class Elementwise
{
    /// <summary>An equivalent formula or number, in which every set is free of unknowns.</summary>
    public static Expression Rewrite(Expression expression)
    {
        if (!expression.HasUnknownSets)
            return expression;
        if (expression is Operation { Operator: Operator.Equal, Right: Constant { Value: 0 } } equation
            && equation.Left is Operation { Operator: Operator.Size } size)
            return Rewrite(Formula(size.At, Operator.Subset, size.Left, new FixedSet(size.At, 0)));
        var node = expression.With(Rewrite);
        return node.HasUnknownSets && node.Sort != Sort.Set ? Expand(node) : node;
    }

    private static Expression Expand(Expression node)
    {
        var at = node.At;
        if (node is Operation { Operator: Operator.ElementOf } belonging)
            return Holds(belonging.Right, belonging.Left);
        var name = new BoundName(at, Slots.Above(node), node is Operation ? Sort.Element : Sort.Set);
        var lifted = Slots.Lift(node, name.Slot + 1);
        if (lifted is not Operation operation)
        {
            var set = (lifted as Membership)?.Set ?? ((FixedMembership)lifted).Set;
            var member = new Binder(name, lifted.With(_ => name));
            return new Aggregate(at, Aggregation.Exists, [member], false, null, Expand(Formula(at, Operator.Equal, name, set)));
        }

        Binder[] binders = [new Binder(name, null)];
        var inLeft = Holds(operation.Left, name);
        if (operation.Operator == Operator.Size)
            return new Aggregate(at, Aggregation.Sum, binders, false, inLeft, new Constant(at, 1));
        var inRight = Holds(operation.Right, name);
        var body = operation.Operator == Operator.Equal
            ? Operations.Equivalence(at, inLeft, inRight)
            : Formula(at, Operator.Implies, inLeft, inRight);
        return new Aggregate(at, Aggregation.ForAll, binders, false, null, body);
    }

    private static Expression Holds(Expression set, Expression element)
    {
        var at = set.At;
        if (!set.HasUnknowns)
            return Formula(at, Operator.ElementOf, element, set);
        if (set is Aggregate terms)
        {
            var quantifier = terms.Kind == Aggregation.Union ? Aggregation.Exists : Aggregation.ForAll;
            return terms.Over(quantifier, Holds(terms.Body!, element));
        }

        var operation = (Operation)set;
        var (inLeft, inRight) = (Holds(operation.Left, element), Holds(operation.Right, element));
        return operation.Operator switch
        {
            Operator.Intersection => Formula(at, Operator.And, inLeft, inRight),
            Operator.Union => Formula(at, Operator.Or, inLeft, inRight),
            Operator.Difference => Formula(at, Operator.And, inLeft, Operation.Not(at, inRight)),
            _ => Operation.Not(at, Operations.Equivalence(at, inLeft, inRight)),
        };
    }

    private static Operation Formula(Token at, Operator kind, Expression left, Expression right) =>
        new(at, Sort.Formula, kind, left, right);
}
