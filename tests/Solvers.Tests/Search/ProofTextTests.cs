using System.IO.Compression;
using System.Text;
using Symbreak.Problems;
using Symbreak.Solvers.Certificates;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Tests.Search;

public class ProofTextTests
{
    [Fact]
    public void A_sum_spells_numbers_of_every_length()
    {
        var log = new ProofLog(Instance.Whole(new RowPool(Problem.Parse("ground 2\nfamily F\ncount(S in F) >= 1").Model)).Group);

        log.Sum([0, 9, 19, 118, 218], [1, 10, 99, 100, long.MaxValue]);

        Assert.Equal("s 1 0 10 9 99 10 100 99 9223372036854775807 100\n", Encoding.ASCII.GetString(log.ToArray()));
    }

    /// <summary>Random digits hold 3.33 bits each, which matching would exceed; a short period leaves next to nothing.</summary>
    [Theory]
    [InlineData(300_000, 0.44)]
    [InlineData(1000, 0.02)]
    public void A_long_text_is_compressed_in_the_way_that_suits_it(int period, double ratio)
    {
        var digits = new Random(1).GetItems("0123456789"u8, period);
        byte[] text = [.. Enumerable.Range(0, 300_000).Select(i => digits[i % period])];

        var compressed = Gzip.Compress(text);

        using var restored = new MemoryStream();
        using (var gzip = new GZipStream(new MemoryStream(compressed), CompressionMode.Decompress))
            gzip.CopyTo(restored);
        Assert.Equal(text, restored.ToArray());
        Assert.InRange(compressed.Length, 1, ratio * text.Length);
    }
}
