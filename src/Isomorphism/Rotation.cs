namespace Symbreak.Isomorphism;

/// <summary>The relabelling that sends each of some consecutive points to the next, and the last of them to the first.</summary>
internal readonly record struct Rotation(int First, int Length)
{
    public int this[int point] => point < First || point >= First + Length ? point : First + ((point - First + 1) % Length);

    public Subset Apply(Subset set)
    {
        var moved = Subset.Run(First, Length).Mask;
        var inside = set.Mask & moved;
        return Subset.OfMask((set.Mask & ~moved) | (((inside << 1) | (inside >> (Length - 1))) & moved));
    }
}
