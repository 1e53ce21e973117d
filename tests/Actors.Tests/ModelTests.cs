using Symbreak.Actors.Runs;
using Symbreak.Actors.Scheduling;
using Symbreak.Problems;
using Symbreak.Solvers.Attempts;
using Symbreak.Tests.Support;

namespace Symbreak.Actors.Tests;

/// <summary>
/// Plays random sequences of work and faults on a <see cref="SimulatedCluster"/>, lets it finish in peace, and compares
/// the checked certificate with brute force. A failing sequence is cut down to one from which no move can be left out.
/// </summary>
public sealed class ModelTests
{
    private const int Cases = 108;

    private static readonly Move[] WeightedMoves = [.. new (int Weight, Move Move)[]
    {
        (30, Move.Deliver), (40, Move.Work), (12, Move.Tick), (3, Move.LoseMessage), (3, Move.RepeatMessage), (2, Move.FailWrite),
        (2, Move.FailAfterWrite), (4, Move.AddHost), (1, Move.CrashHost), (2, Move.CutOffHost), (1, Move.Restart),
    }.SelectMany(entry => Enumerable.Repeat(entry.Move, entry.Weight))];

    /// <summary>Problems that need some search. Most random ones are settled at the root.</summary>
    private static readonly Problem[] Problems =
    [
        Bench.Graphs(4), Bench.Graphs(5), Bench.Load("turan", ("n", 5)), Bench.Load("c4-free", ("n", 5)), Bench.Load(
            "antichains", ("n", 3)),
        Bench.Load("covering", ("n", 5), ("k", 3), ("t", 2)), .. Enumerable.Range(109, 12).Select(RandomProblems.Generate),
    ];

    [Fact]
    public void Any_sequence_of_faults_ends_in_the_answer_of_brute_force()
    {
        var answers = Array.ConvertAll(Problems, BruteForce.Solve);
        for (var seed = 0; seed < Cases; seed++)
        {
            var (index, kind) = (seed % Problems.Length, seed / Problems.Length % 3 == 0 ? RunKind.Solve : RunKind.Enumerate);
            var random = new Random(seed);
            var moves = Array.ConvertAll(random.GetItems(WeightedMoves, random.Next(20, 400)), move => (move, random.Next(12)));
            if (Failure(moves) is null)
                continue;
            var smallest = Shrink(moves, fewer => Failure(fewer) is not null);
            Assert.Fail($"Seed {seed} fails after {string.Join(", ", smallest)}:\n{Failure(smallest)}");

            Exception Failure((Move, int)[] played) =>
                Record.Exception(() => Play(Problems[index], kind, played, answers[index]));
        }
    }

    [Fact]
    public void Shrinking_keeps_only_the_moves_that_matter() =>
        Assert.Equal([17, 60], Shrink([.. Enumerable.Range(0, 100)], moves => moves.Contains(17) && moves.Contains(60)));

    /// <summary>Tries leaving out runs of moves, halving their length down to one.</summary>
    private static T[] Shrink<T>(T[] moves, Func<T[], bool> fails)
    {
        for (var length = moves.Length / 2; length > 0; length /= 2)
        {
            for (var start = moves.Length - length; start >= 0; start -= length)
            {
                T[] fewer = [.. moves[..start], .. moves[(start + length)..]];
                if (fails(fewer))
                    moves = fewer;
            }
        }

        return moves;
    }

    private static void Play(Problem problem, RunKind kind, (Move Move, int Choice)[] moves, BruteForceAnswer expected)
    {
        using var bench = new Bench();
        var folder = new RunFolder(bench.Folder);
        using var held = folder.Lock();
        using var run = OpenRun.Open(folder, RunDefinition.New(kind, problem.Source, "test"), bench.Settings, default);
        using var worker = new ChoppedEngine(problem, nodesPerAttempt: 1).CreateWorker([]);
        var cluster = new SimulatedCluster(problem, run.Store, worker);
        var (enumerates, objective) = (kind == RunKind.Enumerate, problem.Model.Objective);

        Search(cluster, new Explore(0, new Goal(enumerates && objective is null), !enumerates && objective is null), moves);
        if (enumerates && objective is not null && run.Store.Best() is { } best)
            Search(cluster, new Explore(1, new Goal(true, objective.ValueAt(best.Solution.Values.AsSpan())), false), moves);

        var health = new Storage.JournalHealth(run.Store.Database, TimeSpan.Zero, Serilog.Core.Logger.None);
        var verdict = new Certification(run, problem, health, 1, default).Certify([]);
        Assert.Equal((expected.Status, expected.Optimum), (verdict.Status.ToString().ToLowerInvariant(), verdict.Value));
        Assert.Equal(enumerates ? expected.Classes : null, verdict.Classes);
    }

    private static void Search(SimulatedCluster cluster, Explore tree, (Move Move, int Choice)[] moves)
    {
        cluster.Begin(tree);
        foreach (var (move, choice) in moves.TakeWhile(_ => !cluster.IsDone))
            cluster.Play(move, choice);
        for (var step = 0; !cluster.IsDone; step++)
        {
            Assert.True(step < 20_000, "The run is stuck.");
            cluster.Play(step % 40 == 0 ? Move.Tick : step % 2 == 0 ? Move.Deliver : Move.Work, step / 2);
        }
    }
}
