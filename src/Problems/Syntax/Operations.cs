namespace Symbreak.Problems.Syntax;

/// <summary>Builds operations, checking that their operands have the right sorts and that numbers stay linear.</summary>
internal static class Operations
{
    private const string PartsAdvice =
        "Name elements in a statement such as 'fixed P = {1, 2}', or give them a part, as in 'ground A = 1, B = n - 1'.";

    // In 'e, i in 1..k', both names are integers.
    private const string IntegerAdvice =
        "A range of integers also covers the names before it. Give this name a range of its own, such as 'e in all'.";

    public static Expression Require(Expression expression, Sort sort)
    {
        if (expression.Sort == sort)
            return expression;
        if (sort == Sort.Element && expression is Placeholder { MayBeElement: true })
            return Placeholder.Of(expression.At, sort);
        if (sort == Sort.Family && IsEmpty(expression))
            return FamilyExpression.Listed(expression.At, []);
        if (sort == Sort.Element && expression.Sort == Sort.Number)
            throw NamedElement(expression.At);
        var advice = (sort, expression.Sort) switch
        {
            (Sort.Set, Sort.Element) => $"The set that holds only this element is '{{{expression.At.Text}}}'.",
            (Sort.Number, Sort.Set) => "The number of elements of S is 'size(S)', and the difference of two sets is 'S \\ T'.",
            (Sort.Set, Sort.Formula) => "Formulas are joined by 'and' and 'or'.",
            (Sort.Set, Sort.Number) when expression.At.Text == "0" => Hints.EmptySet,
            (Sort.Set, Sort.Number) => "'&', '|' and '\\' work on sets only.",
            (Sort.Number, Sort.Family) => "The number of members of F is 'size(F)'.",
            (Sort.Set, Sort.Family) => "Bind a name to its members, as in 'forall S in F: ...'.",
            (Sort.Family, Sort.Set) => "A set is 'in' a family, and a 'subset' of another set. The family of S alone is '{S}'.",
            (Sort.Formula, _) => "Compare it with something.",
            _ => null,
        };
        throw expression.At.Error($"Expected {Describe(sort)}, but this is {Describe(expression.Sort)}.", advice);
    }

    public static Expression RequireKnown(Expression expression, string role) =>
        expression.HasUnknowns ? throw expression.At.Error($"{role} cannot depend on a family or an 'int'.") : expression;

    public static FamilyExpression RequireFamily(Expression expression) => (FamilyExpression)Require(expression, Sort.Family);

    /// <summary>Whether it is made of <c>{}</c> alone, which is also the empty family.</summary>
    public static bool IsEmpty(Expression expression) =>
        expression is FixedSet { Bits: 0 }
        || (expression is Operation { Sort: Sort.Set, Names: 0 } operation && Array.TrueForAll(operation.Operands, IsEmpty));

    /// <summary>An operator on two sets, two families or two numbers.</summary>
    public static Expression Combine(ParseContext context, Token sign, Operator kind, Expression left, Expression right)
    {
        if (kind <= Operator.SymmetricDifference && (left.Sort == Sort.Family || right.Sort == Sort.Family))
        {
            context.NoteLaterForm();
            return RequireFamily(left).Combine(context.Budget, sign, kind, RequireFamily(right));
        }

        var sort = kind <= Operator.SymmetricDifference ? Sort.Set : Sort.Number;
        left = sort == Sort.Set ? Require(left, sort) : context.Folding.Simplify(context.Numbering.RequireNumber(left));
        right = sort == Sort.Set ? Require(right, sort) : context.Folding.Simplify(context.Numbering.RequireNumber(right));
        if (kind == Operator.Multiply && left.HasUnknowns && right.HasUnknowns)
            return Product(context, sign, left, right);
        if (kind == Operator.Binomial && (left.HasUnknowns || right.HasUnknowns))
            throw sign.Error(
                $"This is not linear: {sign} cannot be applied to what depends on a family or an 'int'.",
                "To count pairs, write 'count(distinct S, T in F)', which counts each twice.");
        if (kind is Operator.Power or Operator.Fraction || (kind is Operator.Divide or Operator.Remainder && left.HasUnknowns))
            context.NoteLaterForm();

        // A division waits, since a 'floor' or a 'ceil' may take it.
        var operation = new Operation(sign, sort, kind, left, right);
        return kind == Operator.Divide ? operation : context.Folding.Simplify(operation);
    }

    /// <summary>Joins the parts in a balanced tree, which keeps any number of them within the limit on nesting.</summary>
    public static Expression Balanced(ParseContext context, Token at, Operator kind, ReadOnlySpan<Expression> parts) =>
        parts is [var only]
            ? only
            : Combine(
                context,
                at,
                kind,
                Balanced(context, at, kind, parts[..(parts.Length / 2)]),
                Balanced(context, at, kind, parts[(parts.Length / 2)..]));

    /// <summary>What <c>floor</c> or <c>ceil</c> makes of its argument.</summary>
    public static Operation Round(Token at, Operator direction, Expression argument) => argument switch
    {
        Operation { Operator: Operator.Divide } division => new Operation(division.At, Sort.Number, direction, division.Operands),
        { IsFractional: true } or Placeholder => new Operation(at, Sort.Number, direction, argument, new Constant(at, 1)),
        _ => throw at.Error(
            "Only a single division can be rounded.", "Write one fraction, as in 'ceil((n + 2) / 2)', or use 'frac(a, b)'."),
    };

    public static Expression Equivalence(ParseContext context, Token at, Expression left, Expression right)
    {
        if (context.Parsed.UsesLaterForms)
        {
            context.Budget.Spend(at, left.Length + right.Length);
            if (Folding.TruthOf(left) is { } leftHolds)
                return leftHolds ? right : Formulas.Not(right);
            if (Folding.TruthOf(right) is { } rightHolds)
                return rightHolds ? left : Formulas.Not(left);
        }

        return Equivalence(at, left, right);
    }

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

    public static Expression Compare(ParseContext context, Token sign, Expression left, Expression right)
    {
        left = context.Folding.Simplify(left);
        right = context.Folding.Simplify(right);
        if (sign.Text is "=" or "!=")
            return sign.Text == "=" ? Equal(context, sign, left, right) : Operation.Not(sign, Equal(context, sign, left, right));
        left = context.Numbering.RequireNumber(left);
        right = context.Numbering.RequireNumber(right);
        var kind = sign.Text is "<" or ">" ? Operator.Less : Operator.LessOrEqual;
        return new Operation(sign, Sort.Formula, kind, sign.Text[0] == '<' ? [left, right] : [right, left]);
    }

    public static Expression Subset(ParseContext context, Token sign, Expression left, Expression right)
    {
        if (left.Sort != Sort.Family && right.Sort != Sort.Family)
            return new Operation(sign, Sort.Formula, Operator.Subset, Require(left, Sort.Set), Require(right, Sort.Set));
        context.NoteLaterForm();
        return RequireFamily(left).IsSubsetOf(context.Budget, sign, RequireFamily(right));
    }

    public static Expression StrictSubset(ParseContext context, Token sign, Expression left, Expression right)
    {
        context.Budget.Spend(sign, left.Length + right.Length);
        return Formulas.All(sign, Subset(context, sign, left, right), Operation.Not(sign, Subset(context, sign, right, left)));
    }

    public static Expression In(ParseContext context, Token sign, Expression left, Expression right)
    {
        if (left.Sort == Sort.Set || right.Sort == Sort.Family)
            return RequireFamily(right).Contains(context.Budget, sign, Require(left, Sort.Set));
        if (Numbering.MayBeElement(left))
            return context.Numbering.In(sign, left, Require(right, Sort.Set));
        left = Require(left, Sort.Element);

        // An element is in '{e : CONDITION}' if it meets the condition.
        return right is Aggregate { Kind: Aggregation.Union, Binders: [var (name, range)] } selection
            && selection.Body is Operation { Operator: Operator.Union, Operands: [FixedSet { Bits: 0 }, BoundName only] }
            && only.Slot == name.Slot
                ? Substitution.Replace(context.Budget, Formulas.All(sign, range, selection.Where), name.Slot, left)
                : new Operation(sign, Sort.Formula, Operator.ElementOf, left, Require(right, Sort.Set));
    }

    /// <summary>Only 0 is a multiple of 0.</summary>
    public static Expression Divides(ParseContext context, Token sign, Expression divisor, Expression multiple)
    {
        divisor = context.Folding.Simplify(context.Numbering.RequireNumber(divisor));
        multiple = context.Numbering.RequireNumber(multiple);
        context.NoteLaterForm();
        context.Budget.Spend(sign, (2L * divisor.Length) + multiple.Length);
        var remainder = Combine(context, sign, Operator.Remainder, multiple, divisor);
        return Formulas.Any(
            sign,
            Formulas.All(sign, IsZero(divisor), IsZero(multiple)),
            Formulas.All(sign, Formulas.Not(IsZero(divisor)), IsZero(remainder)));

        Expression IsZero(Expression number) => Formulas.Equal(sign, number, new Constant(sign, 0));
    }

    public static Expression Size(ParseContext context, Token at, Expression measured)
    {
        if (measured is not FamilyExpression family)
            return context.Folding.Simplify(new Operation(at, Sort.Number, Operator.Size, Require(measured, Sort.Set)));
        context.NoteLaterForm();
        return family.Size(context.Budget, at);
    }

    /// <summary>The product of two sums is the sum over the pairs of their cases.</summary>
    private static Aggregate Product(ParseContext context, Token sign, Expression left, Expression right)
    {
        if (left is not Aggregate { Distinct: false, Body.HasUnknowns: false }
            || right is not Aggregate { Distinct: false, Body.HasUnknowns: false })
        {
            throw sign.Error(
                "This is not linear: both factors depend on a family or an 'int'.", "To count pairs, write 'count(S, T in F)'.");
        }

        context.NoteLaterForm();
        var slot = Substitution.SlotAbove(left.Names | right.Names);
        var first = (Aggregate)new Substitution(context.Budget, slot).Apply(left);
        var second = (Aggregate)new Substitution(context.Budget, slot + first.Binders.Length).Apply(right);
        var term = Combine(context, sign, Operator.Multiply, first.Body!, second.Body!);
        var where = Formulas.All(sign, first.Where, second.Where);
        return new Aggregate(sign, Aggregation.Sum, [.. first.Binders, .. second.Binders], distinct: false, where, term);
    }

    private static Expression Equal(ParseContext context, Token sign, Expression left, Expression right)
    {
        if (left.Sort == Sort.Formula)
            throw sign.Error("Formulas cannot be compared.", "Write 'P iff Q'.");
        if (left.Sort == Sort.Family || (right.Sort == Sort.Family && left.Sort == Sort.Set))
            return Formulas.All(sign, Subset(context, sign, left, RequireFamily(right)), Subset(context, sign, right, left));
        if ((left.Sort == Sort.Element && Numbering.MayBeElement(right))
            || (right.Sort == Sort.Element && Numbering.MayBeElement(left)))
            return Formulas.Equal(sign, context.Numbering.RequireNumber(left), context.Numbering.RequireNumber(right));
        if (left.Sort == Sort.Number && right.Sort == Sort.Element)
            left = Require(left, Sort.Element);
        return Formulas.Equal(sign, left, Require(right, left.Sort));
    }

    private static ProblemException NamedElement(Token at) =>
        at.Error(
            "A number cannot stand for an element: naming an element would break the symmetry that the search relies on.",
            at.SharesRange ? IntegerAdvice : PartsAdvice);

    public static string Describe(Sort sort) => sort switch
    {
        Sort.Set => "a set",
        Sort.Element => "an element",
        Sort.Number => "a number",
        Sort.Family => "a family",
        _ => "a formula",
    };
}
