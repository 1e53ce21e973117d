namespace Symbreak.Proofs.Checking;

/// <summary>All that a piece needs to know of the open leaf that it continues, in about two bytes a variable.</summary>
internal sealed class Snapshot(Side? side, bool refuted, byte[] tightening)
{
    public static Snapshot Root { get; } = new(null, refuted: false, []);

    public Side? Side { get; } = side;

    public static Snapshot Of(Side? side, Bounds bounds, Theory theory)
    {
        using var packed = new MemoryStream();
        using var writer = new BinaryWriter(packed);
        for (var v = 0; v < theory.Variables.Length; v++)
        {
            writer.Write7BitEncodedInt64(bounds[v].Lower - theory.Variables[v].Lower);
            writer.Write7BitEncodedInt64(theory.Variables[v].Upper - bounds[v].Upper);
        }

        return new Snapshot(side, bounds.Refuted, packed.ToArray());
    }

    public void Load(Bounds bounds)
    {
        bounds.Restore(0);
        using var reader = new BinaryReader(new MemoryStream(tightening));
        for (var v = 0; reader.BaseStream.Position < tightening.Length; v++)
            bounds.Restrict(v, bounds[v].Lower + reader.Read7BitEncodedInt64(), bounds[v].Upper - reader.Read7BitEncodedInt64());
        if (refuted)
            bounds.Refute();
    }
}
