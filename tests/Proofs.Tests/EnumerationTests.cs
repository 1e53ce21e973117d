using System.Numerics;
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

    [Theory]
    [InlineData("f 2 1", true)]
    [InlineData("f", true)]
    [InlineData("f 1 1 2 1", false)]
    [InlineData("f 0 1 1 1", false)]
    [InlineData("f 0 -1", false)]
    public void A_solution_is_checked_however_many_came_before(string last, bool isSolution)
    {
        var problem = Points("ground 3", "forall S, T in F: S = T");
        var earlier = string.Concat(Enumerable.Range(0, 20).Select(i => $"g 2 1;f {i % 3} 1;"));
        var text = Text(problem, new Claim(null, Enumeration: true), "",
            $"tree a;b 0;b 1;p 1 2 3;{earlier}{last};p 1 2 3;f 0 1;u 0 102;u 0 201;f");
        if (isSolution)
            Assert.Equal(2, Accepted(text).Classes);
        else
            Refused("breaks the model", text);
    }

    [Fact]
    public void Optimal_solutions_need_the_tree_for_optimality_too()
    {
        Refused("missing", OfOptima(Optimality));
        Refused("may not have a leaf 'f'", OfOptima("tree b;b 0;p 1 2 3;f 0 1;u 0 102;u 0 201;p 0;x"));
        Refused("may not have a leaf 'f'",
            Text(Triangle, new Claim(null, Enumeration: true), "", "tree a;b 0;p 1 2 3;f 0 1;u 0 102;u 0 201;f"));
    }

    [Theory]
    [InlineData(16)]
    [InlineData(64)]
    public void Counting_stays_exact_when_the_classes_spill_to_files(int points)
    {
        var random = new Random(1);
        var families = Enumerable.Range(0, 20_000).Select(_ => random.Next(5000)).ToList();
        var ground = new GroundSet(points);
        using var counter = new ClassCounter(ground, capacity: 10_000);
        foreach (var number in families)
            counter.Add(new Family([Subset.OfMask((ulong)number << (points / 6)), ground.All]), number);
        List<long> listed = [];
        var totals = counter.Finish((_, size) => listed.Add((long)size));
        Assert.Equal((families.Distinct().LongCount(), (BigInteger)families.Distinct().Sum()), totals);
        Assert.Equal(families.Distinct().Order().Select(number => (long)number), listed);
    }

    [Fact]
    public void The_classes_are_listed_once_each_and_only_from_a_valid_certificate()
    {
        List<string> listed = [];
        var options = new CheckOptions { OnClass = (family, size) => listed.Add($"{family} {size}") };
        var problem = Points("ground 3", "forall S, T in F: S = T");
        const string Tree = "tree a;g 2 1;p 1 2 3;f 2 1;g 1 1;p 1 2 3;f 1 1;g 0 1;f 0 1;";

        Check(Text(problem, new Claim(null, Enumeration: true), "", Tree + "x"), options);
        Assert.Empty(listed);
        Check(Text(problem, new Claim(null, Enumeration: true), "", Tree + "f"), options);
        Assert.Equal(["{} 1", "{{1}} 3"], listed);
    }

    private static string OfOptima(params string[] pieces) =>
        Text(Triangle, new Claim(Values(1, 0, 0), Enumeration: true), "", pieces);
}
