using System.Text;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Lemmas;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Tests.Search;

public class LemmaTests
{
    private static Budget Ample => new(TimeSpan.FromHours(1), CancellationToken.None);

    [Theory]
    [InlineData("turan", 7, 14, 20)] // Six of the points carry at most 14 of their 20 triples.
    [InlineData("covering", 8, -7, 35)] // Schönheim: each point is in at least C(7,3,2) = 7 of its 35 blocks.
    [InlineData("diameter", 5, 2, 6)] // A full chain.
    public void Lemmas_find_the_rows_that_a_mathematician_would_add(string name, int n, int bound, int length)
    {
        var book = Prove(SearchTests.Load(name, n));

        Assert.Contains(LemmaRows(book.Pool), row => row.Bound == bound && row.Variables.Length == length);
    }

    [Theory]
    [InlineData("turan", 8, 36L)]
    [InlineData("sunflower-free", 5, 12L)]
    [InlineData("covering", 8, 14L)]
    public void The_checker_accepts_proofs_that_lean_on_lemmas(string name, int n, long value)
    {
        var problem = SearchTests.Load(name, n);
        var engine = new SearchEngine(problem.Model, new SearchSettings { FirstTry = TimeSpan.Zero });

        var verdict = new InMemoryRun(problem, engine, yieldEvery: 5).Verify();

        Assert.True(verdict.Certified, verdict.Cause);
        Assert.Equal(value, verdict.Value);
    }

    [Fact]
    public void A_lemmas_tree_may_end_on_an_earlier_lemma_that_its_own_rows_do_not_imply()
    {
        var problem = Problem.Parse("""
            ground 4
            family F
            no S where size(S) > 1: {T & S : T in F} = 2^S
            maximize size(F)
            """);
        var engine = new SearchEngine(problem.Model, new SearchSettings { FirstTry = TimeSpan.Zero });

        var verdict = new InMemoryRun(problem, engine, yieldEvery: 5).Verify();

        Assert.True(verdict.Certified, verdict.Cause);
        Assert.Equal(5, verdict.Value);
    }

    [Fact]
    public void Another_host_rebuilds_the_same_rows_from_the_text()
    {
        var problem = SearchTests.Load("sunflower-free", 5);
        var book = Prove(problem);

        Assert.StartsWith("lemma ", Encoding.ASCII.GetString(book.Text()), StringComparison.Ordinal);
        Assert.Equal(LemmaRows(book.Pool), LemmaRows(LemmaBook.Read(ModelGroup.Relabellings(problem.Model), book.Text())));
    }

    [Theory]
    [InlineData("cover-free", 6, false)]
    [InlineData("sunflower-free", 7, true)]
    [InlineData("diameter", 7, true)]
    public void Hypercliques_are_given_up_only_where_their_orbits_would_swamp_the_model(string name, int n, bool areKept)
    {
        var book = new LemmaBook(ModelGroup.Relabellings(SearchTests.Load(name, n).Model), new SearchSettings());

        Hypercliques.Prove(book, Instance.Whole(book.Pool), Ample);

        Assert.Equal(areKept, !book.IsEmpty);
    }

    [Fact]
    public void Running_out_of_time_proves_nothing()
    {
        var model = SearchTests.Load("turan", 8).Model;
        var book = new LemmaBook(ModelGroup.Relabellings(model), new SearchSettings());

        Assert.False(book.ProveAll(Instance.Whole(book.Pool), new Budget(TimeSpan.Zero, CancellationToken.None)));
        Assert.Empty(book.Text());
    }

    private static LemmaBook Prove(Problem problem)
    {
        var book = new LemmaBook(ModelGroup.Relabellings(problem.Model), new SearchSettings());
        Assert.True(book.ProveAll(Instance.Whole(book.Pool), Ample));
        return book;
    }

    private static List<OwnedRow> LemmaRows(RowPool pool) =>
        [.. Enumerable.Range(1, pool.End - 1).Where(pool.IsLemma)
            .Select(number => new OwnedRow([.. pool[number].Variables], [.. pool[number].Coefficients], pool[number].Bound))];
}
