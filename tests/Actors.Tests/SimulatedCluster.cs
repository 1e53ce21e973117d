using Symbreak.Actors.Pools;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Scheduling;
using Symbreak.Actors.Storage;
using Symbreak.Problems;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Tests;

internal enum Move
{
    Deliver,
    Work,
    Tick,
    LoseMessage,
    RepeatMessage,

    /// <summary>A node's actor dies, as it does when a write fails.</summary>
    FailWrite,

    /// <summary>The same, except that the write did commit.</summary>
    FailAfterWrite,
    AddHost,
    CrashHost,

    /// <summary>The cluster removes a host that has not noticed, and goes on writing.</summary>
    CutOffHost,

    /// <summary>The first host starts again from the journal, and all others are cut off.</summary>
    Restart,
}

/// <summary>
/// A cluster on one thread, with every step of it chosen by the caller. The schedule, the frontier, the store and the
/// search are the real ones; the hosts, their node actors and the network between them are played by this class.
/// </summary>
internal sealed class SimulatedCluster(Problem problem, RunStore store, IWorker worker)
{
    private readonly List<Host> hosts = [];
    private Frontier frontier;
    private Schedule schedule;
    private Explore tree;
    private long leader;

    public bool IsDone => frontier.HasFinished(tree.Tree) || (tree.WitnessDecides && store.Best() is not null);

    public void Begin(Explore explore)
    {
        tree = explore;
        Play(Move.Restart, 0);
    }

    /// <param name="choice">Picks the host, message or node that the move is about.</param>
    public void Play(Move move, int choice)
    {
        var channel = Pick(
            hosts.Where(host => !host.CutOff).SelectMany(host => new[] { (host, Queue: host.Inbox), (host, Queue: host.Outbox) })
            .Where(link => link.Queue.Count > 0), choice);
        var (owner, actor) = Pick(hosts.SelectMany(host => host.Nodes.Values.Select(node => (host, node))), choice);
        var member = Pick(hosts.Where(host => !host.CutOff), choice);
        switch (move)
        {
            case Move.Deliver when channel.Queue is not null:
                Deliver(channel.host, channel.Queue.Dequeue());
                break;
            case Move.RepeatMessage when channel.Queue is not null:
                Deliver(channel.host, channel.Queue.Peek());
                break;
            case Move.LoseMessage when channel.Queue is not null:
                channel.Queue.Dequeue();
                break;
            case Move.Work or Move.FailAfterWrite when actor is not null:
                Work(owner, actor, survives: move == Move.Work);
                break;
            case Move.FailWrite when actor is not null:
                owner.Nodes.Remove(actor.Command.Node);
                break;
            case Move.Tick:
                schedule.Tick();
                break;
            case Move.AddHost:
                Add(leads: false, slots: 1 + (choice % 3));
                break;
            case Move.CrashHost or Move.CutOffHost when member.Session != leader:
                member.CutOff = true;
                if (move == Move.CrashHost)
                    hosts.Remove(member);
                schedule.Remove(member.Session);
                break;
            case Move.Restart:
                Restart();
                break;
        }

        var writers = hosts.Where(host => !host.CutOff).SelectMany(host => host.Nodes.Keys).ToList();
        Assert.Equal(writers.Count, writers.Distinct().Count());
    }

    private static T Pick<T>(IEnumerable<T> items, int choice) =>
        items.ToList() is [_, ..] list ? list[choice % list.Count] : default;

    private void Restart()
    {
        hosts.ForEach(host => host.CutOff = true);
        frontier = Frontier.Replay(store.Events());
        frontier.Begin(tree.Tree);
        schedule =
            new Schedule(frontier, (session, command) => hosts.Single(host => host.Session == session).Inbox.Enqueue(command));
        Add(leads: true, slots: 2);
        schedule.Start(tree.Goal);
    }

    private void Add(bool leads, int slots)
    {
        var session = store.BeginSession("simulated", leads, "");
        leader = leads ? session : leader;
        hosts.Add(new Host(session, leader, new Incumbent(problem.Model)));
        hosts[^1].Incumbent.Adopt(store.Best());
        schedule.SetSlots(session, slots);
    }

    private void Deliver(Host host, object message)
    {
        switch (message)
        {
            case NodeSettled settled:
                schedule.Settle(settled);
                break;
            case NodeReleased released:
                schedule.Release(released);
                break;
            case INodeCommand command when host.Nodes.TryGetValue(command.Node, out var busy)
                && (command is Advance || busy.Event is not null):
                break;
            case INodeCommand command when !host.Nodes.ContainsKey(command.Node) && EventOf(command.Node) is { } settled:
                host.Outbox.Enqueue(settled);
                break;
            case Advance advance:
                host.Nodes[advance.Node] = new NodeActor(advance);
                break;
            case HandBack handBack:
                host.Nodes.Remove(handBack.Node);
                host.Outbox.Enqueue(new NodeReleased { Node = handBack.Node, Ticket = handBack.Ticket });
                break;
        }
    }

    /// <summary>One step of a node: its attempt, then its evidence, then its event.</summary>
    private void Work(Host host, NodeActor actor, bool survives)
    {
        var node = actor.Command.Node;
        if (actor.Event is null)
        {
            var subproblem = store.SubproblemOf(node);
            var outcome =
                worker.Attempt(subproblem, actor.Command.Goal, new AttemptControl(host.Incumbent, TimeSpan.MaxValue, default));
            var attempt = new FinishedAttempt(subproblem.Node, outcome, host.Incumbent, 0, TimeSpan.Zero);
            (actor.Evidence, actor.Event) = attempt.Record(node, host.Identifiers);
        }
        else if (actor.Evidence is not null)
        {
            var refusal = Record.Exception(() => store.Save(host.Leader, [actor.Evidence]));
            Assert.Equal(host.Leader == leader ? null : RunLease.TakenOver, refusal?.Message);
            survives &= refusal is null;
            actor.Evidence = null;
        }
        else
        {
            store.Append(actor.Event);
            if (survives && actor.Event.Equals(EventOf(node)))
                host.Outbox.Enqueue(actor.Event);
            survives = false;
        }

        if (!survives)
            host.Nodes.Remove(node);
    }

    private NodeSettled EventOf(long node) => store.Events().SingleOrDefault(settled => settled.Node == node);

    private sealed record Host(long Session, long Leader, Incumbent Incumbent)
    {
        public Identifiers Identifiers { get; } = new(Session);

        public Queue<object> Inbox { get; } = [];

        public Queue<object> Outbox { get; } = [];

        public SortedDictionary<long, NodeActor> Nodes { get; } = [];

        public bool CutOff { get; set; }
    }

    private sealed record NodeActor(Advance Command)
    {
        public Evidence Evidence { get; set; }

        public NodeSettled Event { get; set; }
    }
}
