using System.Numerics;
using Symbreak.Problems;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Tests.Search;
using Symbreak.Tests.Support.Planted;

namespace Symbreak.Solvers.Tests.Groups;

public class FinderTests
{
    [SkippableFact]
    public Task Orders_agree_with_nauty_for_programs_and_formulas_planted_or_not() => AgreeWithNauty(
        Enumerable.Range(0, 600).Select(seed => seed % 4 == 0
            ? PlantedPrograms.Clauses(seed, symmetries: seed % 3).AsCnf()
            : PlantedPrograms.Program(seed, symmetries: seed % 3).AsLp()),
        leastDifferent: 30);

    [SkippableFact]
    public Task Orders_agree_with_nauty_when_the_search_starts_from_the_relabellings() => AgreeWithNauty(
        Enumerable.Range(0, 60).SelectMany(seed => new[] { SymmetricRules.Generate(seed), PackingRules.Generate(seed) }),
        leastDifferent: 12);

    [SkippableFact]
    public Task Orders_agree_with_nauty_where_refinement_tells_no_variables_apart()
    {
        static bool Rook(int u, int v) => u / 4 == v / 4 || u % 4 == v % 4;
        static bool Shrikhande(int u, int v) => ((v / 4) - (u / 4), v - u) is var (down, right)
            && (down & 3, right & 3) is (0, 1) or (1, 0) or (1, 1);
        SmallProgram[] named =
        [
            SmallProgram.IndependentSets(16, Rook),
            SmallProgram.IndependentSets(16, Shrikhande),
            SmallProgram.IndependentSets(32, (u, v) => u / 16 == v / 16 && (u < 16 ? Rook(u, v) : Shrikhande(u, v))),
            SmallProgram.IndependentSets(29, (u, v) => Enumerable.Range(1, 28).Any(x => (u + (x * x)) % 29 == v)),
        ];
        var random = new Random(1);
        var seeded = Enumerable.Range(0, 40)
            .SelectMany(_ => new[] { Cycles(random), Cubic(random), LatinSquare(random), Parities(random) });
        return AgreeWithNauty(named.Concat(seeded).Select(program => program.AsLp()), leastDifferent: 30);
    }

    [Fact]
    public void A_model_with_no_symmetry_costs_a_few_sweeps()
    {
        var random = new Random(1);
        var clauses = Enumerable.Range(0, 12_000)
            .Select(_ => Enumerable.Range(0, 3).Select(_ => random.Next(1, 3001) * ((2 * random.Next(2)) - 1)));

        var (order, sweeps) = Find(Cnf(3000, clauses));

        Assert.Equal(1, order);
        Assert.InRange(sweeps, 1, 10);
    }

    [Fact]
    public void Thousands_of_idle_variables_cost_no_more_sweeps()
    {
        int[][] pentagon = [[1, 2], [2, 3], [3, 4], [4, 5], [5, 1]];

        Assert.Equal(10, Find(Cnf(5, pentagon)).Order);
        Assert.Equal(Find(Cnf(5, pentagon)), Find(Cnf(5000, pentagon)));
    }

    [Theory]
    [InlineData(5000)]
    [InlineData(2)]
    public void Thousands_of_interchangeable_variables_are_held_still_and_the_rest_is_found(int clauseLength)
    {
        int[][] pentagon = [[1, 2], [2, 3], [3, 4], [4, 5], [5, 1]];
        var crowd = Enumerable.Range(6, 5000).Select(v => -v).Chunk(clauseLength);

        var (order, sweeps) = Find(Cnf(5005, pentagon.Concat(crowd)));

        Assert.Equal(10, order);
        Assert.InRange(sweeps, 1, 100);
    }

    private static (BigInteger Order, long Sweeps) Find(Problem problem)
    {
        var graph = new ModelGraph(problem.Model);
        var found = SymmetryFinder.Find(graph, Group.Trivial, CancellationToken.None);
        return (Group.GeneratedBy(found?.Generators ?? []).Order, graph.Work / graph.SweepWork);
    }

    private static Problem Cnf(int variables, IEnumerable<IEnumerable<int>> clauses)
    {
        List<string> lines = [.. clauses.Select(clause => $"{string.Join(' ', clause)} 0\n")];
        return Problem.Compile(
            new ProblemSource(ProblemKind.Cnf, "large.cnf", $"p cnf {variables} {lines.Count}\n{string.Concat(lines)}"));
    }

    private static async Task AgreeWithNauty(IEnumerable<Problem> problems, int leastDifferent)
    {
        Skip.If(NautyGraph.Dreadnaut is null, "nauty's dreadnaut is not on PATH.");
        var samples = problems.Select(problem => (Problem: problem, Graph: new NautyGraph(problem.Model))).ToList();

        var orders = await NautyGraph.GroupOrders(samples.Select(sample => sample.Graph));

        Assert.Equal(samples.Count, orders.Count);
        Assert.InRange(orders.Distinct().Count(), leastDifferent, int.MaxValue);
        foreach (var ((problem, graph), expected) in samples.Zip(orders))
        {
            // The stored text is what a run goes by. Relabellings, unlike found generators, also move idle variables.
            var found = ModelGroup.Find(problem.Model, invarianceIsAssumed: false, CancellationToken.None);
            var generators = ModelGroup.Read(problem.Model, found.Text).Generators.Select(generator => Symmetry.Generator(
                [.. problem.Model.Variables.Select((_, v) => found.IsFound || graph.Has(v) ? generator.Images[2 * v] : 2 * v)]));
            var order = (double)Group.GeneratedBy([.. generators]).Order;
            Assert.True(Math.Abs((order / expected) - 1) < 1e-10, $"{order} and not {expected}:\n{problem.Source.Text}");
        }
    }

    private static int[] Shuffled(int count, Random random)
    {
        int[] numbers = [.. Enumerable.Range(0, count)];
        random.Shuffle(numbers);
        return numbers;
    }

    private static SmallProgram Cycles(Random random)
    {
        List<int> next = [];
        foreach (var length in random.GetItems([3, 4, 5, 6], random.Next(2, 6)))
            next.AddRange([.. Enumerable.Range(1, length).Select(step => next.Count + (step % length))]);
        return SmallProgram.IndependentSets(next.Count, (u, v) => next[u] == v);
    }

    /// <summary>A cycle with a matching across it.</summary>
    private static SmallProgram Cubic(Random random)
    {
        var place = Shuffled(2 * random.Next(4, 10), random);
        return SmallProgram.IndependentSets(place.Length, (u, v) => (u + 1) % place.Length == v || place[u] / 2 == place[v] / 2);
    }

    /// <summary>The strongly regular graph of a cyclic square of order 6 in which some 2 by 2 subsquares are turned.</summary>
    private static SmallProgram LatinSquare(Random random)
    {
        var turned = random.GetItems([0, 0, 3], 9);
        int Entry(int cell) => ((cell / 6) + (cell % 6) + turned[(cell / 6 % 3 * 3) + (cell % 3)]) % 6;
        return SmallProgram.IndependentSets(36, (u, v) => u / 6 == v / 6 || u % 6 == v % 6 || Entry(u) == Entry(v));
    }

    /// <summary>Tseitin's formula: the three edges at each vertex have a given parity. Negating a cycle keeps it.</summary>
    private static SmallProgram Parities(Random random)
    {
        var place = Shuffled(2 * random.Next(2, 6), random);
        var (size, edges) = (place.Length, 3 * place.Length / 2);
        var rows =
            from v in Enumerable.Range(0, size)
            let parity = random.Next(2)
            let own = new List<int> { v, (v + 1) % size, size + (place[v] / 2) }
            from signs in Enumerable.Range(0, 8)
            where int.PopCount(signs) % 2 == parity
            select new DenseRow(
                [.. Enumerable.Range(0, edges).Select(e => own.IndexOf(e) is >= 0 and var i ? (((signs >> i) & 1) * 2) - 1 : 0)],
                int.PopCount(signs) - 1);
        return new SmallProgram([.. Enumerable.Repeat((0L, 1L), edges)], [.. rows]);
    }
}
