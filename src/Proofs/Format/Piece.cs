namespace Symbreak.Proofs.Format;

/// <summary>One block of a tree: its root, or what continues an open leaf of an earlier piece.</summary>
/// <param name="Continues">The parent's name and the number of its open leaf, from 0. Null at a root.</param>
internal sealed record Piece(string Name, (string Parent, int Leaf)? Continues, Block Block)
{
    /// <summary>The cursor at the first line of the body.</summary>
    public Words Body => new(Block.Text[(Block.Text.IndexOf((byte)'\n') + 1)..], Block.Words.Line + 1);

    /// <summary>How many open leaves the body has, if it is well formed.</summary>
    public int OpenLeaves => Block.Text.Count("\no"u8);

    public static Piece Read(Block block)
    {
        var words = block.Words;
        var isRoot = words.Starts("tree"u8);
        if (!isRoot)
            words.Expect("piece"u8);
        var piece = new Piece(words.Text(), isRoot ? null : (words.Text(), words.Below(int.MaxValue, "open leaf")), block);
        words.EndLine();
        return piece;
    }
}
