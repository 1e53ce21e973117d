using Symbreak.Isomorphism;
using Symbreak.Proofs.Checking;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

public class EnumerationTests
{
    private const string Optimality = "tree a;" + TriangleByBranch;

    [Theory]
    [InlineData("b 0;p 1 2 3;f 0 1;u 0 102;u 0 201;p 0;x")]
    [InlineData("g 0 1;p 1 2 3;f 0 1;g 1 1;p 1 2 3;f 1 1;p 0;f 2 1")]
    public void A_class_counts_once_however_often_it_is_listed(string tree)
    {
        var verdict = Accepted(OfOptima(Optimality, "tree b;" + tree));
        Assert.Equal((VerdictStatus.Optimal, 1L, 1L, 3), (verdict.Status, verdict.Value, verdict.Classes, (int)verdict.Labelled));
    }

    [Fact]
    public void Without_an_objective_there_is_one_tree_and_a_listed_solution_is_the_witness()
    {
        var problem = Points("ground 3", "forall S, T in F: S = T");
        var verdict =
            Accepted(Text(problem, new Claim(null, Enumeration: true), "", "tree a;b 0;p 1 2 3;f 0 1;u 0 102;u 0 201;f"));
        Assert.Equal((VerdictStatus.Feasible, 2L, 4), (verdict.Status, verdict.Classes, (int)verdict.Labelled));
        Assert.True(problem.Model.Admits(verdict.Witness));
    }

    [Theory]
    [InlineData("f 0 1", "do not fix the first family")]
    [InlineData("b 0;p 1 2 3;f 1 1;u 0 102;u 0 201;p 0;x", "do not fix the first family")]
    [InlineData("b 0;p 1 2 3;f 0 1;u 0 102;u 0 201;f", "does not meet the goal")]
    [InlineData("b 0;b 1;b 2;f 0 1 1 1 2 1;x;x;x", "breaks the model")]
    [InlineData("b 0;p 1 2 3;f 0 1 0 1;x", "two values")]
    [InlineData(TriangleByBranch, "not refuted")]
    public void A_faulty_listing_is_refused(string tree, string cause) => Refused(cause, OfOptima(Optimality, "tree b;" + tree));

    [Fact]
    public void Optimal_solutions_need_the_tree_for_optimality_too()
    {
        Refused("missing", OfOptima(Optimality));
        Refused("may not have a leaf 'f'", OfOptima("tree b;b 0;p 1 2 3;f 0 1;u 0 102;u 0 201;p 0;x"));
        Refused("may not have a leaf 'f'",
            Text(Triangle, new Claim(null, Enumeration: true), "", "tree a;b 0;p 1 2 3;f 0 1;u 0 102;u 0 201;f"));
    }

    [Fact]
    public void Counting_stays_exact_when_the_classes_spill_to_files()
    {
        var random = new Random(1);
        var families = Enumerable.Range(0, 20_000).Select(_ => random.Next(5000)).ToList();
        using var counter = new ClassCounter(capacity: 10_000);
        foreach (var number in families)
            counter.Add(new Family([new Subset((ushort)number), new Subset(ushort.MaxValue)]), number);
        Assert.Equal((families.Distinct().LongCount(), (UInt128)families.Distinct().Sum()), counter.Finish());
    }

    private static string OfOptima(params string[] pieces) =>
        Text(Triangle, new Claim(Values(1, 0, 0), Enumeration: true), "", pieces);
}
