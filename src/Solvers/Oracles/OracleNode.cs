using System.Security.Cryptography;
using System.Text;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Attempts;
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

    private readonly Model model;
    private readonly List<Subset> takes = [];
    private readonly bool branches;
    private long room;

    public OracleNode(Model model, Node node, OracleSettings settings, Extensions extensions)
    {
        this.model = model;
        Node = node;
        room = settings.UseSymmetry ? settings.MaxCopies : 0;
        foreach (var decision in node.Path)
            Descend(decision);
        Extension = extensions.Choose(node, plain: !settings.UseSymmetry || Side?.Kind == SideKind.Split);
        branches = Extension is { } set && CopiesOfBan(set) is not null;
        Preferred = branches && settings.SymmetryConstraints ? model.VariableOf(Extension!.Value) : null;
    }

    public Node Node { get; }

    /// <summary>The path as the certificate has it.</summary>
    public Side? Side { get; private set; }

    /// <summary>The set to fork on, if one is left.</summary>
    public Subset? Extension { get; }

    /// <summary>The extension's variable, if there are symmetry constraints.</summary>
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

    public Outcome Fork(Solution? best)
    {
        var (take, ban) = Node.Branch(Extension!.Value);
        var variable = model.VariableOf(Extension.Value);
        var fragment = branches ? $"b {variable}\no\no\n" : $"g {variable} 1\no\no\n";
        return new Outcome(Encoding.UTF8.GetBytes(fragment), [new(take, []), new(ban, [])], best, [], Nodes: 1, Leaves: 0);
    }

    /// <summary>Leaves the node to other solvers.</summary>
    public Outcome Defer(Solution? best)
    {
        var leaf = new OracleLeaf(OracleLeafKind.Deferred, Name, Side, Inequality.Trivial, Preferred);
        var line = Encoding.UTF8.GetBytes($"{LeafText.Of(leaf)}\n");
        return new Outcome(line, [], best, [], Nodes: 1, Leaves: 1) { Deferred = true };
    }

    private void Descend(Decision decision)
    {
        var variable = model.VariableOf(decision.Set);
        var copies = CopiesOfBan(decision.Set);
        Side present, absent;
        if (copies is null)
            (absent, present) = Side.Split(Side, variable, cut: 0);
        else
            (present, absent) = Side.Branch(Side, new(variable, Negated: false));
        Side = decision.Taken ? present : absent;
        room = copies is null ? 0 : decision.Taken ? room : room - copies.Value;
        if (decision.Taken)
            takes.Add(decision.Set);
    }

    /// <summary>Null if there is no room for them.</summary>
    private long? CopiesOfBan(Subset set) =>
        room > 0 && CanonicalForm.Of(model.Ground, new Family(takes.Append(set))).ClassSize is var copies && copies <= room
            ? copies
            : null;
}
