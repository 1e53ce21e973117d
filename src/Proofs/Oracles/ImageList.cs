using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Oracles;

/// <summary>
/// The images of a set of literals under a group, in the order that the format defines: the set itself, then the new images
/// of each one so far under each generator in turn. It does not change once it is made.
/// </summary>
internal sealed class ImageList : IEqualityComparer<int>
{
    /// <summary>The most literals that the images of one set may hold together: 1 GiB.</summary>
    public const long MaxLiterals = 1 << 28;

    private readonly int width;

    /// <summary>Image after image, the codes of its literals, rising.</summary>
    private readonly List<int> codes;

    private ImageList(IEnumerable<CheckerLiteral> set)
    {
        codes = [.. set.Select(literal => literal.Code).Order()];
        width = codes.Count;
    }

    public int Count => codes.Count / width;

    public int Literals => codes.Count;

    public IEnumerable<CheckerLiteral[]> Images =>
        Enumerable.Range(0, Count).Select(number => Array.ConvertAll(Image(number).ToArray(), CheckerLiteral.OfCode));

    /// <summary>Null if there are more images than <paramref name="most"/>, or they pass <see cref="MaxLiterals"/>.</summary>
    /// <param name="set">Distinct literals, at least one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ImageList? Of(
        IEnumerable<CheckerLiteral> set, IReadOnlyList<CheckerSymmetry> generators, long most, CancellationToken cancellation)
    {
        var list = new ImageList(set);
        var (codes, width) = (list.codes, list.width);
        var seen = new HashSet<int>(list) { 0 };
        for (var next = 0; next < list.Count; next++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (list.Count > most || codes.Count > MaxLiterals)
                return null;
            for (var g = 0; g < generators.Count; g++)
            {
                for (var i = 0; i < width; i++)
                    codes.Add(generators[g].Image(CheckerLiteral.OfCode(codes[(next * width) + i])).Code);
                list.Image(list.Count - 1).Sort();
                if (!seen.Add(list.Count - 1))
                    codes.RemoveRange(codes.Count - width, width);
            }
        }

        codes.TrimExcess();
        return list;
    }

    bool IEqualityComparer<int>.Equals(int x, int y) => Image(x).SequenceEqual(Image(y));

    int IEqualityComparer<int>.GetHashCode(int obj)
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(Image(obj)));
        return hash.ToHashCode();
    }

    private Span<int> Image(int number) => CollectionsMarshal.AsSpan(codes).Slice(number * width, width);
}
