using Symbreak.Actors.Runs;
using Symbreak.Host.Running;

namespace Symbreak.Host.Commands;

internal sealed class SolveCommand() : ProblemVerb(
    "solve", "Decide or optimise a problem, and write a certificate. Repeat it to resume.", RunKind.Solve)
{
    public override IReadOnlyList<string> Examples =>
        ["solve chvatal n=8", "solve turan n=5..9", "solve mine.fam --time-limit 600 --json", "solve model.lp --family y"];
}
