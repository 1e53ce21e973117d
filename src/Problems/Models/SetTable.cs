using Symbreak.Isomorphism;

namespace Symbreak.Problems.Models;

/// <summary>The variable of each set that a family may hold: an array up to 16 points, and a dictionary beyond.</summary>
internal sealed class SetTable
{
    public const int NoVariable = -1;

    private readonly int[] narrow = [];
    private readonly Dictionary<Subset, int> wide = [];

    public SetTable(GroundSet ground)
    {
        if (ground.IsWide)
            return;
        narrow = new int[1 << ground.Size];
        Array.Fill(narrow, NoVariable);
    }

    /// <summary>How many sets have a variable.</summary>
    public int Count { get; private set; }

    public int this[ulong set] =>
        set < (ulong)narrow.Length ? narrow[set] : wide.GetValueOrDefault(Subset.OfMask(set), NoVariable);

    public void Add(ulong set, int variable)
    {
        if (set < (ulong)narrow.Length)
            narrow[set] = variable;
        else
            wide[Subset.OfMask(set)] = variable;
        Count++;
    }
}
