using System.Diagnostics;
using Symbreak.Actors.Protocol;

namespace Symbreak.Actors.Pools;

/// <summary>Measures how busy a pool is and how long its jobs wait. Safe on any thread.</summary>
internal sealed class PoolMeter(int size)
{
    private readonly Lock gate = new();
    private readonly RecentMean waits = new();
    private readonly RecentMean shares = new();
    private long sampledAt = Stopwatch.GetTimestamp();
    private long countedTo;
    private long busyTicks;
    private int running;

    public void Begin(long queuedAt)
    {
        waits.Add(Stopwatch.GetElapsedTime(queuedAt).TotalSeconds);
        Count(1);
    }

    public void End() => Count(-1);

    public PoolReport Sample()
    {
        lock (gate)
        {
            Count(0);
            if (countedTo > sampledAt)
                shares.Add((double)busyTicks / size / (countedTo - sampledAt));
            sampledAt = countedTo;
            busyTicks = 0;
            return new PoolReport { Size = size, BusyShare = shares.Sample(), QueueWaitSeconds = waits.Sample() };
        }
    }

    private void Count(int change)
    {
        lock (gate)
        {
            var now = Stopwatch.GetTimestamp();
            busyTicks += running * (now - countedTo);
            countedTo = now;
            running += change;
        }
    }
}

/// <summary>A mean in which each sample halves the weight of what came before it.</summary>
internal sealed class RecentMean
{
    private readonly Lock gate = new();
    private double sum;
    private double weight;
    private double mean;

    public void Add(double value)
    {
        lock (gate)
        {
            sum += value;
            mean = sum / ++weight;
        }
    }

    public double Sample()
    {
        lock (gate)
        {
            (sum, weight) = (sum / 2, weight / 2);
            return mean;
        }
    }
}
