using Symbreak.Problems.Models;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;
using Symbreak.Proofs.Vipr;

namespace Symbreak.Proofs.Oracles;

/// <summary>Checks the proofs of black boxes' leaves, and counts the leaves that have none. Safe on any thread.</summary>
internal sealed class LeafJudge(Model model, CheckOptions options)
{
    private long onWord;
    private long uncheckedProofs;
    private long deferred;

    public long Trusted => onWord + uncheckedProofs;

    public long Deferred => deferred;

    public IEnumerable<string> Assumptions
    {
        get
        {
            if (onWord > 0)
                yield return $"{LeavesRest(onWord)} on a solver's word, with no proof";
            if (uncheckedProofs > 0)
                yield return $"{LeavesRest(uncheckedProofs)} on a solver's word, as drat-trim is not on PATH";
        }
    }

    /// <summary>What judges the leaves of a tree with this group.</summary>
    public Action<OracleLeaf> Under(CheckerGroup group)
    {
        var copies = new CopyLister(model, isRelabellings: group.PartOfPoint is not null, new(group.Generators));
        return leaf => Judge(leaf, new NodeProblem(copies, leaf.Side, leaf.Goal, leaf.Preferred));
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

    /// <summary>The formula is written afresh from the certificate, so a proof that checks is about this node.</summary>
    /// <exception cref="InvalidProofException">drat-trim rejects the proof.</exception>
    /// <exception cref="CheckerFailedException">drat-trim gave no verdict.</exception>
    public static void CheckDrat(string path, NodeProblem problem, IDratChecker checker, CancellationToken cancellation)
    {
        var folder = Directory.CreateTempSubdirectory("symbreak-");
        try
        {
            var formula = Path.Join(folder.FullName, "node.cnf");
            NodeFiles.Write(formula, LeafFormat.Cnf, problem, cancellation);
            var verdict = new DratVerdict();
            verdict.Confirm(checker.Run(formula, Path.GetFullPath(path), verdict.Read, cancellation), Path.GetFileName(path));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string LeavesRest(long count) => count == 1 ? "1 leaf rests" : $"{count} leaves rest";

    private void Judge(OracleLeaf leaf, NodeProblem problem)
    {
        if (problem.CountCopies(options.Cancellation) is null)
            throw new InvalidProofException($"the leaf's bans have more than the limit of {NodeProblem.MaxCopies} copies");
        switch (leaf.Kind)
        {
            case OracleLeafKind.Vipr:
                CheckVipr(ProofFile($"{leaf.Name}.vipr"), problem, options.Cancellation);
                break;
            case OracleLeafKind.Drat when options.DratChecker is { } checker:
                CheckDrat(ProofFile($"{leaf.Name}.drat"), problem, checker, options.Cancellation);
                break;
            case OracleLeafKind.Drat:
                ProofFile($"{leaf.Name}.drat");
                Interlocked.Increment(ref uncheckedProofs);
                break;
            default:
                options.OnUnproved?.Invoke(leaf, problem);
                Interlocked.Increment(ref leaf.Kind == OracleLeafKind.Word ? ref onWord : ref deferred);
                break;
        }
    }

    private string ProofFile(string name) =>
        options.ProofFolder is { } folder && Path.Join(folder, name) is var path && File.Exists(path)
            ? path
            : throw new InvalidProofException(
                $"the leaf's proof is missing: {name} belongs in the folder '{Checker.ProofFolderName}' beside the certificate");
}
