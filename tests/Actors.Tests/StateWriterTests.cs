using System.Numerics;
using System.Text;
using System.Text.Json;
using Symbreak.Actors.Runs;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Proofs.Wording;

namespace Symbreak.Actors.Tests;

public class StateWriterTests
{
    [Fact]
    public void It_writes_what_the_serializer_would()
    {
        var pool = new PoolLoad(2, 0.25, TimeSpan.FromTicks(12_345));
        HostProgress[] hosts = [new("a:1", 7), new("b:2", 8, new HostLoad(pool, pool with { Size = 1 }, TimeSpan.FromDays(2)))];
        var full = new RunState(
            new RunResult(RunVerdict.Optimal)
            {
                Value = -7,
                Denominator = 3,
                Witness = new Dictionary<string, Family> { ["𝓕"] = new([Subset.Of(1, 64), Subset.Of(2)]), ["C[1]"] = new([]) },
                Numbers = new Dictionary<string, long> { ["M<\"é"] = long.MinValue },
                Values = [1, 0, -4],
                Classes = 5,
                Labelled = BigInteger.Pow(10, 30),
                Certified = true,
                Assumptions = ["a & b"],
                Warnings = ["one", "two\n"],
                Symmetries = new GroupSize(720, 6),
                Certificate = "c.gz",
                Nodes = 1,
                Leaves = 2,
                TrustedLeaves = 3,
                DeferredLeaves = 4,
                Hosts = hosts,
            },
            new RunProgress(RunPhase.Checking)
            {
                Nodes = 5,
                Leaves = 6,
                DurableNodes = 7,
                OpenNodes = 8,
                Best = 9,
                Denominator = 3,
                ShareDone = 1e-9,
                Elapsed = TimeSpan.FromSeconds(61.5),
                Hosts = hosts,
            },
            "It failed.",
            new FileStamp(10, new DateTime(2026, 1, 2, 3, 4, 5, 60, DateTimeKind.Utc)),
            new ProofsStamp("abc", true),
            new RunSeal("d", "e", "f"));
        var empty = new RunState(new RunResult(RunVerdict.Unfinished), new RunProgress(RunPhase.Preparing));

        foreach (var state in (RunState[])[full, empty])
        {
            Assert.Equal(
                JsonSerializer.Serialize(state, RunJson.Default.RunState), Encoding.UTF8.GetString(StateWriter.BytesOf(state)));
        }
    }

    [Fact]
    public void It_writes_a_definition_as_the_serializer_would()
    {
        var bare = RunDefinition.New(RunKind.Solve, new ProblemSource(ProblemKind.Fam, "a", "ground 'é'\n"), "oracle=lp");
        var full = new RunDefinition(1, "b", RunKind.Partition, new ProblemSource(ProblemKind.Cnf, "c", "p cnf"), "oracle=sat")
        {
            Journal = "postgresql://ada@127.0.0.1/runs",
            AdjustedEngine = "oracle=sat timeout=2",
        };
        full = full with
        {
            Problem = full.Problem with
            {
                Compiler = 1,
                AllIntegers = true,
                Parameters = new Dictionary<string, long> { ["N"] = -3, ["k"] = 4 },
                UseAssumptions = false,
                Family = "y",
                Map = "1 {1}",
            },
        };

        foreach (var definition in (RunDefinition[])[bare, full])
            Assert.Equal(JsonSerializer.Serialize(definition, RunJson.Default.RunDefinition), definition.ToJson());
    }
}
