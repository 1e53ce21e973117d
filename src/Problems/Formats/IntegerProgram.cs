using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <summary>An LP or MPS file as it is written, with exact numbers.</summary>
internal sealed class IntegerProgram(SourceText source, List<Directive> directives, ProblemSource options)
{
    private readonly Dictionary<string, int> places = [];

    public SourceText Source => source;

    public List<Directive> Directives => directives;

    public NumberReader Numbers { get; } = new(source, options.ReadFractions);

    public List<Column> Columns { get; private set; } = [];

    public List<Constraint> Constraints { get; } = [];

    public Constraint Objective { get; set; } = new(null, 0);

    public bool Maximize { get; set; }

    /// <summary>An objective that is 0 throughout is how these formats ask only whether there is a solution.</summary>
    public bool HasObjective => Objective.Constant.Sign != 0 || Objective.Terms.Exists(term => term.Coefficient.Sign != 0);

    public bool HasColumn(string name) => places.ContainsKey(name);

    /// <summary>The column's number. A new name makes a new column.</summary>
    public int ColumnOf(string name, int offset)
    {
        if (!places.TryAdd(name, Columns.Count))
            return places[name];
        if (Columns.Count == Limits.Variables)
            throw source.Error(offset, $"The model has more than the limit of {Limits.Variables:N0} variables.");
        Columns.Add(new Column(source, name, offset, options.Compiler));
        return Columns.Count - 1;
    }

    /// <summary>Does some work on a row, and points any limit that it passes at the row.</summary>
    public void Blame(Constraint row, Action work)
    {
        try
        {
            source.Blame(row.Offset, work);
        }
        catch (ProblemException limit) when (Numbers.RoundedCount > 0 && !row.Terms.TrueForAll(term => term.Coefficient.IsWhole))
        {
            throw source.Error(row.Offset, limit.Cause, "Some decimals look like rounded fractions. --fractions reads them so.");
        }
    }

    /// <summary>Drops the columns with their terms, and numbers the others anew.</summary>
    public void Remove(HashSet<int> removed)
    {
        if (removed.Count == 0)
            return;
        var former = Columns;
        Columns = [.. former.Where((_, c) => !removed.Contains(c))];
        places.Clear();
        foreach (var (c, column) in Columns.Index())
            places.Add(column.Name, c);
        var renumbered = former.ConvertAll(column => places.GetValueOrDefault(column.Name, -1));
        foreach (var row in Constraints.Append(Objective))
        {
            row.Terms =
                [.. row.Terms.Select(term => term with { Column = renumbered[term.Column] }).Where(term => term.Column >= 0)];
        }
    }

    /// <summary>Checks the file's own bounds and rows, with no scaling and no inferred bound.</summary>
    public Evaluation Evaluate(Solution solution)
    {
        static bool IsWithin(Fraction value, Fraction? lower, Fraction? upper) =>
            (lower is null || lower <= value) && (upper is null || value <= upper);

        var satisfied = Columns.Zip(solution.Values).All(pair => IsWithin(pair.Second, pair.First.Lower, pair.First.Upper))
            && Constraints.TrueForAll(row => IsWithin(row.ValueAt(solution), row.Lower, row.Upper));
        return new Evaluation(satisfied, satisfied && HasObjective ? (long)Objective.ValueAt(solution).Floor : null);
    }
}
