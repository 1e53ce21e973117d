using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// The current node as a <see cref="ProximalLp"/>: a column for each free variable, scaled to 0..1, and a working set of rows.
/// It is built afresh at each node, which sheds the fixed variables and the rows that they satisfy.
/// </summary>
internal sealed class NodeProgram
{
    /// <summary>η for a 0/1 variable. Larger makes the bound fall sooner, but unsteadily.</summary>
    private const float Step = 6;

    /// <summary>The η of t, as a share of the sum of η over an average counting row.</summary>
    private const float SlackStepShare = 0.3f;

    /// <summary>A counting row with at least one variable in this many is also kept with a coefficient for each.</summary>
    private const int VariablesPerDenseTerm = 4;

    private readonly Instance instance;
    private readonly Domains domains;
    private readonly Domains root;
    private readonly LiteralRows rows;
    private readonly List<(WeightedRow Row, int Handle)> working = [];
    private readonly Dictionary<int, DenseRow> denseRows = [];
    private readonly bool[] isCounting;
    private readonly Place[] places;

    /// <summary>By variable, how far its lower bound is above the model's.</summary>
    private readonly float[] offsets;

    /// <summary>By column.</summary>
    private readonly int[] variables;
    private readonly float[] floors;
    private readonly float[] ranges;

    private readonly LiteralTerm[] scratch;
    private readonly int[] columns;
    private readonly float[] coefficients;
    private readonly float slackStep;

    public NodeProgram(Instance instance, Domains domains)
    {
        this.instance = instance;
        this.domains = domains;
        root = new Domains(instance.Model);
        rows = instance.ScannedRows;
        var count = domains.Lower.Length;
        Lp = new ProximalLp(count);
        IsWorking = new bool[instance.Pool.End];
        isCounting = new bool[instance.Pool.End];
        places = new Place[2 * count];
        offsets = new float[ProximalLp.Pad(count)];
        variables = new int[count];
        floors = new float[count];
        ranges = new float[count];
        scratch = new LiteralTerm[count];
        columns = new int[count];
        coefficients = new float[offsets.Length];
        GainUnit = instance.GoalCoefficients.Select(Math.Abs).DefaultIfEmpty(1).Average();
        foreach (var number in instance.CountingRows)
        {
            isCounting[number] = true;
            slackStep += SlackStepShare * Step * instance.Pool[number].Length / instance.CountingRows.Length;
            if (instance.Pool[number].Length * VariablesPerDenseTerm >= count)
                denseRows[number] = Spread(number);
        }
    }

    public ProximalLp Lp { get; }

    /// <summary>The gain that counts as 1 in the program.</summary>
    public double GainUnit { get; }

    /// <summary>The value that the program must reach for the node to survive.</summary>
    public float Needed { get; private set; }

    public bool HasTarget { get; private set; }

    /// <summary>By row number.</summary>
    public bool[] IsWorking { get; }

    /// <summary>By column, its variable.</summary>
    public ReadOnlySpan<int> Variables => variables.AsSpan(0, Lp.Columns);

    public int ColumnOf(int variable) => places[2 * variable].Column;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(WarmStart start, long? target)
    {
        Lp.Clear(start.Slack, slackStep);
        double fixedGain = 0, leastGain = 0;
        var (lowers, uppers, gains, point, perUnit) = (domains.Lower, domains.Upper, instance.Gains, start.Point, 1 / GainUnit);
        foreach (var variable in instance.Variables)
        {
            var lower = lowers[variable];
            double gain = gains[variable];
            float range = uppers[variable] - lower;
            fixedGain += gain * lower;
            var column = -1;
            if (range != 0)
            {
                leastGain += double.MinNative(0, gain * range);
                var value = float.ClampNative((point[variable] - lower) / range, 0, 1);
                column = Lp.AddColumn(value, (float)(gain * range * perUnit), Step / range);
                variables[column] = variable;
                floors[column] = lower;
                ranges[column] = range;
            }

            offsets[variable] = lower - root.Lower[variable];
            places[2 * variable] = new Place(column, offsets[variable], range);
            places[(2 * variable) + 1] = new Place(column, root.Upper[variable] - lower, -range);
        }

        foreach (ref var entry in CollectionsMarshal.AsSpan(working))
            IsWorking[entry.Row.Number] = false;
        working.Clear();
        foreach (ref var row in CollectionsMarshal.AsSpan(start.Rows))
            Add(row);
        foreach (var number in instance.CountingRows)
        {
            if (!IsWorking[number])
                Add(new WeightedRow(number, null, 0));
        }

        // With no incumbent, a bound below the least gain of any point shows that the rows alone cannot be met.
        HasTarget = target is not null;
        Needed = (float)((target - fixedGain ?? leastGain) / GainUnit);
    }

    /// <summary>Leaves out a row that the bounds satisfy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in WeightedRow row)
    {
        ReadOnlySpan<LiteralTerm> terms;
        float bound;
        if (row.Clique is { } clique)
        {
            for (var i = 0; i < clique.Length; i++)
                scratch[i] = new LiteralTerm(clique[i].Code, 1);
            terms = scratch.AsSpan(0, clique.Length);
            bound = 1;
        }
        else if (isCounting[row.Number] && denseRows.TryGetValue(row.Number, out var dense))
        {
            AddDense(row, dense);
            return;
        }
        else
        {
            terms = rows.Read(row.Number, scratch, out bound);
        }

        var (length, most) = (0, 0f);
        foreach (var term in terms)
        {
            var place = places[term.Code];
            var span = term.Weight * place.Span;
            bound -= term.Weight * place.Start;
            most += float.MaxNative(span, 0);
            (columns[length], coefficients[length]) = (place.Column, span);
            length += place.Column >= 0 ? 1 : 0;
        }

        if (most <= bound || length == 0)
            return;
        var (slackWeight, multiplier) = (isCounting[row.Number] ? 1 : 0, (float)row.Multiplier);
        Keep(row, length == 2 && slackWeight == 0
            ? Lp.AddPair(columns[0], coefficients[0], columns[1], coefficients[1], bound, multiplier)
            : Lp.AddRow(columns.AsSpan(0, length), coefficients.AsSpan(0, length), slackWeight, bound, multiplier));
    }

    /// <summary>Gives every variable of the instance its value, from values by column that lie a stride apart.</summary>
    public void ReadPoint(ReadOnlySpan<float> values, int stride, float[] point)
    {
        foreach (var variable in instance.Variables)
            point[variable] = domains.Lower[variable];
        for (var column = 0; column < Lp.Columns; column++)
        {
            var value = values[column * stride];
            point[variables[column]] = floors[column] + ((float.IsNaN(value) ? 0.5f : value) * ranges[column]);
        }
    }

    /// <summary>Adds the rows with positive multipliers, which lie a stride apart in the order of their places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadRows(ReadOnlySpan<float> multipliers, int stride, List<WeightedRow> result)
    {
        var count = result.Count;
        CollectionsMarshal.SetCount(result, count + working.Count);
        var into = CollectionsMarshal.AsSpan(result);
        foreach (ref var entry in CollectionsMarshal.AsSpan(working))
        {
            var multiplier = multipliers[Lp.PlaceOf(entry.Handle) * stride];
            into[count] = entry.Row with { Multiplier = multiplier };
            count += (multiplier > 0) & (multiplier < float.MaxValue) ? 1 : 0;
        }

        CollectionsMarshal.SetCount(result, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(in WeightedRow row, int handle)
    {
        working.Add((row, handle));
        IsWorking[row.Number] = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDense(in WeightedRow row, DenseRow dense)
    {
        var byVariable = dense.Coefficients;
        var byColumn = coefficients.AsSpan(0, Lp.Width);
        var free = Variables;
        for (var column = 0; column < free.Length; column++)
            byColumn[column] = byVariable[free[column]] * ranges[column];
        byColumn[free.Length..].Clear();
        Vector<float> used = default, most = default;
        for (var j = 0; j < offsets.Length; j += Vector<float>.Count)
            used += new Vector<float>(byVariable, j) * new Vector<float>(offsets, j);
        foreach (var part in MemoryMarshal.Cast<float, Vector<float>>(byColumn))
            most += Vector.MaxNative(part, Vector<float>.Zero);
        var bound = dense.Bound - Vector.Sum(used);
        if (Vector.Sum(most) > bound)
            Keep(row, Lp.AddDense(byColumn, slackWeight: 1, bound, (float)row.Multiplier));
    }

    private DenseRow Spread(int number)
    {
        var byVariable = new float[offsets.Length];
        var terms = rows.Read(number, scratch, out var bound);
        foreach (var term in terms)
        {
            var (variable, isNegative) = (term.Code / 2, term.Code % 2 == 1);
            byVariable[variable] = isNegative ? -term.Weight : term.Weight;
            bound -= isNegative ? term.Weight * (root.Upper[variable] - root.Lower[variable]) : 0;
        }

        return new DenseRow(byVariable, bound);
    }

    /// <summary>A literal's value is Start + Span · its column, or just Start if it has none.</summary>
    private readonly record struct Place(int Column, float Start, float Span);

    /// <summary>A row on the variables' distances from the model's lower bounds.</summary>
    private sealed class DenseRow(float[] coefficients, float bound)
    {
        public float[] Coefficients => coefficients;

        public float Bound => bound;
    }
}
