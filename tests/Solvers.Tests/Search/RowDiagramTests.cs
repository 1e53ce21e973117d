using System.Numerics;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Lemmas;
using Symbreak.Solvers.Relaxations;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Tests.Search;

public class RowDiagramTests
{
    [Theory]
    [InlineData("sidon", 6)]
    [InlineData("diameter", 7)]
    public void A_scan_lists_violated_rows_and_among_them_the_worst_of_each_literal(string name, int n)
    {
        const float Tolerance = 0.02f;
        var book = new LemmaBook(ModelGroup.Relabellings(SearchTests.Load(name, n).Model), new SearchSettings());
        Hypercliques.Prove(book, Instance.Whole(book.Pool), new Budget(TimeSpan.FromHours(1), CancellationToken.None));
        var instance = Instance.Whole(book.Pool);
        var (rows, random) = (instance.LiteralRows, new Random(n));

        var (diagrams, others) = RowDiagram.Cover(rows, instance.OtherRows);

        var diagram = Assert.Single(diagrams);
        int[] held = [.. Enumerable.Range(0, diagram.Nodes[^1].Paths).Select(diagram.RowOf)];
        Assert.Equal(instance.OtherRows, held.Concat(others).Order());
        var (scan, skip) = (new DiagramScan(diagram), new bool[book.Pool.End]);
        for (var round = 0; round < 5; round++)
        {
            Vector2[] values = [.. Enumerable.Range(0, 2 << n).Select(_ => new Vector2(random.Next(9) / 8f, 1))];
            List<int> violated = [];

            scan.Scan(values, Tolerance, skip, violated, []);

            Assert.NotEmpty(violated);
            Assert.Distinct(violated);
            Assert.DoesNotContain(true, skip);
            Assert.DoesNotContain(violated, number => ExcessOf(number) <= Tolerance);
            Assert.Equal(WorstByLiteral(held), WorstByLiteral(violated));

            float ExcessOf(int number) => rows[number].ToArray().Sum(term => values[term.Code].X) - rows.Capacities[number];

            float[] WorstByLiteral(IEnumerable<int> numbers)
            {
                var worst = Array.ConvertAll(values, _ => Tolerance);
                foreach (var number in numbers)
                {
                    foreach (var term in rows[number])
                        worst[term.Code] = Math.Max(worst[term.Code], ExcessOf(number));
                }

                return worst;
            }
        }
    }

    [Fact]
    public void Rows_that_share_little_get_no_diagram()
    {
        var instance = Instance.Whole(new RowPool(SearchTests.Load("union-closed", 8).Model));

        var (diagrams, others) = RowDiagram.Cover(instance.LiteralRows, instance.Rows);

        Assert.Empty(diagrams);
        Assert.Equal(instance.Rows, others);
    }
}
