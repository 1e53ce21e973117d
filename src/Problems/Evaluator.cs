using System.Numerics;
using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems;

/// <summary>
/// The meaning of the language: a plain walk over the syntax tree, for given families and numbers.
/// It shares nothing with grounding, not even arithmetic, so that each checks the other.
/// </summary>
/// <param name="families">For each declared family, the bits of its members.</param>
/// <param name="numbers">The value of each declared <c>int</c>.</param>
internal sealed class Evaluator(ParsedProblem parsed, SortedSet<ulong>[] families, long[] numbers)
{
    private readonly ulong[] bound = new ulong[Limits.NamesInScope];

    /// <summary>A name whose range has at most so many points is tried at every subset.</summary>
    public int FewPoints { get; init; } = parsed.Ground.IsWide ? 8 : 12;

    private Candidates Candidates => field ??= new Candidates(parsed, bound, Holds);

    public static Evaluation Evaluate(ParsedProblem parsed, Model model, Solution solution)
    {
        var members = parsed.Families.ToDictionary(family => family.Name.Text, _ => new SortedSet<ulong>());
        var values = new Dictionary<string, long>();
        foreach (var (variable, value) in model.Variables.Zip(solution.Values))
        {
            if (variable.Kind == VariableKind.Number)
                values[variable.Symbol] = value;
            else if (variable.Kind == VariableKind.Member && value == 1)
                members[variable.Symbol].Add(variable.Index[0].Mask);
            else if (variable.Kind == VariableKind.Member && value != 0)
                return new Evaluation(false);
        }

        return new Evaluator(
            parsed,
            [.. parsed.Families.Select(family => members[family.Name.Text])],
            [.. parsed.Numbers.Select(number => values[number.Name.Text])]).Evaluate();
    }

    public Evaluation Evaluate()
    {
        var satisfied = parsed.Families.Zip(families).All(pair => pair.Second.All(set => MayHold(pair.First, set)))
            && parsed.Numbers.Zip(numbers).All(
                pair => Number(pair.First.Lower) <= pair.Second && pair.Second <= Number(pair.First.Upper))
            && parsed.Formulas.TrueForAll(statement => Holds(statement.Expression));
        return new Evaluation(
            satisfied, satisfied && parsed.Objective is { } objective ? (long)Number(objective.Expression) : null);
    }

    public bool MayHold(FamilyDeclaration family, ulong set)
    {
        bound[0] = set;
        return family.Condition is null || Holds(family.Condition);
    }

    public BigInteger Number(Expression expression) => expression switch
    {
        Constant constant => constant.Value,
        UnknownNumber unknown => numbers[unknown.Index],
        Aggregate sum => Bindings(sum).Aggregate(BigInteger.Zero, (total, _) => total + Number(sum.Body!)),
        Operation { Operator: Operator.Size } size => BitOperations.PopCount(Set(size.Left)),
        _ => Calculate((Operation)expression),
    };

    private static BigInteger Binomial(Token at, BigInteger total, BigInteger chosen)
    {
        BigInteger result = chosen >= 0 && chosen <= total ? 1 : 0;
        for (var i = 0; i < BigInteger.Min(chosen, total - chosen); i++)
        {
            result = result * (total - i) / (i + 1);
            if (result > long.MaxValue)
                throw at.Error("This binomial coefficient does not fit 64 bits.");
        }

        return result;
    }

    private static IEnumerable<ulong> Subsets(ulong set)
    {
        for (var missing = set; missing != 0; missing = (missing - 1) & set)
            yield return set & ~missing;
        yield return set;
    }

    private static Expression[] Conjuncts(Expression? formula) =>
        formula switch { null => [], Operation { Operator: Operator.And } all => all.Operands, _ => [formula] };

    private static bool MentionsLaterName(Expression expression, BoundName name) => expression.Names >> (name.Slot + 1) != 0;

    private BigInteger Calculate(Operation operation)
    {
        var left = Number(operation.Left);
        var right = Number(operation.Right);
        return operation.Operator switch
        {
            Operator.Add => left + right,
            Operator.Subtract => left - right,
            Operator.Multiply => left * right,
            Operator.Binomial => Binomial(operation.At, left, right),
            _ when right.IsZero => throw operation.At.Error("This divides by zero."),
            Operator.Remainder => Remainder(),
            Operator.Ceiling when !Remainder().IsZero => ((left - Remainder()) / right) + 1,
            _ => (left - Remainder()) / right,
        };

        BigInteger Remainder() => ((left % right) + right) % right;
    }

    private ulong Set(Expression expression) => expression switch
    {
        FixedSet set => set.Bits,
        BoundName name => bound[name.Slot],
        Operation { Operator: Operator.Intersection } both => Set(both.Left) & Set(both.Right),
        Operation { Operator: Operator.Union } either => Set(either.Left) | Set(either.Right),
        Operation { Operator: Operator.Difference } first => Set(first.Left) & ~Set(first.Right),
        _ => Set(((Operation)expression).Left) ^ Set(((Operation)expression).Right),
    };

    private bool Holds(Expression formula) => formula switch
    {
        Membership membership => families[membership.Family].Contains(Set(membership.Set)),
        Aggregate { Kind: Aggregation.ForAll } every => Bindings(every).All(_ => Holds(every.Body!)),
        Aggregate some => Bindings(some).Any(_ => some.Body is null || Holds(some.Body)),
        _ => Holds((Operation)formula),
    };

    private bool Holds(Operation operation) => operation.Operator switch
    {
        Operator.Not => !Holds(operation.Left),
        Operator.And => Array.TrueForAll(operation.Operands, Holds),
        Operator.Or => Array.Exists(operation.Operands, Holds),
        Operator.Implies => !Holds(operation.Left) || Holds(operation.Right),
        Operator.ElementOf or Operator.Subset => (Set(operation.Left) | Set(operation.Right)) == Set(operation.Right),
        Operator.Equal when operation.Left.Sort != Sort.Number => Set(operation.Left) == Set(operation.Right),
        Operator.Equal => Number(operation.Left) == Number(operation.Right),
        Operator.Less => Number(operation.Left) < Number(operation.Right),
        _ => Number(operation.Left) <= Number(operation.Right),
    };

    /// <summary>Yields once for each way to bind the names from the given one on, with their values in place.</summary>
    private IEnumerable<bool> Bindings(Aggregate aggregate, int first = 0)
    {
        var name = aggregate.Binders[first].Name;
        var isLast = first == aggregate.Binders.Length - 1;
        var earlier = aggregate.Distinct
            ? aggregate.Binders[..first].Select(binder => binder.Name).Where(other => other.Sort == name.Sort).ToArray()
            : [];

        // Leading conditions whose names are all bound already spare the search through the remaining names.
        var premise = aggregate is { Kind: Aggregation.ForAll, Body: Operation { Operator: Operator.Implies } rule }
            ? rule.Left
            : null;
        var decidable = Conjuncts(aggregate.Where).Concat(Conjuncts(isLast ? null : premise))
            .TakeWhile(condition => isLast || (!MentionsLaterName(condition, name) && !condition.CanFail)).ToArray();
        foreach (var value in Values(aggregate, first))
        {
            bound[name.Slot] = value;
            if (Array.Exists(earlier, other => bound[other.Slot] == value) || !Array.TrueForAll(decidable, Holds))
                continue;
            foreach (var binding in isLast ? [true] : Bindings(aggregate, first + 1))
                yield return binding;
        }
    }

    private IEnumerable<ulong> Values(Aggregate aggregate, int binder)
    {
        var (name, range) = aggregate.Binders[binder];
        if (range is Membership membership)
            return families[membership.Family];
        var within = range is Operation operation ? Set(operation.Right) : parsed.Ground.All.Mask;
        return name.Sort == Sort.Element ? Candidates.Points(within)
            : BitOperations.PopCount(within) <= FewPoints ? Subsets(within)
            : Candidates.Of(aggregate, binder);
    }
}
