using System.Numerics;
using System.Runtime.InteropServices;
using Symbreak.Isomorphism;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// Counts and lists distinct canonical families exactly, in bounded memory. A full table is sorted into a temporary file, and
/// the files are merged at the end, where repeats meet.
/// </summary>
/// <param name="capacity">About how many bytes the table may take.</param>
internal sealed class ClassCounter(GroundSet ground, long capacity = ClassCounter.UsualCapacity) : IDisposable
{
    private const long UsualCapacity = 64 << 20;
    private const int BytesPerEntry = 112;
    private const int CharBits = 16;

    /// <summary>So many files are merged into one, which bounds the handles and buffers in use.</summary>
    private const int MostFiles = 128;

    private static readonly Comparer<Family> SmallestFirst = Comparer<Family>.Create((left, right) =>
        left.Members.Length != right.Members.Length
            ? left.Members.Length.CompareTo(right.Members.Length)
            : BitsOf(left).SequenceCompareTo(BitsOf(right)));

    private readonly int charsPerSet = ground.IsWide ? sizeof(ulong) / sizeof(char) : 1;

    /// <summary>A key has the sets' bits, high ones first, so it is small and keys of one length sort as families do.</summary>
    private readonly Dictionary<string, BigInteger> table = [];
    private readonly List<FileStream> files = [];
    private long used;

    private IEnumerable<(Family Canonical, BigInteger Size)> SortedTable =>
        table.OrderBy(entry => entry.Key.Length).ThenBy(entry => entry.Key, StringComparer.Ordinal)
            .Select(entry => (FamilyOf(entry.Key), entry.Value));

    /// <summary>Safe on any thread.</summary>
    public void Add(Family canonical, BigInteger classSize)
    {
        var key = KeyOf(canonical);
        lock (table)
        {
            if (table.TryAdd(key, classSize))
                used += BytesPerEntry + (sizeof(char) * key.Length);
            if (used >= capacity)
                Spill();
        }
    }

    /// <summary>The number of distinct families and the sum of their class sizes.</summary>
    /// <param name="onClass">Gets each once: those with fewest sets first, and then in the order of their sets' bits.</param>
    public (long Classes, BigInteger Labelled) Finish(Action<Family, BigInteger>? onClass = null)
    {
        if (files.Count == 0 && onClass is null)
            return (table.Count, table.Values.Aggregate(BigInteger.Zero, BigInteger.Add));
        (long Classes, BigInteger Labelled) total = default;
        foreach (var (canonical, size) in Merged())
        {
            onClass?.Invoke(canonical, size);
            total = (total.Classes + 1, total.Labelled + size);
        }

        return total;
    }

    public void Dispose()
    {
        files.ForEach(file => file.Dispose());
        files.Clear();
    }

    private static ReadOnlySpan<ulong> BitsOf(Family family) => MemoryMarshal.Cast<Subset, ulong>(family.Members.AsSpan());

    private static void Fill(Span<char> key, (Family Family, int CharsPerSet) source)
    {
        var at = 0;
        foreach (var set in source.Family.Members)
        {
            for (var place = source.CharsPerSet - 1; place >= 0; place--)
                key[at++] = (char)((set.Mask >> (CharBits * place)) & char.MaxValue);
        }
    }

    private string KeyOf(Family family) => string.Create(charsPerSet * family.Members.Length, (family, charsPerSet), Fill);

    private Family FamilyOf(string key)
    {
        var members = new Subset[key.Length / charsPerSet];
        for (int i = 0, at = 0; i < members.Length; i++)
        {
            var mask = 0UL;
            for (var left = charsPerSet; left > 0; left--)
                mask = (mask << CharBits) | key[at++];
            members[i] = Subset.OfMask(mask);
        }

        return Family.OfSorted(ImmutableCollectionsMarshal.AsImmutableArray(members));
    }

    private void Spill()
    {
        var mergesAll = files.Count == MostFiles;
        var file = ClassFile.Temporary();
        try
        {
            foreach (var (canonical, size) in mergesAll ? Merged() : SortedTable)
                ClassFile.Append(file, canonical, size);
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

    /// <summary>The table and the files in order, without repeats.</summary>
    private IEnumerable<(Family Canonical, BigInteger Size)> Merged()
    {
        var heads = new PriorityQueue<IEnumerator<(Family Canonical, BigInteger Size)>, Family>(SmallestFirst);
        foreach (var sorted in files.Select(ClassFile.Read).Append(SortedTable))
            Advance(sorted.GetEnumerator());
        for (Family? last = null; heads.TryDequeue(out var head, out var family); last = family)
        {
            if (!family.Equals(last))
                yield return head.Current;
            Advance(head);
        }

        void Advance(IEnumerator<(Family Canonical, BigInteger Size)> sorted)
        {
            if (sorted.MoveNext())
                heads.Enqueue(sorted, sorted.Current.Canonical);
        }
    }
}
