using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Protocol;

/// <summary>A command to a node actor.</summary>
internal interface INodeCommand
{
    long Node { get; }

    long Ticket { get; }
}

internal sealed partial class Advance : INodeCommand
{
    public Goal Goal => new(Enumerate, HasOptimum ? Optimum : null);
}

internal sealed partial class HandBack : INodeCommand;

internal sealed partial class NodeSettled
{
    public IEnumerable<long> Children
    {
        get
        {
            for (var offset = 1; offset <= Shares.Count; offset++)
                yield return Attempt + offset;
        }
    }
}
