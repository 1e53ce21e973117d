using System.Globalization;
using System.Text;
using Symbreak.Isomorphism;

namespace Symbreak.Host.Output;

/// <summary>
/// Writes one family a line, as a JSON array of arrays. An enumeration has millions of families and few sets, so the text of
/// each set is made once.
/// </summary>
internal sealed class FamilyLines(Stream output)
{
    private readonly byte[]?[] narrowTexts = new byte[ushort.MaxValue + 1][];
    private readonly Dictionary<ulong, byte[]> wideTexts = [];
    private byte[] line = new byte[1 << 10];

    public void Write(Family family)
    {
        line[0] = (byte)'[';
        var length = 1;
        foreach (var set in family.Members)
        {
            var text = TextOf(set);
            if (length + text.Length >= line.Length)
                Array.Resize(ref line, 2 * line.Length);
            text.AsSpan().CopyTo(line.AsSpan(length));
            length += text.Length;
        }

        // The bracket takes the place of the last set's comma.
        length = Math.Max(length - 1, 1);
        "]\n"u8.CopyTo(line.AsSpan(length));
        output.Write(line, 0, length + 2);
    }

    private static byte[] Spell(Subset set) => Encoding.ASCII.GetBytes(
        $"[{string.Join(',', set.Elements.Select(element => element.ToString(CultureInfo.InvariantCulture)))}],");

    private byte[] TextOf(Subset set) =>
        set.Mask <= ushort.MaxValue ? narrowTexts[set.Mask] ??= Spell(set)
        : wideTexts.TryGetValue(set.Mask, out var text) ? text
        : wideTexts[set.Mask] = Spell(set);
}
