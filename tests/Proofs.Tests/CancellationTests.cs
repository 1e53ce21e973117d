using Symbreak.Proofs.Oracles;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

public class CancellationTests
{
    [Fact]
    public void A_check_is_cancelled_within_a_piece()
    {
        using var stop = new CancellationTokenSource();
        List<OracleLeaf> seen = [];
        var options = new CheckOptions { Cancellation = stop.Token, OnUnproved = Cancel };

        Assert.ThrowsAny<OperationCanceledException>(() => Check(OfTriangle("b 0;w first -;w second -"), options));
        Assert.Single(seen);

        void Cancel(OracleLeaf leaf, NodeProblem problem)
        {
            seen.Add(leaf);
            stop.Cancel();
        }
    }
}
