using System.Numerics;
using System.Runtime.InteropServices;
using Symbreak.Isomorphism;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// Counts and lists distinct canonical families exactly, in bounded memory. Each is packed into a string, its key. A full table
/// of keys is sorted into a temporary file, and the files are merged at the end, where repeats meet.
/// </summary>
/// <remarks>
/// A key is the number of sets, then the sets, each with its high bits first so that keys sort as families do, and then the
/// size of the class, one byte to a character.
/// </remarks>
/// <param name="capacity">About how many bytes the table may take.</param>
internal sealed class ClassCounter(GroundSet ground, long capacity = ClassCounter.UsualCapacity) : IDisposable
{
    private const long UsualCapacity = 32 << 20;
    private const int BytesPerEntry = 40;
    private const int CharBits = 16;
    private const int CharsPerCount = sizeof(int) / sizeof(char);

    /// <summary>Holds the size of any class: 64! is below 2²⁹⁶.</summary>
    private const int MostSizeBytes = 38;

    /// <summary>So many files are merged into one, which bounds the handles and buffers in use.</summary>
    private const int MostFiles = 128;

    private readonly int charsPerSet = ground.IsWide ? sizeof(ulong) / sizeof(char) : 1;
    private readonly List<string> table = [];
    private readonly List<FileStream> files = [];
    private char[] scratch = [];
    private long used;

    /// <summary>Safe on any thread.</summary>
    public void Add(Family canonical, BigInteger classSize)
    {
        lock (table)
        {
            table.Add(KeyOf(canonical, classSize));
            used += BytesPerEntry + (sizeof(char) * table[^1].Length);
            if (used >= capacity)
                Spill();
        }
    }

    /// <summary>Each once: those with fewest sets first, and then in the order of their sets' bits.</summary>
    public IEnumerable<(Family Canonical, BigInteger Size)> Classes()
    {
        foreach (var key in Merged(files))
            yield return (FamilyOf(key), SizeOf(key));
    }

    /// <summary>The number of distinct families and the sum of their class sizes.</summary>
    /// <param name="onClass">Gets each of the <see cref="Classes"/>.</param>
    public (long Classes, BigInteger Labelled) Finish(Action<Family, BigInteger>? onClass = null)
    {
        (long Classes, BigInteger Labelled) total = default;
        foreach (var key in Merged(files))
        {
            var size = SizeOf(key);
            onClass?.Invoke(FamilyOf(key), size);
            total = (total.Classes + 1, total.Labelled + size);
        }

        return total;
    }

    public void Dispose()
    {
        files.ForEach(file => file.Dispose());
        files.Clear();
    }

    private static void Put(Span<char> key, ref int at, ulong number, int chars)
    {
        for (var place = chars - 1; place >= 0; place--)
            key[at++] = (char)((number >> (CharBits * place)) & char.MaxValue);
    }

    private static ulong Get(string key, int at, int chars)
    {
        var number = 0UL;
        for (var end = at + chars; at < end; at++)
            number = (number << CharBits) | key[at];
        return number;
    }

    private static IEnumerable<string> KeysIn(FileStream file)
    {
        var (length, end) = (new int[1], file.Length);
        for (file.Position = 0; file.Position < end;)
        {
            file.ReadExactly(MemoryMarshal.AsBytes(length.AsSpan()));
            yield return string.Create(length[0], file, (key, from) => from.ReadExactly(MemoryMarshal.AsBytes(key)));
        }
    }

    private string KeyOf(Family family, BigInteger classSize)
    {
        Span<byte> size = stackalloc byte[MostSizeBytes];
        if (!classSize.TryWriteBytes(size, out var sizeBytes))
            throw new OverflowException();
        var length = CharsPerCount + (charsPerSet * family.Members.Length) + sizeBytes;
        if (scratch.Length < length)
            scratch = new char[length];
        var at = 0;
        Put(scratch, ref at, (ulong)family.Members.Length, CharsPerCount);
        foreach (var set in family.Members)
            Put(scratch, ref at, set.Mask, charsPerSet);
        foreach (var digit in size[..sizeBytes])
            scratch[at++] = (char)digit;
        return new string(scratch, 0, length);
    }

    private Family FamilyOf(string key)
    {
        var members = new Subset[Get(key, 0, CharsPerCount)];
        for (var i = 0; i < members.Length; i++)
            members[i] = Subset.OfMask(Get(key, CharsPerCount + (i * charsPerSet), charsPerSet));
        return Family.OfSorted(ImmutableCollectionsMarshal.AsImmutableArray(members));
    }

    private BigInteger SizeOf(string key)
    {
        var digits = key.AsSpan(CharsPerCount + (charsPerSet * (int)Get(key, 0, CharsPerCount)));
        Span<byte> size = stackalloc byte[digits.Length];
        for (var i = 0; i < size.Length; i++)
            size[i] = (byte)digits[i];
        return new BigInteger(size);
    }

    private void Spill()
    {
        var mergesAll = files.Count == MostFiles;
        var file = ClassFile.Temporary();
        try
        {
            foreach (var key in Merged(mergesAll ? files : []))
            {
                file.Write(MemoryMarshal.AsBytes([key.Length]));
                file.Write(MemoryMarshal.AsBytes(key.AsSpan()));
            }

            if (mergesAll)
                Dispose();
        }
        finally
        {
            files.Add(file);
        }

        table.Clear();
        used = 0;
    }

    /// <summary>The keys of the table and of these files in order, without repeats.</summary>
    private IEnumerable<string> Merged(List<FileStream> sources)
    {
        table.Sort(string.CompareOrdinal);
        var heads = new PriorityQueue<IEnumerator<string>, string>(StringComparer.Ordinal);
        foreach (var sorted in sources.Select(KeysIn).Append(table))
            Advance(sorted.GetEnumerator());
        for (string? last = null; heads.TryDequeue(out var head, out var key); last = key)
        {
            if (key != last)
                yield return key;
            Advance(head);
        }

        void Advance(IEnumerator<string> sorted)
        {
            if (sorted.MoveNext())
                heads.Enqueue(sorted, sorted.Current);
        }
    }
}
