namespace Symbreak.Problems.Syntax;

/// <summary>Builds operations, checking that their operands have the right sorts and that numbers stay linear.</summary>
internal static class Operations
{
    private const string PartsAdvice =
        "To single out elements, put them in a part of their own: with 'ground A = 1, B = n - 1', A is the set {1}.";

    public static Expression Require(Expression expression, Sort sort)
    {
        if (expression.Sort == sort)
            return expression;
        if (sort == Sort.Element && expression.Sort == Sort.Number)
            throw NamedElement(expression.At);
        var advice = (sort, expression.Sort) switch
        {
            (Sort.Set, Sort.Element) => $"The set that holds only this element is '{{{expression.At.Text}}}'.",
            (Sort.Number, Sort.Set) => "The number of elements of S is 'size(S)', and the difference of two sets is 'S \\ T'.",
            (Sort.Number, Sort.Element) => "Elements have no order and no value, since that would break the symmetry.",
            (Sort.Set, Sort.Formula) => "Formulas are joined by 'and' and 'or'.",
            (Sort.Set, Sort.Number) when expression.At.Text == "0" => Hints.EmptySet,
            (Sort.Set, Sort.Number) => "'&', '|', '\\' and '^' work on sets only.",
            (Sort.Formula, _) => "Compare it with something.",
            _ => null,
        };
        throw expression.At.Error($"Expected {Describe(sort)}, but this is {Describe(expression.Sort)}.", advice);
    }

    public static Expression RequireKnown(Expression expression, string role) =>
        expression.HasUnknowns ? throw expression.At.Error($"{role} cannot depend on a family or an 'int'.") : expression;

    /// <summary>An operator on two sets or on two numbers.</summary>
    public static Operation Combine(Token sign, Expression left, Expression right)
    {
        var kind = sign.Text switch
        {
            "&" => Operator.Intersection,
            "|" => Operator.Union,
            "\\" => Operator.Difference,
            "^" => Operator.SymmetricDifference,
            "+" => Operator.Add,
            "-" => Operator.Subtract,
            "*" => Operator.Multiply,
            "/" => Operator.Divide,
            "%" => Operator.Remainder,
            _ => Operator.Binomial,
        };
        var sort = kind <= Operator.SymmetricDifference ? Sort.Set : Sort.Number;
        var operation = new Operation(sign, sort, kind, Require(left, sort), Require(right, sort));
        if (kind == Operator.Multiply && left.HasUnknowns && right.HasUnknowns)
            throw sign.Error(
                "This is not linear: both factors depend on a family or an 'int'.", "To count pairs, write 'count(S, T in F)'.");
        if (kind is Operator.Divide or Operator.Remainder or Operator.Binomial && operation.HasUnknowns)
        {
            var advice = kind == Operator.Divide
                ? "Multiply the other side instead."
                : "An 'int' can help: 'x = 2 * half' says that x is even.";
            throw sign.Error($"This is not linear: {sign} cannot be applied to what depends on a family or an 'int'.", advice);
        }

        return operation;
    }

    /// <summary>What <c>floor</c> or <c>ceil</c> makes of its argument.</summary>
    public static Operation Round(Token at, Operator direction, Expression argument) =>
        argument is Operation { Operator: Operator.Divide } division
            ? new Operation(division.At, Sort.Number, direction, division.Operands)
            : throw at.Error("Only a single division can be rounded.", "Write one fraction, as in 'ceil((n + 2) / 2)'.");

    /// <summary>Two implications, which share their operands.</summary>
    public static Operation Equivalence(Token at, Expression left, Expression right)
    {
        var forward = new Operation(at, Sort.Formula, Operator.Implies, left, right);
        var backward = new Operation(at, Sort.Formula, Operator.Implies, right, left);
        var both = new Operation(at, Sort.Formula, Operator.And, forward, backward);
        return both.Length < Expression.MaxLength
            ? both
            : throw at.Error(
                $"Each 'iff' doubles what it joins, and this one passes the limit of {Expression.MaxLength:N0} parts.",
                "Split it into several statements.");
    }

    public static Operation Compare(Token sign, Expression left, Expression right)
    {
        if (sign.Text is "=" or "!=")
        {
            if (left.Sort == Sort.Formula)
                throw sign.Error("Formulas cannot be compared.", "Write 'P iff Q'.");
            if (left.Sort == Sort.Number && right.Sort == Sort.Element)
                throw NamedElement(left.At);
            var equal = new Operation(sign, Sort.Formula, Operator.Equal, left, Require(right, left.Sort));
            return sign.Text == "=" ? equal : Operation.Not(sign, equal);
        }

        Require(left, Sort.Number);
        Require(right, Sort.Number);
        var kind = sign.Text is "<" or ">" ? Operator.Less : Operator.LessOrEqual;
        return new Operation(sign, Sort.Formula, kind, sign.Text[0] == '<' ? [left, right] : [right, left]);
    }

    private static ProblemException NamedElement(Token at) =>
        at.Error(
            "A number cannot stand for an element: naming an element would break the symmetry that the search relies on.",
            PartsAdvice);

    private static string Describe(Sort sort) => sort switch
    {
        Sort.Set => "a set",
        Sort.Element => "an element",
        Sort.Number => "a number",
        _ => "a formula",
    };
}
