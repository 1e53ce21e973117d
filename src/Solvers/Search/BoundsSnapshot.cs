using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Search;

/// <summary>
/// The state of an open node, as journals store it: a version byte, a byte that says whether an ordinary split is above the node,
/// a byte for the <see cref="Method"/>, then each move of a bound since the root as two variable-length integers. The root's is
/// empty. Version 1 lacks the second and third bytes; its search split only once the first family was fixed.
/// </summary>
internal static class BoundsSnapshot
{
    private const byte Version = 2;

    public static byte[] Take(Domains domains, bool isBelowSplit, Method method)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Version);
        writer.Write(isBelowSplit);
        writer.Write((byte)method);
        foreach (var change in domains.Trail)
        {
            writer.Write7BitEncodedInt(change.Bound.Code);
            writer.Write7BitEncodedInt64(change.Distance);
        }

        return stream.ToArray();
    }

    /// <summary>Null at the root, and in version 1.</summary>
    public static Method? MethodOf(byte[] state) => state is [Version, _, var method, ..] ? (Method)method : null;

    /// <summary>Gives whether an ordinary split is above the node, or null if the state does not say.</summary>
    public static bool? Restore(byte[] state, Domains domains)
    {
        if (state.Length == 0)
            return false;
        using var reader = new BinaryReader(new MemoryStream(state));
        bool? isBelowSplit = reader.ReadByte() switch
        {
            1 => null,
            Version => reader.ReadBoolean(),
            _ => throw new InvalidDataException("An open node was stored by a later release of Symbreak."),
        };
        if (isBelowSplit is not null)
            reader.ReadByte();
        while (reader.BaseStream.Position < state.Length)
            domains.Move(new Literal(reader.Read7BitEncodedInt()), reader.Read7BitEncodedInt64());
        return isBelowSplit;
    }
}
