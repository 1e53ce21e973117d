using System.Numerics;
using Symbreak.Problems.Grounding;

namespace Symbreak.Problems.Syntax;

/// <summary>
/// Works out what is constant while the problem is parsed: indices, bounds, and the conditions that protect them.
/// Trees are simplified only once the source has used a later form, since any other source must keep its model.
/// </summary>
internal sealed class Folding(ParseContext context)
{
    // What a number costs that takes the grounder to work out.
    private const int StepsOfGrounding = 100;

    /// <summary>Null unless it follows from comparing constants.</summary>
    public static bool? TruthOf(Expression? formula)
    {
        if (formula is not Operation { Names: 0, HasUnknowns: false, HasAggregates: false } operation)
            return null;
        return operation.Operator switch
        {
            Operator.Not => !TruthOf(operation.Left),
            Operator.And => operation.Operands.Aggregate((bool?)true, (all, part) => all & TruthOf(part)),
            Operator.Or => operation.Operands.Aggregate((bool?)false, (any, part) => any | TruthOf(part)),
            Operator.Implies => !TruthOf(operation.Left) | TruthOf(operation.Right),
            _ when ValueOf(operation.Left) is { } left && ValueOf(operation.Right) is { } right => operation.Operator switch
            {
                Operator.Equal => left == right,
                Operator.Less => left < right,
                _ => left <= right,
            },
            _ => null,
        };
    }

    /// <summary>
    /// Null unless it is arithmetic on constants that has a whole value. An error is left for whoever needs it.
    /// </summary>
    public static long? ValueOf(Expression number) => number switch
    {
        Constant constant => constant.Value,
        Operation { Operator: Operator.Size, Left: FixedSet set } => BitOperations.PopCount(set.Bits),
        Operation { Sort: Sort.Number, Names: 0, IsFractional: false, Operator: not Operator.Size } operation
            when ValueOf(operation.Left) is { } left
            && (operation.Operands.Length == 1 ? left : ValueOf(operation.Right)) is { } right => Apply(operation, left, right),
        _ => null,
    };

    public static long? Apply(Operation operation, long left, long right)
    {
        try
        {
            return right == 0 && operation.Divides ? null : Arithmetic.Apply(operation, left, right);
        }
        catch (ProblemException)
        {
            return null;
        }
    }

    /// <summary>A constant in place of an operation on constants. A bare division warns as it would when grounded.</summary>
    public Expression Simplify(Expression number)
    {
        if (!context.Parsed.UsesLaterForms || context.IsChecking || number is not Operation { Sort: Sort.Number } operation
            || !Array.TrueForAll(operation.Operands, part => part is Constant or FixedSet) || ValueOf(number) is not { } value)
            return number;
        if (operation is { Operator: Operator.Divide, Left: Constant left, Right: Constant right })
            Arithmetic.Plan(operation, () => left.Value, () => right.Value)();
        return new Constant(number.At, value);
    }

    /// <summary>For a value that moves elsewhere: a <c>ceil</c> around that place must not reach a division in it.</summary>
    public Expression Seal(Expression value) => Simplify(value) switch
    {
        Operation { Operator: Operator.Divide } division =>
            new Operation(division.At, Sort.Number, Operator.Add, division, new Constant(division.At, 0)),
        var other => other,
    };

    /// <summary>The value of a number that must be constant.</summary>
    public long Require(Expression number, string role, string? advice = null)
    {
        if (Simplify(number) is Constant constant)
            return constant.Value;
        if (Operations.RequireKnown(number, role).Names != 0)
            throw number.At.Error($"{role} cannot depend on a bound set or element.", advice);
        context.Budget.Spend(number.At, StepsOfGrounding);
        long value = 0;
        var finished = context.Finish(number);
        number.At.Source.Blame(number.At.Offset, () => value = Grounder.ValueOf(context.Parsed.Ground, finished));
        return value;
    }
}
