using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>Reads the copies of bans that the steps <c>u</c> and <c>c</c> of one piece cite.</summary>
internal sealed class BanCopies(Theory theory, CheckerGroup group)
{
    private readonly List<CheckerLiteral> literals = [];

    public NamedSymmetries Names { get; } = new(group, theory.Variables.Length);

    /// <summary>Reads the rest of the line.</summary>
    /// <returns>The images of the ban's own literal and then of the takes above it, valid until the next call.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<CheckerLiteral> Read(char letter, ref Words words, List<Side> path, out Side ban)
    {
        var entry = words.Natural();
        if (entry >= path.Count || path[(int)entry].Kind != SideKind.Ban)
            throw words.Invalid($"entry {entry} of this node's path is not a ban");
        ban = path[(int)entry];
        literals.Clear();
        for (var side = ban; side is not null; side = side.TakeAbove)
            literals.Add(side.Literal);
        var copy = CollectionsMarshal.AsSpan(literals);
        if (letter == 'u')
            Relabel(ref words, copy);
        else
            ApplyWord(ref words, copy);
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relabel(ref Words words, Span<CheckerLiteral> copy)
    {
        var partOfPoint = group.PartOfPoint
            ?? throw words.Invalid("the tree's group is not that of the relabellings of at most 16 points");
        var relabelling = Relabelling.Parse(words.Word(), partOfPoint);
        foreach (ref var literal in copy)
            literal = theory.Image(literal, relabelling);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyWord(ref Words words, Span<CheckerLiteral> copy)
    {
        if (!group.HasWords)
            throw words.Invalid("format 1 has no words");
        while (words.HasMore)
        {
            var element = Names.Read(ref words);
            foreach (ref var literal in copy)
                literal = element.Image(literal);
        }
    }
}
