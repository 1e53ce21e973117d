namespace Symbreak.Problems.Models;

/// <summary>
/// Distinct rows, in the order in which they came. The index is one array probed linearly, each entry holding a row's
/// hash and its number, so that millions of rows cost about one cache miss each.
/// </summary>
internal sealed class RowSet
{
    private const ulong Multiplier = 0x9E37_79B9_7F4A_7C15;

    private ulong[] table = new ulong[1 << 10];

    public RowList Rows { get; } = new();

    public bool Contains(Row row) => table[Find(row, Hash(row))] != 0;

    public void Add(Row row)
    {
        var hash = Hash(row);
        var place = Find(row, hash);
        if (table[place] != 0)
            return;
        Rows.Add(row);
        table[place] = ((ulong)hash << 32) | (uint)Rows.Count;
        if (Rows.Count > table.Length / 2)
            Grow();
    }

    private static uint Hash(Row row)
    {
        var hash = (ulong)row.Bound;
        for (var i = 0; i < row.Length; i++)
        {
            hash = (hash + (ulong)row.Variables[i] + ((ulong)row.Coefficients[i] * Multiplier)) * Multiplier;
            hash ^= hash >> 29;
        }

        return (uint)((hash * Multiplier) >> 32);
    }

    private int Find(Row row, uint hash)
    {
        var mask = table.Length - 1;
        var place = (int)hash & mask;
        for (; table[place] != 0; place = (place + 1) & mask)
        {
            if (table[place] >> 32 != hash)
                continue;
            var other = Rows[(int)(uint)table[place] - 1];
            if (other.Bound == row.Bound && other.Variables.SequenceEqual(row.Variables) && other.Coefficients.SequenceEqual(row.Coefficients))
                break;
        }

        return place;
    }

    private void Grow()
    {
        var larger = new ulong[table.Length * 2];
        var mask = larger.Length - 1;
        foreach (var entry in table)
        {
            if (entry == 0)
                continue;
            var place = (int)(entry >> 32) & mask;
            while (larger[place] != 0)
                place = (place + 1) & mask;
            larger[place] = entry;
        }

        table = larger;
    }
}
