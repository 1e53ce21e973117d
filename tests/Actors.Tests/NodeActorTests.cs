using Akka.Actor;
using Akka.TestKit.Xunit2;
using Symbreak.Actors.Hosts;
using Symbreak.Actors.Nodes;
using Symbreak.Actors.Pools;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Storage;
using Symbreak.Problems;

namespace Symbreak.Actors.Tests;

public sealed class NodeActorTests : TestKit
{
    private static readonly Problem Turan = Bench.Load("turan", ("n", 7));

    private readonly Bench bench;
    private readonly RunStore store;
    private readonly List<HostServices> hosts = [];

    public NodeActorTests()
        : this(new Bench())
    {
    }

    private NodeActorTests(Bench bench)
        : base(
            AkkaSettings.For(new SqliteDatabase(bench.PathOf("")), verbose: false)
                .WithFallback("akka.test.single-expect-default = 60s").WithFallback(DefaultConfig))
    {
        this.bench = bench;
        store = new RunStore(new SqliteDatabase(bench.PathOf("")));
        store.Database.CreateTables();
        IgnoreMessages(message => message is NodeActorsChanged);
    }

    [Fact]
    public void The_evidence_and_the_event_are_stored_before_anyone_is_told()
    {
        Nodes(new ChoppedEngine(Turan)).Tell(new Advance());

        var settled = ExpectMsg<NodeSettled>();

        Assert.Equal([settled], store.Events());
        Assert.NotEmpty(store.FragmentOf(settled.Attempt));
        Assert.Equal(
            [.. settled.Children.Select(_ => true)], settled.Children.Select(child => store.SubproblemOf(child).Node.Depth > 0));
    }

    [Fact]
    public void A_settled_node_repeats_its_event_on_any_host_without_solving_again()
    {
        var engine = new ChoppedEngine(Turan);
        var nodes = Nodes(engine);
        nodes.Tell(new Advance());
        var settled = ExpectMsg<NodeSettled>();

        nodes.Tell(new Advance());
        ExpectMsg(settled);
        Nodes(engine).Tell(new HandBack());
        ExpectMsg(settled);
        Assert.Equal(1, engine.Attempts);
    }

    [Fact]
    public void A_solver_that_throws_is_retried_with_a_new_worker()
    {
        var engine = new ChoppedEngine(Turan) { Before = (number, _) => Assert.Equal(NodeActor.MaxTries, number) };

        Nodes(engine).Tell(new Advance());

        ExpectMsg<NodeSettled>();
        Assert.Equal(NodeActor.MaxTries, engine.Workers);
    }

    [Fact]
    public void A_solver_that_keeps_throwing_fails_its_node_and_stores_nothing()
    {
        var engine = new ChoppedEngine(Turan) { Before = (_, _) => throw new InvalidOperationException("out of cheese") };

        Nodes(engine).Tell(new Advance());

        Assert.Equal("out of cheese", ExpectMsg<NodeFailed>().Cause);
        Assert.Equal(NodeActor.MaxTries, engine.Attempts);
        Assert.Empty(store.Events());
    }

    [Fact]
    public async Task A_waiting_node_is_handed_back_untouched()
    {
        var engine = new ChoppedEngine(Turan) { Before = (_, control) => control.Stopping.WaitHandle.WaitOne() };
        var nodes = Nodes(engine);
        nodes.Tell(new Advance { Node = 0 });
        await Bench.Until(() => engine.Attempts == 1);

        nodes.Tell(new Advance { Node = 1, Ticket = 7 });
        nodes.Tell(new HandBack { Node = 1, Ticket = 7 });

        ExpectMsg(new NodeReleased { Node = 1, Ticket = 7 });
        Assert.Equal(1, engine.Attempts);
    }

    [Fact]
    public async Task Of_two_hosts_that_think_a_node_is_theirs_only_the_first_to_finish_writes()
    {
        using var woken = new ManualResetEventSlim();
        var frozen = new ChoppedEngine(Turan, nodesPerAttempt: 5) { Before = (_, _) => woken.Wait() };
        var late = Nodes(frozen);
        late.Tell(new Advance());
        await Bench.Until(() => frozen.Attempts == 1);
        Nodes(new ChoppedEngine(Turan)).Tell(new Advance());
        var settled = ExpectMsg<NodeSettled>();

        woken.Set();
        await hosts[0].Failed.WaitAsync(TimeSpan.FromMinutes(1));

        Assert.Equal([settled], store.Events());
    }

    protected override void AfterAll()
    {
        Shutdown();
        hosts.ForEach(host => host.Dispose());
        store.Database.Dispose();
        bench.Dispose();
    }

    /// <summary>The nodes of a new host with one worker, whose news comes to the test.</summary>
    private IActorRef Nodes(ChoppedEngine engine)
    {
        var identifiers = new Identifiers(hosts.Count + 1);
        var host = new HostServices(
            identifiers,
            1,
            "test",
            bench.Settings with { Workers = 1 },
            store,
            new Incumbent(Turan.Model),
            () => engine.CreateWorker([]));
        host.Actor = TestActor;
        hosts.Add(host);
        return Sys.ActorOf(Producer.Of(() => new LocalNodes(host)));
    }
}
