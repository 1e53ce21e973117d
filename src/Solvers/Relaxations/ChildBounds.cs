using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

/// <summary>
/// Estimates the bounds of many children of the node that was just solved, side by side in a <see cref="LaneLp"/>. They share
/// the node's rows and those that its point nearly breaks, and get no others. The node itself takes the same steps in the last
/// lane, so that what the method had still to converge is not mistaken for a child's fall.
/// </summary>
internal sealed class ChildBounds(Domains domains, NodeProgram program, RowSeparator separator, WarmStarts starts)
{
    public const int MostChildren = LaneLp.Count - 1;

    private const int OwnLane = MostChildren;

    private readonly LaneLp lanes = new(program.Lp);
    private WarmStart first = new(domains.Lower.Length);
    private WarmStart second = new(domains.Lower.Length);
    private int trailAtNode;

    /// <summary>Call once at the node, before its first <see cref="Clear"/>.</summary>
    public void Prepare()
    {
        separator.AddNearlyBroken(starts.Current.Point);
        trailAtNode = domains.Trail.Count;
    }

    /// <summary>Makes every lane the node itself.</summary>
    public void Clear()
    {
        lanes.Clear();
        var variables = program.Variables;
        for (var column = 0; column < variables.Length; column++)
        {
            if (domains.Truth[2 * variables[column]] is var truth and not 0)
                lanes.PinAll(column, high: truth > 0);
        }
    }

    /// <summary>Call at a child, to give a lane its 0/1 values. Gives how many bounds the child has moved.</summary>
    public int Take(int lane)
    {
        for (var i = trailAtNode; i < domains.Trail.Count; i++)
        {
            var literal = domains.Trail[i].Bound;
            if (domains.IsBinary(literal.Variable))
                lanes.Pin(lane, program.ColumnOf(literal.Variable), high: !literal.IsNegative);
        }

        return domains.Trail.Count - trailAtNode;
    }

    /// <summary>Gives, by lane, how far the bound falls below the node's.</summary>
    public void Solve(int steps, Span<float> falls)
    {
        lanes.Start();
        for (var step = 0; step < steps; step++)
        {
            lanes.Sweep();
            lanes.Sweep();
            lanes.Recentre();
        }

        var (lagrangian, weight) = lanes.Measure();
        var own = ProximalLp.Gap(lagrangian[OwnLane] - program.Needed, weight[OwnLane]);
        for (var lane = 0; lane < falls.Length; lane++)
            falls[lane] = own - ProximalLp.Gap(lagrangian[lane] - program.Needed, weight[lane]);
    }

    /// <summary>Sets aside where two lanes have got to.</summary>
    public void Keep(int firstLane, int secondLane)
    {
        Read(firstLane, first);
        Read(secondLane, second);
    }

    /// <summary>The children of the next fork start from the lanes that were last set aside.</summary>
    public void HandDown() => starts.Exchange(ref first, ref second);

    private void Read(int lane, WarmStart start)
    {
        program.ReadPoint(lanes.Point(lane), LaneLp.Count, start.Point);
        start.IsAhead = true;
        start.Rows.Clear();
        program.ReadRows(lanes.Multipliers(lane), LaneLp.Count, start.Rows);
        start.Slack = float.IsFinite(lanes.Slack[lane]) ? lanes.Slack[lane] : 0;
    }
}
