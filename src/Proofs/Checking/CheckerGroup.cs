namespace Symbreak.Proofs.Checking;

/// <summary>
/// The group of a tree: all products of its generators. What every generator preserves, the whole group preserves, so the
/// checker needs no more group theory than that.
/// </summary>
internal sealed record CheckerGroup(IReadOnlyList<CheckerSymmetry> Generators)
{
    /// <summary>If the group is that of the relabellings of at most 16 points, then for each point its part.</summary>
    public int[]? PartOfPoint { get; init; }

    /// <summary>Whether a Branch must be on the first family.</summary>
    public bool OnFirstFamilyOnly { get; init; }

    /// <summary>Format 1 has no names for elements, no words and no learnt rows.</summary>
    public bool HasWords { get; init; } = true;

    public bool Fixes(Inequality row) => Generators.All(generator => generator.Image(row) == row);

    /// <summary>
    /// The row, then the new images of each row so far under each generator in turn. Each comes as soon as it is made, so a
    /// caller that stops at a limit has bounded the memory too, however many generators there are.
    /// </summary>
    public IEnumerable<Inequality> Orbit(Inequality row, CancellationToken cancellation)
    {
        HashSet<Inequality> seen = [row];
        var waiting = new Queue<Inequality>([row]);
        yield return row;
        while (waiting.TryDequeue(out var next))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var generator in Generators)
            {
                var image = generator.Image(next);
                if (!seen.Add(image))
                    continue;
                waiting.Enqueue(image);
                yield return image;
            }
        }
    }
}
