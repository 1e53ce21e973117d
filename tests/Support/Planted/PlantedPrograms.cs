namespace Symbreak.Tests.Support.Planted;

/// <summary>
/// Seeded programs whose rows and objective are closed under a few random symmetries. The 0/1 variables stand in a grid, and
/// a symmetry moves its lines and columns, and may negate columns. After them come wider integers, one for each column, then
/// fixed variables, which enter the rows with no regard for symmetry, and idle ones.
/// </summary>
internal sealed class PlantedPrograms
{
    private const int LongestOrbit = 150;

    private static readonly (int Lines, int Columns)[] Grids = [(1, 7), (1, 9), (2, 3), (2, 4), (2, 5), (3, 3), (4, 2), (3, 4)];

    private readonly Random random;
    private readonly int lines;
    private readonly int columns;
    private readonly int integers;
    private readonly (long Lower, long Upper)[] bounds;
    private readonly (int Variable, bool Negated)[][] symmetries;

    private PlantedPrograms(int seed, int symmetryCount, bool onlyBinary)
    {
        random = new Random(seed);
        (lines, columns) = Grids[random.Next(Grids.Length)];
        integers = !onlyBinary && columns <= 3 && random.Next(2) == 0 ? columns : 0;
        var least = random.Next(-1, 2);
        bounds =
        [
            .. Enumerable.Repeat((0L, 1L), lines * columns),
            .. Enumerable.Repeat((least, least + 2L), integers),
            .. random.GetItems<(long, long)>([(0, 0), (1, 1), (2, 2)], onlyBinary ? 0 : random.Next(3)),
            .. Enumerable.Repeat((0L, 1L), random.Next(4) == 0 ? 2 : 0),
        ];
        var negates = random.Next(2) == 0;
        symmetries = [.. Enumerable.Range(0, symmetryCount).Select(_ => RandomSymmetry(negates))];
    }

    private int Moving => (lines * columns) + integers;

    public static SmallProgram Program(int seed, int symmetries = 2)
    {
        var planted = new PlantedPrograms(seed, symmetries, onlyBinary: false);
        var rows = planted.Orbits(planted.random.Next(2, 5), planted.RandomRow).ConvertAll(planted.WithFixedTerms);
        return new SmallProgram(planted.bounds, rows, seed % 5 == 0 ? null : planted.RandomGains());
    }

    public static SmallProgram Clauses(int seed, int symmetries = 2)
    {
        var planted = new PlantedPrograms(seed, symmetries, onlyBinary: true);
        return new SmallProgram(planted.bounds, planted.Orbits(planted.random.Next(2, 7), planted.RandomClause));
    }

    /// <summary>
    /// The most cells of a torus that hold no translate of some shapes, nor of their mirror images. Some variables stand for
    /// a cell's absence, so the translations negate.
    /// </summary>
    public static SmallProgram OnTorus(int seed)
    {
        var random = new Random(seed);
        var (height, width) = random.GetItems<(int, int)>([(1, 23), (2, 12), (3, 8), (5, 5), (4, 6)], 1)[0];
        var cells = Enumerable.Range(0, height * width).ToArray();
        var signs = random.GetItems<long>(seed % 2 == 0 ? [1] : [1, -1], cells.Length);
        int Moved(int cell, int by, int way) => (((by / width) + height + (way * (cell / width))) % height * width)
            + (((by % width) + width + (way * (cell % width))) % width);
        var rows =
            from shape in Enumerable.Range(0, 2).Select(_ => random.GetItems(cells, 4).Distinct().ToArray()).ToList()
            from shift in cells
            from way in (int[])[1, -1]
            let copy = Array.ConvertAll(shape, cell => Moved(cell, shift, way))
            select new DenseRow(
                [.. cells.Select(cell => copy.Contains(cell) ? signs[cell] : 0)], copy.Count(cell => signs[cell] > 0) - 1);
        return new SmallProgram([.. cells.Select(_ => (0L, 1L))], [.. rows], signs);
    }

    private static DenseRow Image(DenseRow row, (int Variable, bool Negated)[] symmetry)
    {
        var (coefficients, bound) = (new long[symmetry.Length], row.Bound);
        foreach (var (v, (image, negated)) in symmetry.Index())
        {
            coefficients[image] = negated ? -row.Coefficients[v] : row.Coefficients[v];
            bound -= negated ? row.Coefficients[v] : 0;
        }

        return new DenseRow(coefficients, bound);
    }

    private (int, bool)[] RandomSymmetry(bool negates)
    {
        // One line of many columns is turned, as two shuffles would give all permutations.
        var turn = random.Next(1, columns);
        int[] column = lines == 1 ? [.. Enumerable.Range(turn, columns).Select(c => c % columns)] : Shuffled(columns);
        var line = Shuffled(lines);
        var negated = Array.ConvertAll(column, _ => negates && random.Next(3) == 0);
        return
        [
            .. bounds.Select((_, v) => v >= Moving ? (v, false)
                : v >= lines * columns ? ((lines * columns) + column[v % columns], false)
                : ((line[v / columns] * columns) + column[v % columns], negated[v % columns])),
        ];
    }

    private int[] Shuffled(int count)
    {
        int[] numbers = [.. Enumerable.Range(0, count)];
        random.Shuffle(numbers);
        return numbers;
    }

    private long[] RandomTerms(int count, long[] choices)
    {
        var coefficients = new long[bounds.Length];
        foreach (var v in Shuffled(Moving).Take(count))
            coefficients[v] = choices[random.Next(choices.Length)];
        return coefficients;
    }

    /// <summary>It cuts off the top of its left side's range.</summary>
    private DenseRow RandomRow()
    {
        var coefficients = RandomTerms(random.Next(2, 6), random.Next(2) == 0 ? [1] : [1, 1, 2, 3, -1, -2]);
        var most = coefficients.Select((a, v) => Math.Max(a * bounds[v].Lower, a * bounds[v].Upper)).Sum();
        return new DenseRow(coefficients, most - (random.Next(4) == 0 ? 2 : 1));
    }

    private DenseRow RandomClause()
    {
        var coefficients = RandomTerms(random.Next(3, 5), [1, -1]);
        return new DenseRow(coefficients, coefficients.Count(a => a > 0) - 1);
    }

    /// <summary>The sum of an orbit. Negations may cancel it, and then it is null.</summary>
    private long[] RandomGains()
    {
        var orbits = Orbits(3, () => new DenseRow(RandomTerms(1, [1, 1, 1, 2, -1]), 0));
        var forms = orbits.DistinctBy(row => string.Join(' ', row.Coefficients)).ToList();
        long[] gains = [.. bounds.Select((range, v) => range.Lower == range.Upper ? v : forms.Sum(row => row.Coefficients[v]))];
        return gains.Any(gain => gain != 0) ? gains : null;
    }

    private DenseRow WithFixedTerms(DenseRow row)
    {
        long[] extra = [.. bounds.Select(range => range.Lower == range.Upper ? random.Next(-1, 2) : 0)];
        return new DenseRow(
            [.. row.Coefficients.Zip(extra, (a, b) => a + b)], row.Bound + extra.Select((a, v) => a * bounds[v].Lower).Sum());
    }

    private List<DenseRow> Orbits(int count, Func<DenseRow> first) =>
    [
        .. Enumerable.Range(0, 20 * count).Select(_ => Orbit(first())).Where(orbit => orbit.Count <= LongestOrbit).Take(count)
            .SelectMany(orbit => orbit).DistinctBy(row => row.ToString()),
    ];

    private List<DenseRow> Orbit(DenseRow first)
    {
        List<DenseRow> orbit = [first];
        HashSet<string> seen = [first.ToString()];
        for (var i = 0; i < orbit.Count && orbit.Count <= LongestOrbit; i++)
            orbit.AddRange(symmetries.Select(symmetry => Image(orbit[i], symmetry)).Where(row => seen.Add(row.ToString())));
        return orbit;
    }
}
