using System.Runtime.InteropServices;
using Symbreak.Isomorphism;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// Counts distinct canonical families exactly, in bounded memory. Once the table is full, families that are not in it
/// go to temporary files by their hash, so that repeats meet in one file, and each file is later counted the same way.
/// </summary>
/// <param name="capacity">About how many bytes the table may take.</param>
/// <param name="level">How many files these families have been through. It varies the hash.</param>
internal sealed class ClassCounter(long capacity = 64 << 20, int level = 0) : IDisposable
{
    private const int BytesPerEntry = 96;

    private readonly HashSet<Family> seen = [];
    private readonly BinaryWriter?[] spills = new BinaryWriter?[32];
    private long used;
    private UInt128 labelled;

    /// <summary>Safe on any thread.</summary>
    public void Add(Family canonical, long classSize)
    {
        lock (seen)
        {
            if (seen.Contains(canonical))
                return;
            if (used >= capacity)
            {
                Spill(canonical, classSize);
                return;
            }

            seen.Add(canonical);
            used += BytesPerEntry + (sizeof(ushort) * canonical.Members.Length);
            labelled += (ulong)classSize;
        }
    }

    /// <summary>The number of distinct families and the sum of their class sizes. Nothing may be added afterwards.</summary>
    public (long Classes, UInt128 Labelled) Finish()
    {
        (long Classes, UInt128 Labelled) total = (seen.Count, labelled);
        seen.Clear();
        seen.TrimExcess();
        foreach (var file in spills.OfType<BinaryWriter>().Select(spill => spill.BaseStream))
        {
            using var counter = new ClassCounter(capacity, level + 1);
            var length = file.Length;
            file.Position = 0;
            using var reader = new BinaryReader(file);
            while (file.Position < length)
                counter.Add(new Family(MemoryMarshal.Cast<byte, Subset>(reader.ReadBytes(reader.ReadInt32())).ToArray()),
                    reader.ReadInt64());
            var part = counter.Finish();
            total = (total.Classes + part.Classes, total.Labelled + part.Labelled);
        }

        return total;
    }

    public void Dispose()
    {
        foreach (var spill in spills)
            spill?.Dispose();
    }

    private void Spill(Family canonical, long classSize)
    {
        var spill = spills[(HashCode.Combine(level, canonical) & int.MaxValue) % spills.Length] ??= new BinaryWriter(
            new FileStream(
                Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose));
        var members = MemoryMarshal.AsBytes(canonical.Members.AsSpan());
        spill.Write(members.Length);
        spill.Write(members);
        spill.Write(classSize);
    }
}
