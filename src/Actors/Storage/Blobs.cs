using Google.Protobuf;
using Symbreak.Actors.Protocol;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Storage;

/// <summary>The stored forms of subproblems and solutions.</summary>
internal static class Blobs
{
    public static byte[] Of(Subproblem subproblem) => new StoredSubproblem
    {
        Steps = { subproblem.Node.Path.Select(StepOf) },
        State = UnsafeByteOperations.UnsafeWrap(subproblem.State),
    }.ToByteArray();

    public static Subproblem ToSubproblem(byte[] blob)
    {
        var stored = StoredSubproblem.Parser.ParseFrom(blob);
        var path = stored.Path.Select(step => new Decision(new Subset((ushort)(step >> 2)), (step & 1) != 0, (step & 2) != 0));
        return new Subproblem(new Node([.. path, .. stored.Steps.Select(DecisionOf)]), stored.State.ToByteArray());
    }

    public static byte[] Of(Solution solution) => new StoredSolution { Values = { solution.Values } }.ToByteArray();

    public static Solution ToSolution(byte[] blob) => new([.. StoredSolution.Parser.ParseFrom(blob).Values]);

    private static StoredStep StepOf(Decision decision) => decision.Variable is { } variable
        ? new StoredStep { Variable = variable, Taken = decision.Taken, Absent = decision.Absent }
        : new StoredStep { Set = decision.Set.Mask, Taken = decision.Taken, Absent = decision.Absent };

    private static Decision DecisionOf(StoredStep step) =>
        new(Subset.OfMask(step.Set), step.Taken, step.Absent) { Variable = step.HasVariable ? step.Variable : null };
}
