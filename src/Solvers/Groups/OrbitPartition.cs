namespace Symbreak.Solvers.Groups;

/// <summary>The orbits of all literals under some symmetries.</summary>
internal sealed class OrbitPartition
{
    private readonly int[] least;
    private readonly int[] sizes;

    public OrbitPartition(int literals, IReadOnlyList<Symmetry> generators)
    {
        least = new int[literals];
        sizes = new int[literals];
        Array.Fill(least, -1);
        var waiting = new Stack<int>();
        for (var first = 0; first < literals; first++)
        {
            if (least[first] >= 0)
                continue;
            least[first] = first;
            waiting.Push(first);
            for (; waiting.TryPop(out var literal); sizes[first]++)
            {
                for (var i = 0; i < generators.Count; i++)
                {
                    var image = generators[i].Images[literal];
                    if (least[image] < 0)
                        waiting.Push(image);
                    least[image] = first;
                }
            }
        }
    }

    /// <summary>The least literal of the orbit, which names it.</summary>
    public int LeastOf(int literal) => least[literal];

    public int SizeOf(int literal) => sizes[least[literal]];
}
