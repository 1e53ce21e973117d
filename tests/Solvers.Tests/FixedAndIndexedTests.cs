using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Oracles;
using Symbreak.Solvers.Search;
using Symbreak.Solvers.Tests.Oracles;

namespace Symbreak.Solvers.Tests;

public sealed class FixedAndIndexedTests : OracleBench
{
    private const string Fano = "ground 7\nfixed A = {{1,2,4},{2,3,5},{3,4,6},{4,5,7},{5,6,1},{6,7,2},{7,1,3}}\n";

    [Fact]
    public void Enumerations_count_the_orbits_of_the_relabellings_that_keep_what_is_fixed()
    {
        for (var seed = 0; seed < 24; seed++)
        {
            var random = new Random(seed);
            Subset[] pairs = [.. Enumerable.Range(0, 32).Select(mask => Subset.OfMask((ulong)mask)).Where(set => set.Size == 2)];
            var given = new Family(random.GetItems(pairs, random.Next(1, 4)));
            var marked = seed % 2 == 0 ? Subset.Of(1, 2, 3, 4, 5) : Subset.OfMask((ulong)random.Next(1, 32));
            var problem = Problem.Parse($"""
                ground 5
                fixed A = {given}
                fixed P = {marked}
                family F of S where size(S) = 2
                count(S in F where S in A) <= 1
                forall e in P: count(S in F where e in S) <= 1
                """);
            var solutions = Enumerable.Range(0, 1 << pairs.Length)
                .Select(chosen => new Family(pairs.Where((_, i) => ((chosen >> i) & 1) != 0)))
                .Where(family => family.Members.Count(given.Members.Contains) <= 1
                    && marked.Elements.All(e => family.Members.Count(set => set.Elements.Contains(e)) <= 1))
                .ToHashSet();
            var group = Orders([]).Where(map => map.Apply(given).Equals(given) && map.Apply(marked) == marked).ToList();
            var orbits = solutions.DistinctBy(family => group.Min(map => map.Apply(family).ToString())).Count();

            List<Family> listed = [];
            var run = seed % 6 == 0
                ? Run(problem, new Reluctant(new CpSatOracle(), depth: 3), new OracleSettings())
                : new InMemoryRun(problem, new SearchEngine(problem.Model, new SearchSettings()), yieldEvery: 7);
            var verdict = run.Verify(enumerate: true, new CheckOptions { OnClass = (family, _) => listed.Add(family) });
            Assert.Equal((seed, null, orbits, solutions.Count), (seed, verdict.Cause, verdict.Classes, (int?)verdict.Labelled));
            Assert.Equal(group.Count, ModelGroup.Of(verdict).Measure().Order);
            Assert.True(solutions.SetEquals(listed.SelectMany(family => group.Select(map => map.Apply(family)))));
        }

        static IEnumerable<PointMap> Orders(byte[] images) => images.Length == 5
            ? [new PointMap(images)]
            : new byte[] { 0, 1, 2, 3, 4 }.Except(images).SelectMany(image => Orders([.. images, image]));
    }

    [Fact]
    public void The_subsets_of_the_Fano_plane_s_lines_form_ten_classes()
    {
        var verdict = Search(Fano + "family F of S where S in A", enumerate: true);
        Assert.Equal((10, 128), (verdict.Classes, (int?)verdict.Labelled));
        Assert.Equal(168, ModelGroup.Of(verdict).Measure().Order);
    }

    [Fact]
    public void Beyond_16_points_the_subsets_of_a_cycle_are_bracelets()
    {
        var cycle = new Family(Enumerable.Range(0, 20).Select(i => Subset.Of(1 + i, 1 + ((i + 1) % 20))));
        var verdict = Search(
            $"ground 20\nfixed A = {cycle}\nfamily F of S where size(S) = 1\ncount(S in F) = 3", enumerate: true);

        // Triangles on a regular n-gon number the integer nearest to n² / 12.
        Assert.Equal((33, 1140), (verdict.Classes, (int?)verdict.Labelled));
    }

    [Theory]
    [InlineData(7, 2, true)]
    [InlineData(6, 3, false)]
    public void Triple_systems_with_repeated_blocks_need_no_family(int points, int times, bool exists) => Assert.Equal(
        exists ? VerdictStatus.Feasible : VerdictStatus.Infeasible,
        Search($"""
            ground {points}
            int m[S where size(S) = 3] in 0..{times}
            forall T where size(T) = 2: sum(S where size(S) = 3 and T subset S: m[S]) = {times}
            """).Status);

    [Theory]
    [InlineData(0, 2)]
    [InlineData(-2, 3)]
    [InlineData(1, 2)]
    public void Levels_leave_the_optimum_as_it_is(int least, int most)
    {
        for (var cap = 2 * least; cap <= 2 * most; cap++)
        {
            var verdict = Search($"""
                ground 5
                int w[e] in {least}..{most}
                forall distinct e, f: w[e] + w[f] <= {cap}
                maximize sum(e: w[e])
                """);
            var best = Enumerable.Range(least, most - least + 1).Where(top => cap - top >= least)
                .Max(top => top + (4 * Math.Min(top, cap - top)));
            Assert.Equal((cap, best), (cap, verdict.Value));
        }
    }

    private static Verdict Search(string text, bool enumerate = false)
    {
        var problem = Problem.Parse(text);
        var verdict = new InMemoryRun(problem, new SearchEngine(problem.Model, new SearchSettings())).Verify(enumerate);
        Assert.True(verdict.Certified, verdict.Cause);
        return verdict;
    }
}
