using System.Globalization;
using Symbreak.Actors.Storage;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Solvers.Certificates;
using Symbreak.Solvers.Oracles;
using Symbreak.Solvers.Processes;

namespace Symbreak.Actors.Runs;

/// <summary>
/// The certificate of a stopped partition, in which each node that is still open is left to other solvers. The journal is
/// only read, so the run can still be carried on.
/// </summary>
internal sealed class PartitionSoFar(OpenRun run, Problem problem, OracleEngine engine, CancellationToken cancellation)
{
    private const long Root = 0;

    public RunResult Certify(RunSettings settings)
    {
        var path = run.Folder.PathOf("so-far.gz");
        var health = new JournalHealth(run.Store.Database, settings.Patience, settings.Log);
        var options = new CheckOptions { Compiled = problem, DratChecker = DratTrim.Find(), Cancellation = cancellation };
        var verdict = Check(vetProofs: false);
        if (verdict.Status == VerdictStatus.Invalid)
            verdict = Check(vetProofs: true);
        return verdict.Status == VerdictStatus.Invalid
            ? throw new RunFailedException($"The partition so far does not check: {verdict.Cause}")
            : RunResult.Of(verdict, path);

        Verdict Check(bool vetProofs)
        {
            health.Retry(() => Assemble(path, vetProofs), cancellation);
            return Checker.Check(path, options);
        }
    }

    private static string NameOf(long node) => node.ToString(CultureInfo.InvariantCulture);

    private Node NodeOf(long node) => run.Store.SubproblemOf(node).Node;

    /// <param name="vetProofs">Checks each leaf's proof, and leaves the node open if it fails.</param>
    private void Assemble(string path, bool vetProofs)
    {
        using var file = File.Create(path);
        var best = run.Store.Best()?.Solution;
        var goal = best is not null && problem.Model.Objective is { } objective
            ? Inequality.Beating(objective, objective.ValueAt(best.Values.AsSpan()))
            : Inequality.Trivial;
        var lemmas = run.Store.Lemmas() ?? [];
        var tree = engine.TreeOf(lemmas, lists: false);
        var writer = new CertificateWriter(file, problem, new Claim(best, Enumeration: false), lemmas, cancellation);
        Dictionary<long, (long? Parent, int Leaf)> open = new() { [Root] = (null, 0) };
        foreach (var (settled, parent, leaf) in run.Store.Tree())
        {
            var fragment = run.Store.FragmentOf(settled.Attempt);
            if (vetProofs && engine.FaultInProof(tree, NodeOf(settled.Node), fragment, goal, cancellation) is not null)
                continue;
            Write(settled.Node, parent, leaf, fragment);
            open.Remove(settled.Node);
            foreach (var (index, child) in settled.Children.Index())
                open[child] = (settled.Node, index);
        }

        foreach (var (node, (parent, leaf)) in open)
            Write(node, parent, leaf, CertificateWriter.Compress(engine.Deferral(tree, NodeOf(node), cancellation)));
        writer.Finish();

        void Write(long node, long? parent, int leaf, byte[] fragment)
        {
            cancellation.ThrowIfCancellationRequested();
            if (parent is { } continued)
                writer.WritePiece(NameOf(node), NameOf(continued), leaf, fragment);
            else
                writer.WriteRoot(NameOf(node), fragment);
        }
    }
}
