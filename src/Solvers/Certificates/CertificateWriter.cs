using System.Text;
using Symbreak.Problems;
using Symbreak.Proofs;

namespace Symbreak.Solvers.Certificates;

/// <summary>
/// Writes the format of docs/certificate-format.md to a stream, which it leaves open. Fragments arrive compressed and
/// are copied as they are, since gzip members may follow each other.
/// </summary>
internal sealed class CertificateWriter
{
    private readonly Stream output;

    /// <summary>Writes everything that comes before the trees.</summary>
    /// <param name="lemmas">Plain text.</param>
    public CertificateWriter(
        Stream output, Problem problem, Claim claim, ReadOnlySpan<byte> lemmas, CancellationToken cancellation = default)
    {
        this.output = output;
        using var member = Gzip.Member(output);
        using var text = new StreamWriter(member, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 16);
        HeaderText.WriteSource(text, problem.Source);
        text.Write(".\n");
        HeaderText.WriteModel(text, problem.Model, cancellation);
        text.Write(".\n");
        HeaderText.WriteClaim(text, claim, problem.Model.Objective);
        text.Write(".\nlemmas\n");
        text.Flush();
        member.Write(lemmas);
    }

    /// <summary>The form in which a fragment is stored, and later given to this writer.</summary>
    public static byte[] Compress(ReadOnlySpan<byte> fragment) => Gzip.Compress(fragment);

    /// <summary>Starts the next tree. A name is any word without white space that no other piece of the tree has.</summary>
    public void WriteRoot(string name, ReadOnlySpan<byte> compressed) => Write($"tree {name}", compressed);

    /// <summary>Continues open leaf number <paramref name="leaf"/>, from 0, of an earlier piece of this tree.</summary>
    public void WritePiece(string name, string parent, int leaf, ReadOnlySpan<byte> compressed) =>
        Write($"piece {name} {parent} {leaf}", compressed);

    public void Finish()
    {
        Write("end", []);
        output.Flush();
    }

    private void Write(string heading, ReadOnlySpan<byte> compressed)
    {
        output.Write(Gzip.Compress(Encoding.UTF8.GetBytes($".\n{heading}\n")));
        output.Write(compressed);
    }
}
