namespace Symbreak.Problems.Models;

/// <summary>
/// Distinct rows, in the order in which they came. The index is hashed and probed linearly. An entry holds a row's hash and
/// its number, or, for the clauses of up to three literals that most large models consist of, the clause itself. Rows that
/// come together tend to start with the same variable, so that variable chooses one of many tables, which stays in the cache.
/// </summary>
internal sealed class RowSet
{
    private const ulong Multiplier = 0x9E37_79B9_7F4A_7C15;
    private const ulong IsClause = 1UL << 63;
    private const int LiteralBits = 21;
    private const int Tables = 1 << 11;
    private const int FirstLength = 8;

    private readonly (ulong[]? Entries, int Count)[] tables = new (ulong[]?, int)[Tables];

    public RowSet() => Rows = new RowList();

    /// <summary>An index for looking rows up in a list, which may have repeats. It is not copied.</summary>
    public RowSet(RowList rows)
    {
        Rows = rows;
        for (var r = 0; r < rows.Count; r++)
            TryIndex(rows[r], r);
    }

    public RowList Rows { get; }

    public bool Contains(Row row) => tables[TableOf(row)].Entries is { } table && table[Find(table, row, Signature(row))] != 0;

    public void Add(Row row)
    {
        if (TryIndex(row, Rows.Count))
            Rows.Add(row);
    }

    private static int TableOf(Row row) => row.Length == 0 ? 0 : row.Variables[0] & (Tables - 1);

    private static ulong Signature(Row row) => row.Length <= 3 && Pack(row) is { } clause ? clause : Hash(row);

    private static ulong SignatureOf(ulong entry) => entry >= IsClause ? entry : entry & ~(ulong)uint.MaxValue;

    private static ulong? Pack(Row row)
    {
        // There are at most three terms, and variables are below 2²¹.
        unchecked
        {
            ulong packed = 0;
            var clauseBound = -1;
            for (var i = 0; i < row.Length; i++)
            {
                var coefficient = row.Coefficients[i];
                var field = Literal.Raising(row.Variables[i], coefficient).Code + 1;
                if (coefficient is not (1 or -1) || field >> LiteralBits != 0)
                    return null;
                packed = (packed << LiteralBits) | (uint)field;
                clauseBound += coefficient > 0 ? 1 : 0;
            }

            return row.Bound == clauseBound ? packed | IsClause : null;
        }
    }

    /// <summary>In bits 32 to 62.</summary>
    private static ulong Hash(Row row)
    {
        // A hash modulo 2⁶⁴.
        unchecked
        {
            var hash = (ulong)row.Bound;
            for (var i = 0; i < row.Length; i++)
                hash = Mix(hash + (ulong)row.Variables[i] + ((ulong)row.Coefficients[i] * Multiplier));
            return hash >> 33 << 32;
        }
    }

    private static ulong Mix(ulong value)
    {
        // A hash modulo 2⁶⁴.
        unchecked
        {
            value *= Multiplier;
            return (value ^ (value >> 29)) * Multiplier;
        }
    }

    /// <summary>The hash's highest bits, so that doubling a table reads and writes it from start to end.</summary>
    private static int FirstPlace(ulong signature, int mask) => (int)(((Mix(signature) >> 32) * (uint)(mask + 1)) >> 32);

    /// <summary>False if an equal row is there already.</summary>
    private bool TryIndex(Row row, int index)
    {
        ref var table = ref tables[TableOf(row)];
        var entries = table.Entries ??= new ulong[FirstLength];
        var signature = Signature(row);
        var place = Find(entries, row, signature);
        if (entries[place] != 0)
            return false;
        entries[place] = signature >= IsClause ? signature : signature | (uint)(index + 1);
        if (++table.Count > entries.Length / 4 * 3)
            table.Entries = Doubled(entries);
        return true;
    }

    private int Find(ulong[] table, Row row, ulong signature)
    {
        var mask = table.Length - 1;
        var place = FirstPlace(signature, mask);
        while (table[place] is not 0 and var entry
            && !(SignatureOf(entry) == signature && (entry >= IsClause || row.IsSameAs(Rows[(int)(entry & uint.MaxValue) - 1]))))
            place = (place + 1) & mask;
        return place;
    }

    private static ulong[] Doubled(ulong[] table)
    {
        var larger = new ulong[table.Length * 2];
        var mask = larger.Length - 1;
        foreach (var entry in table)
        {
            if (entry == 0)
                continue;
            var place = FirstPlace(SignatureOf(entry), mask);
            while (larger[place] != 0)
                place = (place + 1) & mask;
            larger[place] = entry;
        }

        return larger;
    }
}
