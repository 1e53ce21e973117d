namespace Symbreak.Problems.Models;

/// <summary>
/// Distinct rows, in the order in which they came. The index is one array, probed linearly. An entry holds a row's hash
/// and its number, or, for the clauses of up to three literals that most large models consist of, the clause itself.
/// So a row costs about one cache miss, even when it is a repeat.
/// </summary>
internal sealed class RowSet
{
    private const ulong Multiplier = 0x9E37_79B9_7F4A_7C15;
    private const ulong IsClause = 1UL << 63;
    private const int LiteralBits = 21;

    private ulong[] table = new ulong[1 << 10];

    public RowList Rows { get; } = new();

    public bool Contains(Row row) => table[Find(row, Signature(row))] != 0;

    public void Add(Row row)
    {
        var signature = Signature(row);
        var place = Find(row, signature);
        if (table[place] != 0)
            return;
        Rows.Add(row);
        table[place] = signature >= IsClause ? signature : signature | (uint)Rows.Count;
        if (Rows.Count > table.Length / 2)
            Grow();
    }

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

    private static int FirstPlace(ulong signature, int mask) => (int)(Mix(signature) >> 33) & mask;

    private int Find(Row row, ulong signature)
    {
        var mask = table.Length - 1;
        var place = FirstPlace(signature, mask);
        while (table[place] is not 0 and var entry
            && !(SignatureOf(entry) == signature && (entry >= IsClause || IsStoredAt(row, (int)(entry & uint.MaxValue) - 1))))
            place = (place + 1) & mask;
        return place;
    }

    private bool IsStoredAt(Row row, int index)
    {
        var other = Rows[index];
        return other.Bound == row.Bound && other.Variables.SequenceEqual(row.Variables)
            && other.Coefficients.SequenceEqual(row.Coefficients);
    }

    private void Grow()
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

        table = larger;
    }
}
