using System.IO.Compression;
using System.Text;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Certificates;

namespace Symbreak.Proofs.Tests;

/// <summary>Certificates written by hand. In their trees, a semicolon stands for the end of a line.</summary>
internal static class Certificates
{
    /// <summary>Variables 0, 1 and 2 are the points of a triangle, rows 1 to 3 its edges. The optimum is 1.</summary>
    public static readonly Problem Triangle = Points("ground 3", "forall S, T in F: S = T\nmaximize count(S in F)");

    /// <summary>Variables 0 to 3 are points. Row 1 allows two of them, and the optimum is 2.</summary>
    public static readonly Problem TwoOfFour = Points("ground 4", "count(S in F) <= 2\nmaximize count(S in F)");

    public const string TriangleByBranch = "b 0;p 1 2 3 0;x;u 0 102;u 0 201;p 0;x";

    public static Problem Points(string ground, string statements) =>
        Problem.Parse($"{ground}\nfamily F of S where size(S) = 1\n{statements}\n");

    public static Solution Values(params long[] values) => new([.. values]);

    public static string OfTriangle(string tree, string lemmas = "") =>
        Text(Triangle, new Claim(Values(1, 0, 0)), lemmas, $"tree a;{tree}");

    public static string OfTwoOfFour(string tree) => Text(TwoOfFour, new Claim(Values(1, 1, 0, 0)), "", $"tree a;{tree}");

    /// <param name="pieces">Each starts with its heading.</param>
    public static string Text(Problem problem, Claim claim, string lemmas, params string[] pieces)
    {
        using var reader =
            new StreamReader(new GZipStream(new MemoryStream(Write(problem, claim, lemmas, pieces)), CompressionMode.Decompress));
        return reader.ReadToEnd();
    }

    public static byte[] Write(Problem problem, Claim claim, string lemmas, params string[] pieces)
    {
        var output = new MemoryStream();
        var writer = new CertificateWriter(output, problem, claim, Lines(lemmas));
        foreach (var piece in pieces.Select(piece => piece.Split(';', 2)))
        {
            var body = CertificateWriter.Compress(Lines(piece[1]));
            if (piece[0].Split(' ') is ["piece", var name, var parent, var leaf])
                writer.WritePiece(name, parent, int.Parse(leaf, provider: null), body);
            else
                writer.WriteRoot(piece[0]["tree ".Length..], body);
        }

        writer.Finish();
        return output.ToArray();
    }

    public static Verdict Check(string text, CheckOptions options = null) =>
        Checker.Check(new MemoryStream(CertificateWriter.Compress(Encoding.UTF8.GetBytes(text))), options);

    public static Verdict Accepted(string text)
    {
        var verdict = Check(text);
        Assert.True(verdict.Certified, $"line {verdict.Line}: {verdict.Cause}");
        return verdict;
    }

    public static Verdict Refused(string cause, string text)
    {
        var verdict = Check(text);
        Assert.Equal(VerdictStatus.Invalid, verdict.Status);
        Assert.False(verdict.Certified);
        Assert.Contains(cause, verdict.Cause);
        return verdict;
    }

    /// <summary>Replaces text that must be there.</summary>
    public static string With(this string text, string before, string after)
    {
        Assert.Contains(before, text);
        return text.Replace(before, after, StringComparison.Ordinal);
    }

    private static byte[] Lines(string text) => Encoding.UTF8.GetBytes(text == "" ? "" : text.Replace(';', '\n') + "\n");
}
