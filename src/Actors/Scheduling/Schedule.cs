using Symbreak.Actors.Protocol;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Scheduling;

/// <summary>
/// Decides which host works on which open node. It reads no clock and sends through a callback, so a test can drive it.
/// A node belongs to one host at a time, and moves only once that host has released it or has left the cluster.
/// </summary>
internal sealed class Schedule(Frontier frontier, Action<long, INodeCommand> send)
{
    /// <summary>The ticks after which a command is repeated. That one mechanism mends lost messages and crashed actors.</summary>
    public const int ReminderTicks = 6;

    /// <summary>Nodes queued on a host beyond two a slot. Most deep nodes take less time than a trip to the journal.</summary>
    private const int Backlog = 12;

    private readonly Dictionary<long, Host> hosts = [];
    private readonly Dictionary<long, Assignment> assignments = [];
    private readonly SortedSet<(double Share, long Node)> waiting = [];
    private readonly HashSet<long> justAsked = [];
    private Goal? goal;
    private long tickets;
    private long ticks;

    /// <summary>Starts to hand out the frontier's open nodes.</summary>
    public void Start(Goal treeGoal)
    {
        goal = treeGoal;
        waiting.UnionWith(frontier.Open.Select(entry => (entry.Value, entry.Key)));
        Dispatch();
    }

    public void Halt() => goal = null;

    /// <summary>Adds a host or resizes it. One with no slots keeps its nodes but gets no more.</summary>
    public void SetSlots(long session, int slots)
    {
        if (!hosts.TryGetValue(session, out var host))
            hosts[session] = host = new Host(session);
        host.Slots = slots;
        Dispatch();
    }

    public void Remove(long session)
    {
        if (!hosts.Remove(session, out var host))
            return;
        foreach (var assignment in assignments.Values.Where(assignment => assignment.Host == host).ToList())
            Requeue(assignment.Node);
        Dispatch();
    }

    public void Settle(NodeSettled settled)
    {
        if (!frontier.Open.TryGetValue(settled.Node, out var share))
            return;
        frontier.Apply(settled);
        waiting.Remove((share, settled.Node));
        Unassign(settled.Node);
        waiting.UnionWith(settled.Children.Select(child => (frontier.Open[child], child)));
        Dispatch();
    }

    public void Release(NodeReleased released)
    {
        if (assignments.GetValueOrDefault(released.Node)?.Ticket != released.Ticket)
            return;
        Requeue(released.Node);
        Dispatch();
    }

    public void Tick()
    {
        ticks++;
        foreach (var assignment in assignments.Values.Where(assignment => ticks - assignment.SentAt >= ReminderTicks))
            Send(assignment);

        // A black box never yields, so a request that has gone unanswered for a tick no longer counts as work on its way.
        justAsked.Clear();
        Dispatch();
    }

    /// <summary>
    /// The least loaded host gets the next node. That is the smallest one, as in a depth-first search, which keeps the
    /// frontier short. An idle worker gets the largest instead, so that it does not soon run dry again.
    /// </summary>
    private void Dispatch()
    {
        if (goal is null)
            return;
        while (waiting.Count > 0 && hosts.Values.Where(host => host.HasRoom).MinBy(host => host.Load) is { } host)
        {
            var next = host.Idle > 0 ? waiting.Max : waiting.Min;
            waiting.Remove(next);
            host.Held++;
            Send(assignments[next.Node] = new Assignment(next.Node, host, ++tickets));
        }

        var wanted = hosts.Values.Sum(host => host.Idle) - justAsked.Count;
        if (wanted > 0)
            AskForWork(wanted);
    }

    private void AskForWork(int wanted)
    {
        var largest = assignments.Values.Where(assignment => !assignment.Asked)
            .OrderByDescending(assignment => frontier.Open[assignment.Node]).Take(wanted);
        foreach (var assignment in largest)
        {
            assignment.Asked = true;
            justAsked.Add(assignment.Node);
            Send(assignment);
        }
    }

    /// <summary>
    /// Once a node was asked back, its host never hears Advance again: that could cross a release and start a second writer.
    /// </summary>
    private void Send(Assignment assignment)
    {
        assignment.SentAt = ticks;
        if (assignment.Asked)
        {
            send(assignment.Host.Session, new HandBack { Node = assignment.Node, Ticket = assignment.Ticket });
        }
        else if (goal is var (enumerate, optimum))
        {
            var advance = new Advance { Node = assignment.Node, Ticket = assignment.Ticket, Enumerate = enumerate };
            if (optimum is { } value)
                advance.Optimum = value;
            send(assignment.Host.Session, advance);
        }
    }

    private void Requeue(long node)
    {
        Unassign(node);
        waiting.Add((frontier.Open[node], node));
    }

    private void Unassign(long node)
    {
        justAsked.Remove(node);
        if (assignments.Remove(node, out var assignment))
            assignment.Host.Held--;
    }

    private sealed class Host(long session)
    {
        public long Session => session;

        public int Slots { get; set; }

        public int Held { get; set; }

        public int Idle => Math.Max(0, Slots - Held);

        public bool HasRoom => Slots > 0 && Held < (2 * Slots) + Backlog;

        public double Load => (double)Held / Slots;
    }

    private sealed record Assignment(long Node, Host Host, long Ticket)
    {
        public long SentAt { get; set; }

        public bool Asked { get; set; }
    }
}
