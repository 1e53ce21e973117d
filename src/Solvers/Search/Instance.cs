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
    private readonly Lazy<Occurrences> occurrences;
    private readonly Lazy<LiteralRows> literalRows;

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
        Rows = RowsWithin(pool, variables);
        CountingRows = objective is null
            ? [.. Rows.Where(r => !pool.IsLemma(r) && pool[r].Length > 3 && !pool.IsClause(pool[r]))]
            : [];
        Magnitude = Math.Max(Rows.Select(r => MagnitudeOf(pool[r])).DefaultIfEmpty().Max(),
            2 * MagnitudeOf(new Row(GoalVariables, GoalCoefficients, 1)));
        occurrences = new(() => new Occurrences(this));
        literalRows = new(() => new LiteralRows(this));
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

    public Occurrences Occurrences => occurrences.Value;

    public LiteralRows LiteralRows => literalRows.Value;

    public static Instance Whole(RowPool pool) => Whole(pool, ModelGroup.Relabellings(pool.Model).ForSearch);

    public static Instance Whole(RowPool pool, TreeGroup group) =>
        new(pool, group, [.. Enumerable.Range(0, pool.Model.Variables.Length)], pool.Model.Objective);

    /// <summary>The same rows, for a tree that branches on the first family alone.</summary>
    public Instance OnMembers(TreeGroup group)
    {
        var copy = (Instance)MemberwiseClone();
        copy.Group = group;
        copy.BranchesOnMembersOnly = true;
        return copy;
    }

    public Subset SetOf(int member) => Model.Variables[member].Index[0];

    /// <summary>The sum of <see cref="Gains"/> that an objective value stands for.</summary>
    public long GainOf(long value) => Objective!.Maximize ? value - Objective.Constant : Objective.Constant - value;

    public long GainOf(Solution solution) => GainOf(Objective!.ValueAt(solution.Values.AsSpan()));

    /// <summary>Whether values within the bounds meet every row. The row that failed last is tried first.</summary>
    public bool Admits(ReadOnlySpan<long> values, ref int suspect)
    {
        for (var tried = 0; tried < Rows.Length; tried++, suspect = suspect + 1 == Rows.Length ? 0 : suspect + 1)
        {
            var row = Pool[Rows[suspect]];
            long activity = 0;
            for (var i = 0; i < row.Length; i++)
                activity = checked(activity + (row.Coefficients[i] * values[row.Variables[i]]));
            if (activity > row.Bound)
                return false;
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

    private static int[] RowsWithin(RowPool pool, int[] variables)
    {
        var inside = new bool[pool.Model.Variables.Length];
        foreach (var variable in variables)
            inside[variable] = true;
        var rows = new List<int>();
        for (var number = 1; number < pool.End; number++)
        {
            var within = true;
            foreach (var variable in pool[number].Variables)
                within &= inside[variable];
            if (within)
                rows.Add(number);
        }

        return [.. rows];
    }
}
