using System.Numerics;

namespace Symbreak.Problems.Formats;

/// <summary>
/// Finds the bounds that a file leaves out, in exact arithmetic. It never changes a bound that is there. Each round reads only
/// the bounds of the rounds before, so the order of rows and columns plays no part, and a symmetric model stays symmetric.
/// </summary>
internal sealed class BoundInference
{
    private const int Below = -1;
    private const int Above = 1;

    private readonly IntegerProgram program;

    // A side is a column and a direction, and its bound b says direction · x ≤ b.
    private readonly Dictionary<(int Column, int Direction), long> found = [];
    private readonly Dictionary<int, List<Inequality>> rowsOf = [];
    private readonly HashSet<int> capped = [];

    public BoundInference(IntegerProgram program)
    {
        this.program = program;
        foreach (var (c, _) in program.Columns.Index().Where(pair => pair.Item.Lower is null || pair.Item.Upper is null))
            rowsOf.Add(c, []);
        if (rowsOf.Count == 0)
            return;
        foreach (var row in program.Constraints.Where(row => row.Terms.Exists(term => rowsOf.ContainsKey(term.Column))))
            program.Blame(row, () => Index(row));
        for (var changed = rowsOf.Keys.ToList(); changed.Count > 0;)
            changed = Propagate(changed.SelectMany(c => rowsOf[c]).Distinct());
        Cap();
    }

    /// <exception cref="ProblemException">The column is unbounded, or its own bounds leave it no value.</exception>
    public (long Lower, long Upper) BoundsOf(int c)
    {
        var column = program.Columns[c];
        if (Bound(c, Below) is not { } below || Bound(c, Above) is not { } above)
        {
            throw column.Error(
                $"is unbounded: no {(Bound(c, Above) is null ? "upper" : "lower")} bound is given, or follows from single rows.",
                "Give it a lower and an upper bound, or declare it binary.");
        }

        return -below <= above ? (-below, above) : throw column.Error(
            "has no whole value between its bounds.", column.Lower == 0 ? "A lower bound that is not given is 0." : null);
    }

    /// <summary>Whether the column's bounds leave out some solutions, for each of which one as good remains.</summary>
    public bool IsCapped(int c) => capped.Contains(c);

    private static bool Fits(BigInteger bound) => BigInteger.Abs(bound) <= Limits.Number;

    private long? Bound(int c, int direction) =>
        (direction == Above ? program.Columns[c].Upper : -program.Columns[c].Lower) is { } stated ? (long)stated.Floor
        : found.TryGetValue((c, direction), out var bound) ? bound
        : null;

    private void Index(Constraint constraint)
    {
        foreach (var form in constraint.Forms())
        {
            var (columns, coefficients) = form.Terms();
            var row = new Inequality([.. columns.Zip(coefficients)], -(BigInteger)form.Constant);
            foreach (var c in columns)
                rowsOf.GetValueOrDefault(c)?.Add(row);
        }
    }

    /// <summary>One round: a term is at most the row's bound less the least that the others can be.</summary>
    /// <returns>The columns that got a bound.</returns>
    private List<int> Propagate(IEnumerable<Inequality> rows)
    {
        var best = new Dictionary<(int Column, int Direction), BigInteger>();
        foreach (var row in rows)
        {
            foreach (var (c, coefficient, room) in Rooms(row, Below))
            {
                var side = (Column: c, Direction: Math.Sign(coefficient));
                var bound = Fraction.Of(room, BigInteger.Abs(coefficient)).Floor;
                if (Bound(c, side.Direction) is null && Fits(bound))
                    best[side] = BigInteger.Min(bound, best.GetValueOrDefault(side, bound));
            }
        }

        // Where bounds cross, a weaker one is kept, and the rows still show that there is no solution.
        foreach (var (side, bound) in best.OrderBy(pair => pair.Key.Direction))
            found[side] = Math.Max((long)bound, -Bound(side.Column, -side.Direction) ?? long.MinValue);
        return [.. best.Keys.Select(side => side.Column).Distinct()];
    }

    /// <summary>
    /// If moving a variable one way helps all its rows and not the objective, no solution needs it beyond the point at which
    /// those rows hold whatever the others are. That bounds z in "minimise z, where z ≥ each degree".
    /// </summary>
    private void Cap()
    {
        var needs = new Dictionary<(int Column, int Direction), (BigInteger Most, int Rows)>();
        foreach (var row in rowsOf.Values.SelectMany(rows => rows).Distinct())
        {
            foreach (var (c, coefficient, room) in Rooms(row, Above).Where(term => rowsOf.ContainsKey(term.Column)))
            {
                var (side, need) = ((c, -Math.Sign(coefficient)), Fraction.Of(-room, BigInteger.Abs(coefficient)).Ceiling);
                var (most, count) = needs.GetValueOrDefault(side, (need, 0));
                needs[side] = (BigInteger.Max(most, need), count + 1);
            }
        }

        var costs = program.Objective.CollectTerms().ToDictionary();
        foreach (var (c, direction) in rowsOf.Keys.SelectMany(c => new[] { (c, Below), (c, Above) }))
        {
            var (most, count) = needs.GetValueOrDefault((c, direction));
            var gain = direction * costs.GetValueOrDefault(c).Sign * (program.Maximize ? 1 : -1);
            if (Bound(c, direction) is not null || gain > 0 || count < rowsOf[c].Count || !Fits(most))
                continue;
            found[(c, direction)] = Math.Max((long)most, -Bound(c, -direction) ?? long.MinValue);
            capped.Add(c);
        }
    }

    /// <summary>For each term, the row's bound less the other terms at their least or greatest, if that is finite.</summary>
    private IEnumerable<(int Column, long Coefficient, BigInteger Room)> Rooms(Inequality row, int extreme)
    {
        var values = Array.ConvertAll(
            row.Terms,
            term => extreme * BigInteger.Abs(term.Coefficient) * Bound(term.Column, extreme * Math.Sign(term.Coefficient)));
        var infinite = values.Count(value => value is null);
        var room = values.Aggregate(row.Bound, (rest, value) => rest - (value ?? 0));
        return from i in Enumerable.Range(0, values.Length)
               where infinite == (values[i] is null ? 1 : 0)
               select (row.Terms[i].Column, row.Terms[i].Coefficient, room + (values[i] ?? 0));
    }

    /// <summary>Σ Terms ≤ Bound.</summary>
    private sealed record Inequality((int Column, long Coefficient)[] Terms, BigInteger Bound);
}
