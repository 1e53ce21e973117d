using System.Numerics;

namespace Symbreak.Isomorphism;

/// <summary>A relabelling of up to 64 points.</summary>
/// <param name="images">The image of each point, counted from 0.</param>
internal sealed class PointMap(byte[] images)
{
    public IReadOnlyList<byte> Images => images;

    /// <summary>A swap of two of the points and a cycle through them all, which generate their every order.</summary>
    public static IEnumerable<PointMap> Shuffling(Subset points, int size)
    {
        int[] elements = [.. points.Elements];
        if (elements.Length >= 2)
            yield return Cycle(elements[..2], size);
        if (elements.Length >= 3)
            yield return Cycle(elements, size);
    }

    public Subset Apply(Subset set)
    {
        var image = 0UL;
        for (var rest = set.Mask; rest != 0; rest &= rest - 1)
            image |= 1UL << images[BitOperations.TrailingZeroCount(rest)];
        return Subset.OfMask(image);
    }

    public Family Apply(Family family) => new(family.Members.Select(Apply));

    public PointMap Inverse()
    {
        var inverse = new byte[images.Length];
        for (var point = 0; point < images.Length; point++)
            inverse[images[point]] = (byte)point;
        return new PointMap(inverse);
    }

    private static PointMap Cycle(int[] elements, int size)
    {
        byte[] cycle = [.. Enumerable.Range(0, size).Select(point => (byte)point)];
        for (var i = 0; i < elements.Length; i++)
            cycle[elements[i] - 1] = (byte)(elements[(i + 1) % elements.Length] - 1);
        return new PointMap(cycle);
    }
}
