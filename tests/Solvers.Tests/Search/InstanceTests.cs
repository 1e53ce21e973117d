using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Relaxations;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Tests.Search;

public class InstanceTests
{
    [Theory]
    [InlineData("frankl", 5)]
    [InlineData("chvatal", 5)]
    [InlineData("sidon", 4)]
    public void A_part_has_the_rows_that_mention_no_other_variables(string name, int n)
    {
        var (pool, random) = (new RowPool(SearchTests.Load(name, n).Model), new Random(n));
        pool.AddLemma(new Row([1, 2], [1, 1], 1));
        for (var round = 0; round < 20; round++)
        {
            int[] variables = [.. Enumerable.Range(0, pool.Model.Variables.Length).Where(_ => random.Next(4) > 0)];

            var part = new Instance(pool, LiteralGroup.Trivial, variables, null);

            Assert.Equal(pool.AllRows.Where(number => pool[number].Variables.ToArray().All(variables.Contains)), part.Rows);
        }
    }

    [Theory]
    [InlineData("frankl", 9, null)]
    [InlineData("cover-free", 7, 7L)]
    public void The_checker_accepts_the_proof_for_a_large_model(string name, int n, long? value)
    {
        var problem = SearchTests.Load(name, n);
        var engine = new SearchEngine(problem.Model, new SearchSettings { UseLemmas = false, Hunt = false });

        var verdict = new InMemoryRun(problem, engine, yieldEvery: 10).Verify();

        Assert.True(problem.Model.Rows.Count > 100_000);
        Assert.True(verdict.Certified, verdict.Cause);
        Assert.Equal(value, verdict.Value);
    }

    [Fact]
    public void Many_clauses_are_tested_and_read_as_a_few_are()
    {
        var model = SearchTests.Load("union-closed", 8).Model;
        var (instance, random, suspect) = (Instance.Whole(new RowPool(model)), new Random(1), 0);
        Assert.True(instance.HasManyClauses);

        var answers = new HashSet<bool>();
        for (var round = 0; round < 100; round++)
        {
            long[] values = [.. model.Variables.Select(variable => random.Next(150) == 0 ? variable.Upper : variable.Lower)];
            var expected = model.Admits(new Solution([.. values]));
            Assert.Equal(expected, instance.Admits(values, ref suspect));
            answers.Add(expected);
        }

        Assert.Equal(2, answers.Count);
        var (all, scratch) = (instance.LiteralRows, new LiteralTerm[3]);
        Assert.DoesNotContain(
            instance.Rows,
            r => !instance.ScannedRows.Read(r, scratch, out var capacity).SequenceEqual(all[r]) || capacity != all.Capacities[r]);
    }
}
