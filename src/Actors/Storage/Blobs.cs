using System.Buffers.Binary;
using System.Numerics;
using Google.Protobuf;
using Symbreak.Actors.Protocol;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Storage;

/// <summary>The stored forms of subproblems, solutions and families.</summary>
internal static class Blobs
{
    /// <summary>64! is below 2²⁹⁶.</summary>
    private const int WideSizeBytes = 37;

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

    /// <summary>
    /// Big-endian, so that the database sorts families as their members sort. A set takes two bytes. On a wide ground set it
    /// takes eight, and the size of the class, which no column could hold, follows the sets and makes the length odd.
    /// </summary>
    public static (byte[] Family, long Size) Of(FamilyClass found)
    {
        var members = found.Canonical.Members;
        if (!found.IsWide)
        {
            var narrow = new byte[sizeof(ushort) * members.Length];
            for (var i = 0; i < members.Length; i++)
                BinaryPrimitives.WriteUInt16BigEndian(narrow.AsSpan(sizeof(ushort) * i), members[i].Bits);
            return (narrow, (long)found.Size);
        }

        var blob = new byte[(sizeof(ulong) * members.Length) + WideSizeBytes];
        for (var i = 0; i < members.Length; i++)
            BinaryPrimitives.WriteUInt64BigEndian(blob.AsSpan(sizeof(ulong) * i), members[i].Mask);
        var size = found.Size.ToByteArray(isUnsigned: true, isBigEndian: true);
        size.CopyTo(blob, blob.Length - size.Length);
        return (blob, 0);
    }

    public static FamilyClass ToClass(byte[] blob, long size)
    {
        if (int.IsEvenInteger(blob.Length))
        {
            var narrow = blob.Chunk(sizeof(ushort)).Select(bytes => new Subset(BinaryPrimitives.ReadUInt16BigEndian(bytes)));
            return new FamilyClass(new Family(narrow), size);
        }

        var sets = blob[..^WideSizeBytes].Chunk(sizeof(ulong))
            .Select(bytes => Subset.OfMask(BinaryPrimitives.ReadUInt64BigEndian(bytes)));
        var wideSize = new BigInteger(blob.AsSpan(^WideSizeBytes), isUnsigned: true, isBigEndian: true);
        return new FamilyClass(new Family(sets), wideSize, IsWide: true);
    }

    private static StoredStep StepOf(Decision decision) => decision.Variable is { } variable
        ? new StoredStep { Variable = variable, Taken = decision.Taken, Absent = decision.Absent }
        : new StoredStep { Set = decision.Set.Mask, Taken = decision.Taken, Absent = decision.Absent };

    private static Decision DecisionOf(StoredStep step) =>
        new(Subset.OfMask(step.Set), step.Taken, step.Absent) { Variable = step.HasVariable ? step.Variable : null };
}
