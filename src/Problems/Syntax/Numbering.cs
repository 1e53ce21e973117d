namespace Symbreak.Problems.Syntax;

/// <summary>
/// Elements as the numbers 1..n, for problems on sets of integers. Such a problem tells all elements apart, so each becomes a
/// fixed set and no relabelling is taken for a symmetry. A bare numeral is still no element: <c>fixed</c> names one at less cost.
/// </summary>
internal sealed class Numbering(ParseContext context)
{
    private Token? firstUse;

    /// <summary>The first quantifier or sum whose distinct names are both elements and integers.</summary>
    public Token? MixedDistinct { get; set; }

    /// <summary>Whether a number may stand for an element, as against being a likely mistake.</summary>
    public static bool MayBeElement(Expression number) =>
        number is { Sort: Sort.Number, IsFractional: false } and not Placeholder { MayBeElement: true }
        && number is not Constant { At.Kind: TokenKind.Number } && !number.At.SharesRange;

    public Expression RequireNumber(Expression expression)
    {
        if (expression.Sort != Sort.Element)
            return Operations.Require(expression, Sort.Number);
        Note(expression.At);
        return Operation.Position(expression.At, expression);
    }

    /// <summary>A number outside 1..n is in no set.</summary>
    public Expression In(Token at, Expression number, Expression set)
    {
        Note(at);
        var point = context.Folding.Simplify(number) is Constant { Value: var value }
            ? new FixedSet(at, Bit(value))
            : (Expression)Aggregate.Point(at, number);
        var common = new Operation(at, Sort.Set, Operator.Intersection, point, set);
        return Operation.Not(at, new Operation(at, Sort.Formula, Operator.Subset, common, new FixedSet(at, 0)));
    }

    /// <summary>For a number in braces, which must be that of an element: leaving it out would make another set.</summary>
    public Expression Singleton(Expression number)
    {
        Note(number.At);
        if (context.IsChecking)
            return Placeholder.Of(number.At, Sort.Set);
        var value = context.Folding.Require(
            number, "A number in braces", "Bind an element to it, as in 'exists z where z = x + y'.");
        return Bit(value) is not 0 and var bit
            ? new FixedSet(number.At, bit)
            : throw number.At.Error(
                $"There is no element {value}.", $"The elements are numbered 1..{context.Parsed.Ground.Size}.");
    }

    /// <summary>To be called once the whole problem is parsed.</summary>
    public void FixElements()
    {
        if (firstUse is null)
            return;
        context.Parsed.Fixed.AddRange(Enumerable.Range(1, context.Parsed.Ground.Size).Select(i => new FixedFamily([Bit(i)])));
        MixedDistinct?.Warn("Here 'distinct' does not keep an element apart from an integer. Say that after 'where'.");
        if (context.Parsed.Families.Count > 0)
        {
            firstUse.Warn(
                "This takes the elements as the numbers 1..n, so no two are alike, and 'enumerate' counts labelled families.");
        }
    }

    private ulong Bit(long value) => value >= 1 && value <= context.Parsed.Ground.Size ? 1UL << (int)(value - 1) : 0;

    private void Note(Token at)
    {
        context.RequireGround(at);
        context.NoteLaterForm();
        if (!context.IsChecking)
            firstUse ??= at;
    }
}
