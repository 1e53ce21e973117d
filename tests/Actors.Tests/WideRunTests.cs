using System.Numerics;
using Symbreak.Actors.Runs;
using Symbreak.Actors.Storage;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Tests;

public sealed class WideRunTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public async Task The_matchings_on_33_points_are_listed_stored_and_counted_beyond_64_bits()
    {
        const int Points = 33;
        var problem =
            Problem.Parse($"ground {Points}\nfamily F of S where size(S) = 2\nforall e: count(S in F where e in S) <= 1");
        var (before, involutions) = (BigInteger.One, BigInteger.One);
        for (var n = 2; n <= Points; n++)
            (before, involutions) = (involutions, involutions + ((n - 1) * before));

        var result = await Bench.Start(problem, RunKind.Enumerate, bench.Settings);

        Assert.Equal((1 + (Points / 2), involutions, true), (result.Classes, result.Labelled, result.Certified));
        Assert.Equal(involutions, Run.Status(bench.Folder).Result.Labelled);
        var listed = Run.ReadClasses(bench.Folder).Select(found => (found.Canonical, found.Size)).ToList();
        Assert.Equal(involutions, listed.Aggregate(BigInteger.Zero, (sum, found) => sum + found.Size));
        using var database = OpenRun.Peek(RunFolder.Existing(bench.Folder), journal: null);
        var soFar = ClassesSoFar.Of(RunFolder.Existing(bench.Folder).ReadDefinition(), new RunStore(database), default);
        Assert.Equal(listed, soFar.Select(found => (found.Canonical, found.Size)));
    }

    [Fact]
    public async Task A_witness_with_the_last_point_is_read_back()
    {
        var problem = Problem.Parse("ground 64\nfamily F of S where size(S) >= 63\nmaximize count(S in F)");

        var result = await Bench.Start(problem, RunKind.Solve, bench.Settings);

        Assert.Equal((65, true), (result.Value, result.Certified));
        Assert.Equal(problem.Model.Ground.All, Run.Status(bench.Folder).Result.Witness["F"].Members[^1]);
    }

    [Fact]
    public void Paths_survive_storage()
    {
        var node = Node.Root.Branch(Subset.Of(17, 64)).Take.Branch(Subset.Of(33)).Ban;

        Assert.Equal<Decision>(node.Path, Blobs.ToSubproblem(Blobs.Of(new Subproblem(node, Array.Empty<byte>()))).Node.Path);
    }
}
