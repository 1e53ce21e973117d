using Symbreak.Solvers.Relaxations;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Tests.Search;

public class ClauseScanTests
{
    [Theory]
    [InlineData("frankl", 5)]
    [InlineData("frankl", 7)]
    [InlineData("chvatal", 5)]
    [InlineData("sunflower-free", 4)]
    public void It_lists_only_violated_short_clauses_and_some_if_there_are_any(string name, int n)
    {
        const float Tolerance = 0.02f;
        var pool = new RowPool(SearchTests.Load(name, n).Model);
        var instance = Instance.Whole(pool);
        var scan = new ClauseScan(instance, new Domains(pool.Model));
        var (random, found) = (new Random(n), 0);
        for (var round = 0; round < 20; round++)
        {
            float[] point =
                [.. pool.Model.Variables.Select(_ => round % 2 == 0 || random.Next(8) == 0 ? random.Next(9) / 8f : 0)];
            bool[] skip = [.. Enumerable.Range(0, pool.End).Select(_ => random.Next(4) == 0)];
            var violated = new List<int>();

            scan.Scan(point, Tolerance, skip, violated, []);

            found += violated.Count;
            var expected = instance.Rows.Where(number => !skip[number] && ExcessOf(number) > Tolerance).ToList();
            Assert.Distinct(violated);
            Assert.Empty(violated.Except(expected));
            Assert.Equal(expected.Count > 0, violated.Count > 0);

            float ExcessOf(int number)
            {
                var row = pool[number];
                float activity = 0;
                for (var i = 0; i < row.Length; i++)
                    activity += row.Coefficients[i] * point[row.Variables[i]];
                return row.Length is 2 or 3 && pool.IsClause(row) ? activity - row.Bound : 0;
            }
        }

        Assert.True(found > 20);
    }
}
