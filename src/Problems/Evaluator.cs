using System.Numerics;
using Symbreak.Problems.Formats;
using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems;

/// <summary>
/// The meaning of the language: a plain walk over the syntax tree, for given families and numbers.
/// It shares nothing with grounding, not even arithmetic, so that each checks the other.
/// </summary>
/// <param name="families">For each declared family, the bits of its members.</param>
/// <param name="numbers">The value of each declared <c>int</c>, for each of its <see cref="IndicesOf"/> in turn.</param>
internal sealed class Evaluator(ParsedProblem parsed, SortedSet<ulong>[] families, long[] numbers)
{
    private static readonly Comparer<ulong[]> IndexOrder =
        Comparer<ulong[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));

    private readonly ulong[] bound = new ulong[Limits.NamesInScope];

    /// <summary>A name whose range has at most so many points is tried at every subset.</summary>
    public int FewPoints { get; init; } = parsed.Ground.IsWide ? 8 : 12;

    private Candidates Candidates => field ??= new Candidates(parsed, bound, Holds);

    private Evaluator Declarations => field ??= new Evaluator(parsed, [], []) { FewPoints = FewPoints };

    /// <summary>Each <c>int</c>'s indices, and the place of its first value in <c>numbers</c>.</summary>
    private (ulong[][] Indices, int First)[] Layout
    {
        get
        {
            var count = 0;
            return field ??=
                [.. parsed.Numbers.Select(IndicesOf).Select(indices => (indices, (count += indices.Length) - indices.Length))];
        }
    }

    /// <summary>The objective's value is in the model's scale.</summary>
    public static Evaluation Evaluate(ParsedProblem parsed, Model model, Solution solution)
    {
        var members = parsed.Families.ToDictionary(family => family.Name.Text, _ => new SortedSet<ulong>());
        var values =
            parsed.Numbers.ToDictionary(number => number.Name.Text, _ => new SortedDictionary<ulong[], long>(IndexOrder));
        foreach (var (variable, value) in model.Variables.Zip(solution.Values))
        {
            if (variable.Kind == VariableKind.Number)
                values[variable.Symbol].Add([.. variable.Index.Select(set => set.Mask)], value);
            else if (variable.Kind == VariableKind.Member && value == 1)
                members[variable.Symbol].Add(variable.Index[0].Mask);
            else if (variable.Kind == VariableKind.Member && value != 0)
                return new Evaluation(false);
        }

        var declarations = new Evaluator(parsed, [], []);
        var numbers = parsed.Numbers.SelectMany(declarations.IndicesOf, (number, index) => values[number.Name.Text][index]);
        var result =
            new Evaluator(parsed, [.. parsed.Families.Select(family => members[family.Name.Text])], [.. numbers]).Evaluate();
        if (result.Value is not { } numerator || model.Objective is not { Denominator: var denominator })
            return result;
        return Fraction.Of(numerator, result.Denominator) * denominator is { IsWhole: true } scaled
            ? new Evaluation(true, (long)scaled.Numerator) { Denominator = denominator }
            : throw new InvalidOperationException("The objective's value is not a multiple of the model's unit.");
    }

    /// <summary>The objective's value is in lowest terms.</summary>
    public Evaluation Evaluate()
    {
        var satisfied = parsed.Families.Zip(families).All(pair => pair.Second.All(set => MayHold(pair.First, set)))
            && parsed.Numbers.Zip(Layout).SelectMany(pair => pair.Second.Indices.Select(index => BoundsOf(pair.First, index)))
                .Zip(numbers).All(pair => pair.First.Lower <= pair.Second && pair.Second <= pair.First.Upper)
            && parsed.Formulas.TrueForAll(statement => Holds(statement.Expression));
        return satisfied && parsed.Objective is { } objective && Exact(objective.Expression) is var value
            ? new Evaluation(true, (long)value.Numerator) { Denominator = (long)value.Denominator }
            : new Evaluation(satisfied);
    }

    /// <summary>In lexicographic order. An <c>int</c> without binders has one index, the empty one.</summary>
    public ulong[][] IndicesOf(NumberDeclaration number) => number.Indices is not { } indices
        ? [[]]
        : [.. Declarations.Bindings(indices)
            .Select(_ => Array.ConvertAll(indices.Binders, binder => Declarations.bound[binder.Name.Slot])).Order(IndexOrder)];

    public (BigInteger Lower, BigInteger Upper) BoundsOf(NumberDeclaration number, ulong[] index)
    {
        return (At(number.Lower), At(number.Upper));

        BigInteger At(Expression limit)
        {
            index.CopyTo(bound, 0);
            return Number(limit);
        }
    }

    public bool MayHold(FamilyDeclaration family, ulong set)
    {
        bound[0] = set;
        return family.Condition is null || Holds(family.Condition);
    }

    /// <summary>The value of a whole number.</summary>
    public BigInteger Number(Expression expression) => Exact(expression).Numerator;

    private static IEnumerable<ulong> Subsets(ulong set)
    {
        for (var missing = set; missing != 0; missing = (missing - 1) & set)
            yield return set & ~missing;
        yield return set;
    }

    private static Expression[] Conjuncts(Expression? formula) =>
        formula switch { null => [], Operation { Operator: Operator.And } all => all.Operands, _ => [formula] };

    private static bool MentionsLaterName(Expression expression, BoundName name) => expression.Names >> (name.Slot + 1) != 0;

    private Fraction Exact(Expression expression) => expression switch
    {
        Constant constant => constant.Value,
        UnknownNumber unknown => ValueOf(unknown),
        Aggregate sum => Terms(sum).Aggregate(default(Fraction), (total, term) => total + term),
        Extremum extremum => extremum.Ranges.SelectMany(Terms).DefaultIfEmpty()
            .Aggregate((best, term) => (extremum.IsMax ? term > best : term < best) ? term : best),
        Operation { Operator: Operator.Size } size => (long)BitOperations.PopCount(Set(size.Left)),
        Operation { Operator: Operator.Position } position => (long)BitOperations.TrailingZeroCount(Set(position.Left)) + 1,
        Operation { Operator: Operator.Factorial } product => Calculator.Factorial(product.At, Number(product.Left)),
        _ => Calculator.Apply((Operation)expression, Exact(((Operation)expression).Left), Exact(((Operation)expression).Right)),
    };

    private IEnumerable<Fraction> Terms(Aggregate sum) => Bindings(sum).Select(_ => Exact(sum.Body!));

    private long ValueOf(UnknownNumber unknown)
    {
        var (indices, first) = Layout[unknown.Index];
        var place = Array.BinarySearch(indices, Array.ConvertAll(unknown.Arguments, Set), IndexOrder);
        return place >= 0 ? numbers[first + place] : throw unknown.At.Error("This index is not among those declared.");
    }

    private ulong Set(Expression expression) => expression switch
    {
        FixedSet set => set.Bits,
        BoundName name => bound[name.Slot],
        Aggregate { Kind: Aggregation.Union } terms => Bindings(terms).Aggregate(0UL, (union, _) => union | Set(terms.Body!)),
        Aggregate terms => Bindings(terms).Aggregate(parsed.Ground.All.Mask, (common, _) => common & Set(terms.Body!)),
        Operation { Operator: Operator.Intersection } both => Set(both.Left) & Set(both.Right),
        Operation { Operator: Operator.Union } either => Set(either.Left) | Set(either.Right),
        Operation { Operator: Operator.Difference } first => Set(first.Left) & ~Set(first.Right),
        _ => Set(((Operation)expression).Left) ^ Set(((Operation)expression).Right),
    };

    private bool Holds(Expression formula) => formula switch
    {
        Membership membership => families[membership.Family].Contains(Set(membership.Set)),
        FixedMembership membership => membership.Family.Members.Contains(Set(membership.Set)),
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
        Operator.Equal => Exact(operation.Left) == Exact(operation.Right),
        Operator.Less => Exact(operation.Left) < Exact(operation.Right),
        _ => Exact(operation.Left) <= Exact(operation.Right),
    };

    /// <summary>Yields once for each way to bind the names, with their values in place.</summary>
    private IEnumerable<bool> Bindings(Aggregate aggregate) =>
        aggregate.Binders.Length > 0 ? Bindings(aggregate, 0) : aggregate.Where is null || Holds(aggregate.Where) ? [true] : [];

    private IEnumerable<bool> Bindings(Aggregate aggregate, int first)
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
        return range switch
        {
            null => Within(parsed.Ground.All.Mask, aggregate, binder),
            Membership membership when IsName(membership.Set) => families[membership.Family],
            FixedMembership membership when IsName(membership.Set) => membership.Family.Members,
            Operation { Operator: Operator.Subset or Operator.ElementOf } part when IsName(part.Left) =>
                Within(Set(part.Right), aggregate, binder),
            _ => Within(parsed.Ground.All.Mask, aggregate, binder).Where(IsInRange),
        };

        bool IsName(Expression set) => set is BoundName other && other.Slot == name.Slot;

        bool IsInRange(ulong value)
        {
            bound[name.Slot] = value;
            return Holds(range);
        }
    }

    private IEnumerable<ulong> Within(ulong set, Aggregate aggregate, int binder) =>
        aggregate.Binders[binder].Name.Sort == Sort.Element ? Candidates.Points(set)
        : BitOperations.PopCount(set) <= FewPoints ? Subsets(set)
        : Candidates.Of(aggregate, binder);
}
