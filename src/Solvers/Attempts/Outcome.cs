using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Attempts;

/// <summary>What one tree of a run is for.</summary>
/// <param name="Enumerate">False: find a solution, or a better one than the incumbent. True: list them all.</param>
/// <param name="Optimum">When enumerating a problem with an objective, the optimum that an earlier tree proved.</param>
internal readonly record struct Goal(bool Enumerate = false, long? Optimum = null);

/// <summary>An open node, with whatever its engine needs to carry on there. Only the engine reads the state.</summary>
internal sealed record Subproblem(Node Node, byte[] State)
{
    /// <summary>In an outcome, the engine's guess at this node's share of the work of the node that was attempted.</summary>
    public double? Share { get; init; }

    public static Subproblem Root { get; } = new(Node.Root, []);
}

/// <summary>The end of an attempt: refuted (nothing open), split (open nodes), or a witness to a yes/no question.</summary>
/// <param name="Fragment">
/// The body of a certificate piece, as plain text. Empty when a witness has answered a yes/no question.
/// </param>
/// <param name="Open">One for each <c>o</c> line of the fragment, in order.</param>
/// <param name="Best">
/// The incumbent that the fragment rests on, or the witness. It must be stored no later than the fragment.
/// </param>
/// <param name="Found">
/// When enumerating, the first family of each <c>f</c> line. A class may come up more than once in a run.
/// </param>
/// <param name="Nodes">The search nodes in the fragment, not counting the open ones.</param>
internal sealed record Outcome(
    byte[] Fragment, IReadOnlyList<Subproblem> Open, Solution? Best, IReadOnlyList<Family> Found, long Nodes, long Leaves)
{
    /// <summary>The node is a leaf of a partition: its fragment leaves it to another solver.</summary>
    public bool Deferred { get; init; }

    /// <summary>A yes/no question was answered outside the tree.</summary>
    public static Outcome Witnessed(Solution witness) => new([], [], witness, [], Nodes: 1, Leaves: 1);
}

/// <param name="Lemmas">The certificate's lemma section, as plain text. Every tree of the run may cite it.</param>
/// <param name="Best">The best solution met on the way.</param>
/// <param name="Root">The root's outcome, if preparing went on to attempt it.</param>
internal sealed record Preparation(byte[] Lemmas, Solution? Best = null, Outcome? Root = null);
