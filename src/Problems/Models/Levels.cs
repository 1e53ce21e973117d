namespace Symbreak.Problems.Models;

/// <summary>
/// Lets symmetry act on numbers such as a block's multiplicity. A Branch takes and bans 0/1 variables, so each number that
/// relabellings move gets one for each of its first few values above the least, which says that the number reaches it. The
/// number determines them, so the solutions stay the same. They cost a few short rows for each number.
/// </summary>
internal static class Levels
{
    /// <summary>Stands between a number's symbol and the value in a level's symbol.</summary>
    public const string Sign = ">=";

    /// <summary>Symmetry is mostly spent by then, and larger values are left to ordinary splits.</summary>
    private const int MostPerNumber = 3;

    /// <summary>With more, the model is too large for its group to be used.</summary>
    private const int MostInAll = 1 << 16;

    /// <summary>Keeps the rows well within <see cref="Model.MaxMagnitude"/>.</summary>
    private const long LargestBound = 1L << 40;

    /// <param name="variables">With their final bounds.</param>
    public static void AddTo(ModelBuilder model, Variable[] variables)
    {
        var needed = variables.Sum(CountFor);
        if (needed > Math.Min(MostInAll, Limits.Variables - variables.Length))
            return;
        foreach (var (v, number) in variables.Index().Where(pair => CountFor(pair.Item) > 0))
        {
            int[] levels = [.. Enumerable.Range(1, CountFor(number)).Select(step => model.AddVariable(Of(number, step)))];
            foreach (var (lower, higher) in levels.Zip(levels.Skip(1)))
                model.AddClause([Literal.Of(lower, negative: false), Literal.Of(higher, negative: true)]);

            // The number is its least value plus its levels, and may be more only once the last of them is reached.
            model.AddRow(Excess(v, number, levels, sign: -1).AtMostZero());
            var excess = Excess(v, number, levels, sign: 1);
            excess.Add(levels[^1], levels.Length - (number.Upper - number.Lower));
            model.AddRow(excess.AtMostZero());
        }
    }

    private static int CountFor(Variable variable) =>
        variable is { Kind: VariableKind.Number, Index.IsEmpty: false, Lower: >= -LargestBound, Upper: <= LargestBound }
            and not { Lower: 0, Upper: 1 }
            ? (int)Math.Min(variable.Upper - variable.Lower, MostPerNumber)
            : 0;

    private static Variable Of(Variable number, int step) =>
        new(VariableKind.Level, FormattableString.Invariant($"{number.Symbol}{Sign}{number.Lower + step}"), number.Index, 0, 1);

    /// <summary>The sign times what the number has beyond its least value and its levels.</summary>
    private static LinearForm Excess(int v, Variable number, int[] levels, int sign)
    {
        var form = new LinearForm();
        form.Add(v, sign);
        form.AddConstant(-sign * number.Lower);
        foreach (var level in levels)
            form.Add(level, -sign);
        return form;
    }
}
