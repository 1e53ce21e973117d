using System.IO.Compression;
using System.Text;

namespace Symbreak.Problems.Tests;

public sealed class GzipTests : IDisposable
{
    private const string Points = "ground 3\nfamily F of S where size(S) = 1\ncount(S in F) <= 2\n";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("symbreak gzip ");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Every_kind_of_file_may_be_gzipped()
    {
        Assert.Equal(ProblemKind.Mps, Problem.Load(Write("a.MPS.gz", Pack(FuzzTests.Sample("two-points.mps")))).Source.Kind);
        Assert.Equal(Points, Problem.Load(Write("a.fam.gz", [.. Pack(Points[..9]), .. Pack(Points[9..])])).Source.Text);
        Assert.Equal(Points, Problem.Load(Write("any-ending.txt", Pack(Points))).Source.Text);
        Write("a.map.gz", Pack("ground 2\nset 1 1\nset 2 2\n"));
        Assert.Equal(2, Problem.Load(Write("a.cnf.gz", Pack("p cnf 2 1\n1 2 0\n"))).Model.Ground.GroupOrder);
    }

    [Fact]
    public void A_file_that_is_cut_off_anywhere_is_refused()
    {
        var packed = Pack(Points);
        for (var length = 2; length < packed.Length; length++)
        {
            var path = Write("a.fam.gz", packed[..length]);
            Assert.Contains("cut off", Assert.Throws<ProblemException>(() => Problem.Load(path)).Cause);
        }
    }

    [Fact]
    public void The_limit_holds_for_the_unpacked_text()
    {
        var path = Write("a.fam.gz", Pack(Points + new string(' ', Limits.ProblemFileBytes)));
        Assert.Contains("limit of 1 MiB", Assert.Throws<ProblemException>(() => Problem.Load(path)).Cause);
    }

    private static byte[] Pack(string text)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Optimal))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return bytes.ToArray();
    }

    private string Write(string name, byte[] bytes)
    {
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
