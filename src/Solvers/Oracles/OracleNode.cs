using System.Security.Cryptography;
using System.Text;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Bans;
using Symbreak.Solvers.Certificates;

namespace Symbreak.Solvers.Oracles;

/// <summary>
/// A node with the orbit work done that an attempt needs. Its path is all its state, as a black box leaves no bounds.
/// Forks are Branches until one would bring the bans' copies past the limit, and ordinary splits from there down.
/// </summary>
internal sealed class OracleNode
{
    private const int LongestPathInName = 64;
    private const int HashBytesInName = 16;

    private readonly OracleTree tree;
    private readonly CancellationToken cancellation;
    private readonly List<CheckerLiteral> takes = [];
    private readonly bool branches;
    private long room;

    public OracleNode(Node node, OracleSettings settings, Extensions extensions, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        tree = extensions.Tree;
        Node = node;
        room = tree.Room;
        foreach (var decision in node.Path)
            Descend(Choice.Of(decision, tree.Model));
        Extension = extensions.Choose(node, Side, plain: !settings.UseSymmetry || Side?.Kind == SideKind.Split);
        branches = Extension is { } variable && CopiesOfBan(variable) is not null;
        Preferred = branches && settings.SymmetryConstraints ? Extension : null;
    }

    public Node Node { get; }

    /// <summary>The path as the certificate has it.</summary>
    public Side? Side { get; private set; }

    /// <summary>The variable to fork on, if one is left.</summary>
    public int? Extension { get; }

    /// <summary>The extension, if there are symmetry constraints.</summary>
    public int? Preferred { get; }

    /// <summary>Spells the path, with t for a take and b for a ban. Only a hash tells very long ones apart.</summary>
    public string Name
    {
        get
        {
            var path = string.Concat(Node.Path.Select(decision => decision.Taken ? 't' : 'b'));
            if (path.Length <= LongestPathInName)
                return path.Length == 0 ? "root" : path;
            var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(path)), 0, HashBytesInName);
            return $"{path[..LongestPathInName]}-{hash}";
        }
    }

    public NodeProblem ProblemWith(Inequality goal, int? preferred) => new(tree.Copies, Side, goal, preferred);

    public Outcome Fork(Solution? best)
    {
        var variable = Extension!.Value;
        var fragment = branches ? $"b {variable}\no\no\n" : $"g {variable} 1\no\no\n";
        return new Outcome(Encoding.UTF8.GetBytes(fragment), [Child(true), Child(false)], best, [], Nodes: 1, Leaves: 0);

        Subproblem Child(bool taken) =>
            new(new Node(Node.Path.Add(new Choice(Literal.Of(variable, negative: false), taken).ToDecision(tree.Model))), []);
    }

    /// <summary>Leaves the node to other solvers.</summary>
    public Outcome Defer(Solution? best)
    {
        var leaf = new OracleLeaf(OracleLeafKind.Deferred, Name, Side, Inequality.Trivial, Preferred);
        var line = Encoding.UTF8.GetBytes($"{LeafText.Of(leaf)}\n");
        return new Outcome(line, [], best, [], Nodes: 1, Leaves: 1) { Deferred = true };
    }

    private void Descend(Choice choice)
    {
        var literal = new CheckerLiteral(choice.Literal.Variable, Negated: false);
        var copies = CopiesOfBan(literal.Variable);
        Side present, absent;
        if (copies is null)
            (absent, present) = Side.Split(Side, literal.Variable, cut: 0);
        else
            (present, absent) = Side.Branch(Side, literal);
        Side = choice.Taken ? present : absent;
        room = copies is null ? 0 : choice.Taken ? room : room - copies.Value;
        if (choice.Taken)
            takes.Add(literal);
    }

    /// <summary>Null if there is no room for them, or no Branch may be on the variable.</summary>
    private long? CopiesOfBan(int variable) => room > 0 && tree.MayBranchOn(variable)
        ? tree.Copies.Count(takes.Append(new CheckerLiteral(variable, Negated: false)), room, cancellation)
        : null;
}
