namespace Symbreak.Problems.Formats;

/// <summary>
/// Rids a program of continuous variables, in ways that keep its solutions: a constant is put in, a slack becomes the range of
/// its row, and a variable that an equation makes whole is declared so. Any other is refused, unless all are to be integers.
/// </summary>
internal sealed class ContinuousColumns(IntegerProgram program, ProblemSource options)
{
    // For each continuous column in a row or in the objective, those in which its coefficient is not 0.
    private readonly Dictionary<int, List<Constraint>> rowsOf = [];
    private readonly HashSet<int> removed = [];

    public void Resolve()
    {
        List<int> continuous = [.. Enumerable.Range(0, program.Columns.Count).Where(IsContinuous)];
        if (continuous.Count == 0)
            return;
        IndexRows();
        PutInConstants(continuous);
        foreach (var c in continuous.Where(IsContinuous))
            TakeOutIfIdle(c);
        DeclareImpliedIntegers();
        foreach (var column in continuous.Where(IsContinuous).Select(c => program.Columns[c]))
        {
            column.IsInteger = options.AllIntegers ? true : throw column.Error(
                "is continuous, and only pure integer models can be solved.",
                "Declare it integer or binary, or give --integers to read every continuous variable as an integer.");
        }

        program.Remove(removed);
    }

    private static Fraction CoefficientOf(int c, Constraint row) => row.Terms.Find(term => term.Column == c).Coefficient;

    /// <summary>Whether the equation gives the column a whole value whenever its other variables have one.</summary>
    private static bool MakesWhole(Constraint equation, int c) =>
        CoefficientOf(c, equation) is var own && ((equation.Upper!.Value - equation.Constant) / own).IsWhole
            && equation.Terms.TrueForAll(term => (term.Coefficient / own).IsWhole);

    private bool IsContinuous(int c) => program.Columns[c].IsContinuous && !removed.Contains(c);

    private void IndexRows()
    {
        foreach (var row in program.Constraints.Append(program.Objective))
        {
            if (!row.Terms.Exists(term => IsContinuous(term.Column)))
                continue;
            var sums = row.CollectTerms();
            row.Terms = [.. sums.Where(sum => sum.Value.Sign != 0).Select(sum => (sum.Key, sum.Value))];
            foreach (var (c, coefficient) in sums.Where(sum => IsContinuous(sum.Key)))
            {
                rowsOf.TryAdd(c, []);
                if (coefficient.Sign != 0)
                    rowsOf[c].Add(row);
            }
        }
    }

    /// <summary>A whole constant stays a variable if it may belong to the family, and always under compiler 1.</summary>
    private void PutInConstants(List<int> continuous)
    {
        var names = IndexedName.All(program.Columns);
        var symbols = names.Where(name => name.Style == IndexStyle.Numbers).Select(name => name.Symbol).ToHashSet();
        var values = new Dictionary<int, Fraction>();
        foreach (var c in continuous)
        {
            var column = program.Columns[c];
            if (FixedValue(c) is not { } value || (options.AllIntegers && !value.IsWhole))
                continue;
            if (value.IsWhole && (options.Compiler == 1 || symbols.Contains(names[c].Symbol)))
            {
                column.IsInteger = true;
                continue;
            }

            values.Add(c, value);
            program.Constraints.Add(
                new Constraint(null, column.Offset) { Constant = value, Lower = column.Lower, Upper = column.Upper });
        }

        removed.UnionWith(values.Keys);
        foreach (var row in values.Keys.SelectMany(c => rowsOf.GetValueOrDefault(c, [])).Distinct())
        {
            foreach (var (c, coefficient) in row.Terms)
                row.Constant += coefficient * values.GetValueOrDefault(c);
            row.Terms.RemoveAll(term => values.ContainsKey(term.Column));
        }
    }

    private Fraction? FixedValue(int c) =>
        program.Columns[c] is { Lower: { } lower } column && lower == column.Upper ? lower
        : rowsOf.GetValueOrDefault(c)?.Find(row => row is { IsEquation: true, Terms.Count: 1 }) is { } equation
            ? (equation.Upper - equation.Constant) / CoefficientOf(c, equation)
            : null;

    /// <summary>
    /// Takes out a column whose coefficients are all 0, or a slack: the only continuous variable of an equation, found nowhere
    /// else. If all are to be integers, that holds only for the slacks with which GLPK, CPLEX and Gurobi write a range.
    /// </summary>
    private void TakeOutIfIdle(int c)
    {
        var column = program.Columns[c];
        if (column.Lower > column.Upper || !rowsOf.TryGetValue(c, out var rows))
            return;
        if (rows is [] && !options.AllIntegers)
            removed.Add(c);
        if (rows is not [{ IsEquation: true } row])
            return;
        var isRange = column.Name.StartsWith("~r_", StringComparison.Ordinal)
            || (row.Name is not null && column.Name == $"Rg{row.Name}");
        if (options.AllIntegers ? !isRange : row.Terms.Exists(term => term.Column != c && IsContinuous(term.Column)))
            return;
        if (!isRange && !MakesWhole(row, c))
        {
            program.Source.Warn(
                column.Offset,
                $"'{column.Name}' is continuous, so it is only a slack of {row.Title}. --integers reads it as an integer.");
        }

        var coefficient = CoefficientOf(c, row);
        var (least, greatest) = coefficient.Sign > 0 ? (column.Lower, column.Upper) : (column.Upper, column.Lower);
        (row.Lower, row.Upper) = (row.Lower - (coefficient * greatest), row.Upper - (coefficient * least));
        row.Terms.RemoveAll(term => term.Column == c);
        removed.Add(c);
    }

    private void DeclareImpliedIntegers()
    {
        var waiting = new Queue<Constraint>(rowsOf.Values.SelectMany(rows => rows).Distinct());
        while (waiting.TryDequeue(out var row))
        {
            if (!row.IsEquation || row.Terms.Where(term => IsContinuous(term.Column)).Take(2).ToList() is not [var (c, _)]
                || !MakesWhole(row, c))
                continue;
            program.Columns[c].IsInteger = true;
            rowsOf[c].ForEach(waiting.Enqueue);
        }
    }
}
