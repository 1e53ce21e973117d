using Symbreak.Problems.Models;
using Symbreak.Proofs.Format;
using Symbreak.Proofs.Vipr;

namespace Symbreak.Proofs.Oracles;

/// <summary>Checks the proofs of black boxes' leaves, and counts the leaves that have none. Safe on any thread.</summary>
internal sealed class LeafJudge(Model model, CheckOptions options)
{
    private long onWord;
    private long deferred;

    public long Trusted => onWord;

    public long Deferred => deferred;

    public IEnumerable<string> Assumptions => onWord > 0 ? [$"{LeavesRest(onWord)} on a solver's word, with no proof"] : [];

    public void Judge(OracleLeaf leaf)
    {
        var problem = new NodeProblem(model, leaf.Side, leaf.Goal, leaf.Preferred);
        switch (leaf.Kind)
        {
            case OracleLeafKind.Deferred:
                options.OnDeferred?.Invoke(leaf.Name, problem);
                Interlocked.Increment(ref deferred);
                break;
            case OracleLeafKind.Vipr:
                CheckVipr(ProofFile($"{leaf.Name}.vipr"), problem, options.Cancellation);
                break;
            default:
                Interlocked.Increment(ref onWord);
                break;
        }
    }

    /// <summary>Throws unless the VIPR certificate refutes the node's problem.</summary>
    public static void CheckVipr(string path, NodeProblem problem, CancellationToken cancellation)
    {
        using var file = File.OpenRead(path);
        try
        {
            ViprChecker.Check(file, problem.Model.Variables, VariableNames.Of(problem.Model), problem.AllRows, cancellation);
        }
        catch (InvalidProofException invalid)
        {
            throw new InvalidProofException($"{Path.GetFileName(path)}, line {invalid.Line}: {invalid.Message}");
        }
    }

    private static string LeavesRest(long count) => count == 1 ? "1 leaf rests" : $"{count} leaves rest";

    private string ProofFile(string name) =>
        options.ProofFolder is { } folder && Path.Join(folder, name) is var path && File.Exists(path)
            ? path
            : throw new InvalidProofException($"the leaf's proof is missing: {name} belongs in the folder '{Checker.ProofFolderName}' beside the certificate");
}
