using System.Buffers.Binary;
using Google.Protobuf;
using Symbreak.Actors.Protocol;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Storage;

/// <summary>The stored forms of subproblems, solutions and families.</summary>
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

    /// <summary>Big-endian, so that the database sorts families as their members sort.</summary>
    public static byte[] Of(Family family)
    {
        var blob = new byte[2 * family.Members.Length];
        for (var i = 0; i < family.Members.Length; i++)
            BinaryPrimitives.WriteUInt16BigEndian(blob.AsSpan(2 * i), family.Members[i].Bits);
        return blob;
    }

    public static Family ToFamily(byte[] blob) =>
        new(blob.Chunk(2).Select(pair => new Subset(BinaryPrimitives.ReadUInt16BigEndian(pair))));

    private static StoredStep StepOf(Decision decision) => decision.Variable is { } variable
        ? new StoredStep { Variable = variable, Taken = decision.Taken, Absent = decision.Absent }
        : new StoredStep { Set = decision.Set.Bits, Taken = decision.Taken, Absent = decision.Absent };

    private static Decision DecisionOf(StoredStep step) =>
        new(new Subset((ushort)step.Set), step.Taken, step.Absent) { Variable = step.HasVariable ? step.Variable : null };
}
