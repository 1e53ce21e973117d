using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Running;

namespace Symbreak.Host.Commands;

internal sealed class EnumerateCommand()
    : ProblemVerb("enumerate", "List the solutions, or the optimal ones, once for each isomorphism class.", RunKind.Enumerate)
{
    public override IReadOnlyList<string> Examples =>
        ["enumerate covering n=8 k=3 t=2 --output coverings.jsonl", "enumerate antichains n=3..6"];

    public override IReadOnlyList<Setting> Accepts => [Settings.Output, .. base.Accepts];
}
