using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>The earlier names that can be swapped with a name: the slot of the last, and how many there are.</summary>
internal sealed record Twin(int Slot, int Count);

/// <summary>
/// Finds the names of a quantifier that can be swapped without changing what it says. Their values need be tried in rising order
/// only, which for k names is one order in k!. Two formulas count as the same if they differ only in the order and grouping of
/// commutative operands, or in how a conjunction chains its equations. Each such class of formulas gets a number of its own.
/// </summary>
internal sealed class Interchange
{
    // Each pair of names costs a pass over the formula.
    private const int LongestFormula = 20_000;

    private readonly Dictionary<string, int> numbers = [];
    private readonly Dictionary<FixedFamily, int> families = [];
    private (int One, int Other) swapped;

    /// <summary>The twin of each binder that has one.</summary>
    public static Twin?[] TwinsIn(Aggregate quantifier)
    {
        var names = Array.ConvertAll(quantifier.Binders, binder => binder.Name);
        var twins = new Twin?[names.Length];
        if (names.Length < 2 || quantifier.Length > LongestFormula)
            return twins;
        var interchange = new Interchange();
        var plain = interchange.NumberOfCase(quantifier);
        for (var later = 1; later < names.Length; later++)
        {
            for (var earlier = later - 1; earlier >= 0 && twins[later] is null; earlier--)
            {
                interchange.swapped = (names[earlier].Slot, names[later].Slot);
                if (names[earlier].Sort == names[later].Sort && interchange.NumberOfCase(quantifier) == plain)
                    twins[later] = new Twin(names[earlier].Slot, 1 + (twins[earlier]?.Count ?? 0));
            }
        }

        return twins;
    }

    private static IEnumerable<Expression> Operands(Operator kind, Expression expression) =>
        expression is Operation operation && operation.Operator == kind
            ? operation.Operands.SelectMany(operand => Operands(kind, operand))
            : [expression];

    /// <summary>What a case must meet to be an example of <c>exists</c>, or a counterexample to <c>forall</c>.</summary>
    private int NumberOfCase(Aggregate quantifier)
    {
        var isUniversal = quantifier.Kind == Aggregation.ForAll;
        Expression?[] conditions =
            [.. quantifier.Binders.Select(binder => binder.Range), quantifier.Where, isUniversal ? null : quantifier.Body];
        var premise = NumberOfConjunction(conditions.OfType<Expression>());
        return Number("case", [premise, NumberOf(isUniversal ? quantifier.Body : null)]);
    }

    private int NumberOfConjunction(IEnumerable<Expression> conditions)
    {
        SortedSet<int> parts = [];
        List<SortedSet<int>> equals = [];
        foreach (var part in conditions.SelectMany(condition => Operands(Operator.And, condition)))
        {
            if (part is not Operation { Operator: Operator.Equal } equation)
            {
                parts.Add(NumberOf(part));
                continue;
            }

            SortedSet<int> sides = [NumberOf(equation.Left), NumberOf(equation.Right)];
            SortedSet<int> merged = [.. sides, .. equals.Where(sides.Overlaps).SelectMany(chain => chain)];
            equals.RemoveAll(sides.Overlaps);
            equals.Add(merged);
        }

        parts.UnionWith(equals.Select(chain => Number("equal", chain)));
        return Number("and", parts);
    }

    private int NumberOf(Expression? expression) => expression switch
    {
        null => -1,
        Constant constant => Number($"number {constant.Value}", []),
        FixedSet set => Number($"set {set.Bits}", []),
        BoundName { Slot: var slot } =>
            Number("name", [slot == swapped.One ? swapped.Other : slot == swapped.Other ? swapped.One : slot]),
        Membership member => Number("member", [member.Family, NumberOf(member.Set)]),
        FixedMembership member => Number("fixed", [NumberOf(member.Family), NumberOf(member.Set)]),
        UnknownNumber unknown => Number($"unknown {unknown.Index}", [.. unknown.Arguments.Select(NumberOf)]),
        Extremum extremum => Number($"extremum {extremum.IsMax}", [.. extremum.Ranges.Select(NumberOf).Order()]),
        Aggregate inner => Number(
            $"{inner.Kind} {inner.Distinct} {string.Concat(inner.Binders.Select(one => (one.Name.Slot, one.Name.Sort)))}",
            [.. inner.Binders.Select(binder => NumberOf(binder.Range)), NumberOf(inner.Where), NumberOf(inner.Body)]),
        Operation operation => NumberOfOperation(operation),
        _ => Number("other", [numbers.Count]),
    };

    private int NumberOfOperation(Operation operation) => operation.Operator switch
    {
        Operator.And => NumberOfConjunction(operation.Operands),
        Operator.Equal => Number("equation", [.. operation.Operands.Select(NumberOf).Order()]),
        Operator.Or or Operator.Intersection or Operator.Union or Operator.SymmetricDifference
            or Operator.Add or Operator.Multiply =>
            Number($"operator {operation.Operator}", [.. Operands(operation.Operator, operation).Select(NumberOf).Order()]),

        // Each bare division has a warning of its own to give.
        Operator.Divide => Number($"division {operation.At.Offset}", [.. operation.Operands.Select(NumberOf)]),
        _ => Number($"operator {operation.Operator}", [.. operation.Operands.Select(NumberOf)]),
    };

    private int NumberOf(FixedFamily family) => families.TryAdd(family, families.Count) ? families.Count - 1 : families[family];

    private int Number(string head, IReadOnlyCollection<int> parts)
    {
        var key = $"{head}: {string.Join(' ', parts)}";
        return numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key];
    }
}
