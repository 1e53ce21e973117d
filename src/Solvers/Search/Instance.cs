using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Relaxations;

namespace Symbreak.Solvers.Search;

/// <summary>
/// What one tree searches: the whole model, or the part of it that a lemma is about. Variables and rows keep their
/// numbers either way. It never changes, so all workers share it.
/// </summary>
internal sealed class Instance
{
    private const int ManyClauses = 10_000;

    /// <summary>Three terms and a bound of 2.</summary>
    private const double ShortClauseMagnitude = 5;

    private readonly Lazy<LiteralRows> literalRows;
    private readonly Lazy<LiteralRows> scannedRows;
    private readonly Lazy<RowCover> cover;

    /// <param name="group">It keeps the variables and the objective.</param>
    /// <param name="variables">Rising. The instance has the rows that mention no others.</param>
    public Instance(RowPool pool, TreeGroup group, int[] variables, Objective? objective)
    {
        Pool = pool;
        Group = group;
        Variables = variables;
        Objective = objective;
        Gains = new long[Model.Variables.Length];
        for (var i = 0; i < objective?.Variables.Length; i++)
            Gains[objective.Variables[i]] = objective.Maximize ? objective.Coefficients[i] : -objective.Coefficients[i];
        GoalVariables = [.. variables.Where(v => Gains[v] != 0)];
        GoalCoefficients = [.. GoalVariables.Select(v => -Gains[v])];
        Members = [.. variables.Where(v => Model.IsInFirstFamily(Model.Variables[v]))];
        var isWhole = variables.Length == Model.Variables.Length;
        Rows = isWhole ? pool.AllRows : RowsWithin(pool, variables);
        Occurrences = isWhole ? pool.Occurrences : new Occurrences(pool, Rows);
        int[] counted = Array.ConvertAll(Occurrences.Counters, counter => counter.Row);
        OtherRows = [.. counted, .. Rows.AsSpan(counted.Length + Occurrences.ShortClauseCount)];
        CountingRows = objective is null ? Array.FindAll(counted, r => pool[r].Length > 3 && !pool.IsClause(pool[r])) : [];
        Magnitude = Math.Max(
            OtherRows.Select(r => MagnitudeOf(pool[r])).Append(ShortClauseMagnitude).Max(),
            2 * MagnitudeOf(new Row(GoalVariables, GoalCoefficients, 1)));
        literalRows = new(() => new LiteralRows(pool, Rows));
        scannedRows = HasManyClauses ? new(() => new LiteralRows(pool, OtherRows, leavesOutClauses: true)) : literalRows;
        var scanned = HasManyClauses ? OtherRows : Rows;
        cover = new(() => HasBound ? RowDiagram.Cover(ScannedRows, scanned) : new RowCover([], scanned));
    }

    public RowPool Pool { get; }

    public Model Model => Pool.Model;

    public TreeGroup Group { get; private set; }

    /// <summary>Whether a Branch must be on the first family.</summary>
    public bool BranchesOnMembersOnly { get; private set; }

    public int[] Variables { get; }

    /// <summary>The variables of the first family.</summary>
    public int[] Members { get; }

    public int[] Rows { get; }

    /// <summary>The rows apart from the model's short clauses, rising.</summary>
    public int[] OtherRows { get; }

    /// <summary>Whether the short clauses are so many that they are read only through <see cref="Occurrences"/>.</summary>
    public bool HasManyClauses => Occurrences.ShortClauseCount >= ManyClauses;

    /// <summary>In a yes/no problem, the long rows that are not clauses. The relaxation maximises their least slack.</summary>
    public int[] CountingRows { get; }

    public Objective? Objective { get; }

    /// <summary>Whether the relaxation has anything to maximise.</summary>
    public bool HasBound => Objective is not null || CountingRows.Length > 0;

    /// <summary>The objective's coefficient of each variable, signed so that more is better.</summary>
    public long[] Gains { get; }

    public int[] GoalVariables { get; }

    public long[] GoalCoefficients { get; }

    /// <summary>At least the bound plus the largest magnitudes of the terms, in any row or goal.</summary>
    public double Magnitude { get; }

    public Occurrences Occurrences { get; }

    public LiteralRows LiteralRows => literalRows.Value;

    /// <summary>The rows that a relaxation reads one by one: all, or with many clauses only the others.</summary>
    public LiteralRows ScannedRows => scannedRows.Value;

    /// <summary>Those rows as diagrams, where they are many and share much, and the numbers of the others.</summary>
    public RowCover Cover => cover.Value;

    public static Instance Whole(RowPool pool) => Whole(pool, ModelGroup.Relabellings(pool.Model).ForSearch);

    public static Instance Whole(RowPool pool, TreeGroup group) =>
        new(pool, group, [.. Enumerable.Range(0, pool.Model.Variables.Length)], pool.Model.Objective);

    /// <summary>The same rows, for a tree that branches on the first family alone.</summary>
    public Instance OnMembers(TreeGroup group)
    {
        var copy = Under(group);
        copy.BranchesOnMembersOnly = true;
        return copy;
    }

    public Instance Under(TreeGroup group)
    {
        var copy = (Instance)MemberwiseClone();
        copy.Group = group;
        return copy;
    }

    public Subset SetOf(int member) => Model.Variables[member].Index[0];

    /// <summary>The sum of <see cref="Gains"/> that an objective value stands for.</summary>
    public long GainOf(long value) => Objective!.Maximize ? value - Objective.Constant : Objective.Constant - value;

    public long GainOf(Solution solution) => GainOf(Objective!.ValueAt(solution.Values.AsSpan()));

    /// <summary>Whether values within the bounds meet every row. The row that failed last is tried first.</summary>
    public bool Admits(ReadOnlySpan<long> values, ref int suspect)
    {
        var rows = HasManyClauses ? OtherRows : Rows;
        for (var tried = 0; tried < rows.Length; tried++, suspect = suspect + 1 == rows.Length ? 0 : suspect + 1)
        {
            var row = Pool[rows[suspect]];
            long activity = 0;
            for (var i = 0; i < row.Length; i++)
                activity = checked(activity + (row.Coefficients[i] * values[row.Variables[i]]));
            if (activity > row.Bound)
                return false;
        }

        return !HasManyClauses || MeetsClauses(values);
    }

    private bool MeetsClauses(ReadOnlySpan<long> values)
    {
        foreach (var variable in Variables)
        {
            foreach (var (first, second, _) in Occurrences.FiledUnder(Literal.Of(variable, values[variable] == 0).Code))
            {
                if ((values[first.Variable] == 0) == first.IsNegative && (values[second.Variable] == 0) == second.IsNegative)
                    return false;
            }
        }

        return true;
    }

    private double MagnitudeOf(Row row)
    {
        double sum = Math.Abs(row.Bound);
        for (var i = 0; i < row.Length; i++)
        {
            var variable = Model.Variables[row.Variables[i]];
            sum += Math.Abs((double)row.Coefficients[i]) * Math.Max(1, Math.Max(-variable.Lower, variable.Upper));
        }

        return sum;
    }

    /// <summary>Of the short clauses, only those of the given variables are read.</summary>
    private static int[] RowsWithin(RowPool pool, int[] variables)
    {
        var inside = new bool[pool.Model.Variables.Length];
        foreach (var variable in variables)
            inside[variable] = true;
        var rows = new List<int>();
        for (var code = 0; code < 2 * inside.Length; code++)
        {
            foreach (var (first, second, number) in inside[code >> 1] ? pool.Occurrences.FiledUnder(code) : [])
            {
                if (code < first.Code && inside[first.Variable] && inside[second.Variable])
                    rows.Add(number);
            }
        }

        foreach (var counter in pool.Occurrences.Counters)
            AddIfWithin(counter.Row);
        rows.Sort();
        for (var number = pool.Model.Rows.Count + 1; number < pool.End; number++)
            AddIfWithin(number);
        return [.. rows];

        void AddIfWithin(int number)
        {
            foreach (var variable in pool[number].Variables)
            {
                if (!inside[variable])
                    return;
            }

            rows.Add(number);
        }
    }
}
