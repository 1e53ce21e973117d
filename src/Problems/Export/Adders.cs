using System.Numerics;
using System.Runtime.InteropServices;

namespace Symbreak.Problems.Export;

/// <summary>
/// Bounds a weighted sum by adding it up in binary, after Warners. It propagates poorly, but its size is linear in the
/// bits of the weights, so it serves the rows for which a totalizer would be huge.
/// </summary>
internal static class Adders
{
    private const int Bits = 62;

    public static void RequireAtMost(ClauseSink clauses, List<Level[]> terms, long bound)
    {
        if (Totalizer.Total(CollectionsMarshal.AsSpan(terms)) >> Bits != 0)
            throw new OverflowException($"A row's terms add up to more than {Bits} bits.");
        var columns = Enumerable.Range(0, Bits + 1).Select(_ => new Queue<int>()).ToArray();
        foreach (var term in terms)
        {
            for (var i = 0; i < term.Length; i++)
            {
                for (var weight = term[i].Value - (i > 0 ? term[i - 1].Value : 0); weight != 0; weight &= weight - 1)
                    columns[BitOperations.TrailingZeroCount(weight)].Enqueue(term[i].Literal);
            }
        }

        var sum = new int[Bits];
        for (var bit = 0; bit < Bits; bit++)
        {
            var column = columns[bit];
            while (column.Count > 1)
            {
                int[] inputs = column.Count > 2
                    ? [column.Dequeue(), column.Dequeue(), column.Dequeue()]
                    : [column.Dequeue(), column.Dequeue()];
                column.Enqueue(Gate(clauses, inputs, count => count % 2 == 1));
                columns[bit + 1].Enqueue(Gate(clauses, inputs, count => count >= 2));
            }

            sum[bit] = column.SingleOrDefault();
        }

        // The sum is too large if it has a bit that the bound lacks, and also every higher bit that the bound has.
        List<int> higher = [];
        for (var bit = Bits - 1; bit >= 0; bit--)
        {
            var isInBound = ((bound >> bit) & 1) != 0;
            if (isInBound && sum[bit] == 0)
                return;
            if (isInBound)
                higher.Add(-sum[bit]);
            else if (sum[bit] != 0)
                clauses.Add([-sum[bit], .. higher]);
        }
    }

    /// <summary>A variable that equals a function of the number of true inputs.</summary>
    private static int Gate(ClauseSink clauses, int[] inputs, Func<int, bool> function)
    {
        var output = clauses.NewVariable();
        for (uint pattern = 0; pattern < 1 << inputs.Length; pattern++)
        {
            var differs = inputs.Select((input, i) => ((pattern >> i) & 1) != 0 ? -input : input);
            clauses.Add([.. differs, function(BitOperations.PopCount(pattern)) ? output : -output]);
        }

        return output;
    }
}
