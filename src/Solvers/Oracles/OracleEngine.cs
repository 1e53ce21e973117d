using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Processes;

namespace Symbreak.Solvers.Oracles;

/// <summary>The paper's procedure as an engine: ask a black box about each node, and Branch when it runs out of time.</summary>
internal sealed class OracleEngine : IEngine
{
    private readonly Problem problem;
    private readonly IOracle oracle;
    private readonly OracleFiles files;
    private readonly LeafProofs proofs;
    private readonly Lock gate = new();
    private readonly OracleTree listing;
    private (byte[] Lemmas, OracleTree Tree)? improving;

    /// <param name="dratChecker">Null for the drat-trim on PATH, if there is one.</param>
    /// <exception cref="ProblemException">The settings do not fit the problem.</exception>
    public OracleEngine(
        Problem problem, IOracle oracle, OracleSettings settings, OracleFiles files, IDratChecker? dratChecker = null)
    {
        settings.Validate(problem.Model);
        this.problem = problem;
        this.oracle = oracle;
        this.files = files;
        Settings = settings;
        proofs = new LeafProofs(files, dratChecker ?? DratTrim.Find());
        listing = new OracleTree(ModelGroup.Relabellings(problem.Model), settings, lists: true, problem.IsInvarianceAssumed);
    }

    public OracleSettings Settings { get; }

    /// <summary>Finds the group. A black box has no lemmas, so its generators are all that the section holds.</summary>
    public Preparation Prepare(Goal goal, IAttemptControl control) => new(
        !Settings.UseSymmetry ? ModelGroup.None(problem.Model).Text
        : goal.Enumerate || !Settings.FindSymmetries ? []
        : ModelGroup.Find(problem.Model, problem.IsInvarianceAssumed, control.Stopping).Text);

    public IWorker CreateWorker(byte[] lemmas) =>
        new OracleWorker(problem, goal => TreeOf(lemmas, goal.Enumerate), oracle, Settings, files, proofs);

    /// <summary>The fragment that leaves a node of a partition to other solvers.</summary>
    public byte[] Deferral(OracleTree tree, Node node, CancellationToken cancellation) =>
        Examine(tree, node, cancellation).Defer(best: null).Fragment;

    /// <summary>What is wrong with the proof that a stored fragment names, if anything. Safe on any thread.</summary>
    /// <param name="fragment">Compressed.</param>
    /// <param name="goal">The goal of the node's tree.</param>
    public ProofFault? FaultInProof(
        OracleTree tree, Node node, byte[] fragment, Inequality goal, CancellationToken cancellation) =>
        proofs.FaultIn(fragment, () => Examine(tree, node, cancellation), goal, cancellation);

    /// <summary>The tree that a stored section of lemmas gives, built once for all of a host's workers.</summary>
    public OracleTree TreeOf(byte[] lemmas, bool lists)
    {
        if (lists)
            return listing;
        lock (gate)
        {
            if (improving is { } known && known.Lemmas.AsSpan().SequenceEqual(lemmas))
                return known.Tree;

            // The plain calculus has no Branch, but orders its splits as the paper does, by the relabellings.
            var group = Settings.UseSymmetry ? ModelGroup.Read(problem.Model, lemmas) : listing.Group;
            improving = (lemmas, new OracleTree(group, Settings, lists: false, problem.IsInvarianceAssumed));
            return improving.Value.Tree;
        }
    }

    private OracleNode Examine(OracleTree tree, Node node, CancellationToken cancellation) =>
        new(node, Settings, new Extensions(tree, Settings), cancellation);
}
