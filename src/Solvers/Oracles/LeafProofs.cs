using System.Globalization;
using System.IO.Compression;
using Symbreak.Proofs;
using Symbreak.Proofs.Format;
using Symbreak.Proofs.Oracles;

namespace Symbreak.Solvers.Oracles;

/// <summary>A leaf's proof that the checker would refuse.</summary>
internal sealed record ProofFault(string Path, string Cause, bool IsMissing = false);

/// <summary>
/// Puts single proofs to the checker, ahead of the whole certificate. This only decides which leaves to solve again: no result
/// rests on it. A proof checker that fails to judge throws, and so never counts as a fault in the proof.
/// </summary>
/// <param name="dratChecker">Without one, a DRAT proof need only exist.</param>
internal sealed class LeafProofs(OracleFiles files, IDratChecker? dratChecker)
{
    /// <summary>Null if the proof refutes the problem.</summary>
    public ProofFault? FaultIn(ProofFile proof, NodeProblem refuted, CancellationToken cancellation)
    {
        if (!File.Exists(proof.Path))
            return new ProofFault(proof.Path, $"{Path.GetFileName(proof.Path)} is missing", IsMissing: true);
        try
        {
            if (proof.Format == ProofFormat.Vipr)
                LeafJudge.CheckVipr(proof.Path, refuted, cancellation);
            else if (dratChecker is not null)
                LeafJudge.CheckDrat(proof.Path, refuted, dratChecker, cancellation);
            return null;
        }
        catch (Exception invalid) when (invalid is InvalidProofException or OverflowException)
        {
            return new ProofFault(proof.Path, invalid.Message);
        }
    }

    /// <summary>Null if the stored fragment names no proof, or a good one.</summary>
    /// <param name="fragment">Compressed, and as <see cref="OracleLeaf.ToString"/> wrote it, if it is a black box's leaf.</param>
    /// <param name="goal">The goal of the leaf's tree.</param>
    public ProofFault? FaultIn(byte[] fragment, Func<OracleNode> node, Inequality goal, CancellationToken cancellation)
    {
        using var text = new StreamReader(new GZipStream(new MemoryStream(fragment), CompressionMode.Decompress));
        return text.ReadLine()?.Split(' ') switch
        {
            ["v", var name, var preferred] => Check(ProofFormat.Vipr, name, preferred, goal),
            ["d", var name, var preferred, "-"] => Check(ProofFormat.Drat, name, preferred, Inequality.Trivial),
            ["d", var name, var preferred, var bound] =>
                Check(ProofFormat.Drat, name, preferred, goal with { Bound = long.Parse(bound, CultureInfo.InvariantCulture) }),
            _ => null,
        };

        ProofFault? Check(ProofFormat format, string name, string preferred, Inequality leafGoal)
        {
            int? variable = preferred == "-" ? null : int.Parse(preferred, CultureInfo.InvariantCulture);
            return FaultIn(files.Kept(name, format), node().ProblemWith(leafGoal, variable), cancellation);
        }
    }
}
