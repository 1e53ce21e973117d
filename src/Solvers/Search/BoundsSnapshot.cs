namespace Symbreak.Solvers.Search;

/// <summary>
/// The state of an open node, as journals store it: a version byte, then each move of a bound since the root as two
/// variable-length integers. The root's is empty. No mark for "below an ordinary split" is needed, since the search
/// splits so only when the first family is fixed, or when it never branches at all.
/// </summary>
internal static class BoundsSnapshot
{
    private const byte Version = 1;

    public static byte[] Take(Domains domains)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Version);
        foreach (var change in domains.Trail)
        {
            writer.Write7BitEncodedInt(change.Bound.Code);
            writer.Write7BitEncodedInt64(change.Distance);
        }

        return stream.ToArray();
    }

    public static void Restore(byte[] state, Domains domains)
    {
        using var reader = new BinaryReader(new MemoryStream(state));
        if (state.Length > 0 && reader.ReadByte() != Version)
            throw new InvalidDataException("An open node was stored by a later release of Symbreak.");
        while (reader.BaseStream.Position < state.Length)
            domains.Move(new Literal(reader.Read7BitEncodedInt()), reader.Read7BitEncodedInt64());
    }
}
