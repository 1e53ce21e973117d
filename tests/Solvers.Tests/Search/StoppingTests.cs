using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Relaxations;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Tests.Search;

public class StoppingTests
{
    private const int StatusOptimal = 7, StatusInterrupted = 17;

    private static readonly CancellationToken Stopped = new(canceled: true);

    private static readonly Problem Turan = Problem.Load("turan", new Dictionary<string, long> { ["n"] = 6 });

    [Fact]
    public void HiGHS_gives_up_while_the_flag_is_set()
    {
        var (highs, flag) = (HighsApi.Create(), GC.AllocateArray<int>(1, pinned: true));
        _ = HighsApi.SetOption(highs, "output_flag", "false");
        _ = HighsApi.SetOption(highs, "presolve", "off");
        _ = HighsApi.SetOption(highs, "threads", "1");
        HighsApi.InterruptOn(highs, flag);

        // The largest sum of three numbers of which any two add up to at most 1.
        _ = HighsApi.PassLp(
            highs, 3, 3, 6, HighsApi.RowWise, HighsApi.Minimize, 0, [-1, -1, -1], [0, 0, 0], [1, 1, 1], [0, 0, 0], [1, 1, 1],
            [0, 2, 4], [0, 1, 1, 2, 0, 2], [1, 1, 1, 1, 1, 1]);

        Assert.Equal((StatusInterrupted, StatusOptimal), (StatusWith(1), StatusWith(0)));
        HighsApi.Destroy(highs);

        int StatusWith(int value)
        {
            flag[0] = value;
            _ = HighsApi.Run(highs);
            return HighsApi.GetModelStatus(highs);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_proof_holds_though_every_node_of_it_was_cut_short(bool byHighs)
    {
        var settings = new SearchSettings(Relaxation: byHighs ? RelaxationKind.Highs : RelaxationKind.Proximal) { Hunt = false };
        var run = new InMemoryRun(Turan, new StoppedEngine(new SearchEngine(Turan.Model, settings)));

        var verdict = run.Verify();

        Assert.Equal((VerdictStatus.Optimal, 14, true), (verdict.Status, verdict.Value, verdict.Certified));
        Assert.All(run.Outcomes, outcome => Assert.Equal(1, outcome.Nodes));
    }

    [Fact]
    public void A_stopped_preparation_starts_no_search()
    {
        var engine = new SearchEngine(Turan.Model, new SearchSettings());

        var preparation = engine.Prepare(default, new Budget(TimeSpan.MaxValue, Stopped));

        Assert.Equal((null, null), (preparation.Root, preparation.Best));
        Assert.Empty(preparation.Lemmas);
    }

    private sealed class StoppedEngine(IEngine engine) : IEngine
    {
        public Preparation Prepare(Goal goal, IAttemptControl control) => engine.Prepare(goal, Stop(control));

        public IWorker CreateWorker(byte[] lemmas) => new Worker(engine.CreateWorker(lemmas));

        private static Budget Stop(IAttemptControl control) => new(TimeSpan.MaxValue, Stopped, control);

        private sealed class Worker(IWorker worker) : IWorker
        {
            public Outcome Attempt(Subproblem subproblem, Goal goal, IAttemptControl control) =>
                worker.Attempt(subproblem, goal, Stop(control));

            public void Dispose() => worker.Dispose();
        }
    }
}
