using Symbreak.Actors.Storage;

namespace Symbreak.Actors.Runs;

/// <summary>Renews a run's lease, if it has one, until this is disposed. Losing the lease fails the run.</summary>
internal sealed class LeaseKeeper : IAsyncDisposable
{
    /// <summary>A renewal can hang on a dead connection, and is then left behind.</summary>
    private static readonly TimeSpan EndingWait = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource keeping;
    private readonly Task kept;

    public LeaseKeeper(Leadership lead, long session)
    {
        keeping = CancellationTokenSource.CreateLinkedTokenSource(lead.Stop.Token);
        var token = keeping.Token;
        kept = lead.Run.Lease is { } lease ? Dedicated.Run(() => Keep(lease)) : Task.CompletedTask;

        void Keep(RunLease held)
        {
            try
            {
                held.Keep(session, lead.Health, token);
            }
            catch (RunFailedException error)
            {
                lead.Stop.Fail(error);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await keeping.CancelAsync();
        await Task.WhenAny(kept, Task.Delay(EndingWait));
        keeping.Dispose();
    }
}
