using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Bans;

/// <summary>A state of a ban propagator: the lengths of its path and its trails.</summary>
internal readonly record struct BanMark(int Depth, int Embeddings, int Watches, int Processed, int Levels = 0, int Seen = 0);

/// <summary>
/// Propagates the bans without listing their copies. Every ban is a prefix of the one chain of takes plus a literal, so it is
/// enough to know the embeddings of each prefix into the literals that are true. Going down the tree, literals only become
/// true, so embeddings are kept and not sought again: each applies its level's bans once, when it appears, and watches the
/// free literals that would extend it. A level holds a limited number; one that is skipped costs nodes, never soundness.
/// </summary>
internal interface IBanPropagator
{
    List<Choice> Path { get; }

    BanMark Here { get; }

    /// <summary>Whether this propagator can follow a Branch on the 0/1 variable.</summary>
    bool CanBranchOn(int variable);

    /// <summary>Adds a choice whose literal is already assigned. False refutes the node.</summary>
    bool Add(Choice choice);

    /// <summary>At the root, with the bounds of an open node restored, adds that node's path. False refutes it.</summary>
    bool Replay(IEnumerable<Choice> path);

    /// <summary>Catches up with the trail. False refutes the node.</summary>
    bool Run();

    /// <summary>Call at a node that stays open, before its fork is chosen and its mark taken.</summary>
    void PrepareToBranch();

    /// <summary>How many literals the takes do not tell apart from this one, all of which its ban rules out.</summary>
    float OrbitSize(Literal literal);

    /// <summary>A number that those literals share, and no other.</summary>
    int OrbitOf(Literal literal);

    void Undo(BanMark mark);
}
