using Symbreak.Isomorphism;

namespace Symbreak.Solvers.Search;

/// <summary>
/// Propagates the bans without listing their copies. Every ban is a prefix of the one chain of takes plus a set, so it is
/// enough to know the embeddings of each prefix into the literals that are true. Going down the tree, literals only
/// become true, so embeddings are kept and not sought again: each applies its level's bans once, when it appears, and
/// watches the free literals that would extend it. An embedding stands for all that differ from it inside the cells
/// that its prefix cuts out. A level holds a limited number; one that is skipped costs nodes, never soundness.
/// </summary>
internal sealed class BanPropagator
{
    private readonly Instance instance;
    private readonly Domains domains;
    private readonly ProofLog log;
    private readonly int capacity;
    private readonly List<Level> levels = [];
    private readonly List<Level> embeddingTrail = [];
    private readonly List<Watch> watches = [];
    private readonly int[] lastWatch;
    private readonly Stack<(int Level, Permutation Embedding)> fresh = new();
    private readonly Subset[] images;
    private int takes;
    private int processed;

    public BanPropagator(Instance instance, Domains domains, ProofLog log, int capacity)
    {
        (this.instance, this.domains, this.log, this.capacity) = (instance, domains, log, capacity);
        lastWatch = new int[domains.Truth.Length];
        Array.Fill(lastWatch, -1);
        images = new Subset[1 << instance.Ground.Size];
        var parts = CellOrbit.Refine(instance.Ground.Parts.AsSpan(), default);
        levels.Add(new Level { Cells = parts, Embeddings = { Permutation.Identity } });
    }

    public List<Decision> Path { get; } = [];

    /// <summary>The classes of two or more points that the takes do not tell apart.</summary>
    public Subset[] Cells => levels[takes].Cells;

    public Mark Here => new(Path.Count, embeddingTrail.Count, watches.Count, processed);

    /// <summary>Adds a decision whose literal is already assigned. False refutes the node.</summary>
    public bool Add(Decision decision)
    {
        var level = levels[takes];
        var step = new Step(Path.Count, decision.Absent, new CellOrbit(level.Cells, decision.Set));
        Path.Add(decision);
        if (!decision.Taken)
        {
            level.Bans.Add(step);
            return level.Embeddings.TrueForAll(embedding => Apply(step, embedding));
        }

        level.Take = step;
        if (++takes == levels.Count)
            levels.Add(new Level());
        levels[takes].Cells = CellOrbit.Refine(level.Cells, decision.Set);
        foreach (var embedding in level.Embeddings)
            Extend(takes - 1, embedding);
        return true;
    }

    /// <summary>Catches up with the trail. False refutes the node.</summary>
    public bool Run()
    {
        while (true)
        {
            while (fresh.TryPop(out var next))
            {
                foreach (var ban in levels[next.Level].Bans)
                {
                    if (!Apply(ban, next.Embedding))
                        return false;
                }

                if (next.Level < takes)
                    Extend(next.Level, next.Embedding);
            }

            if (processed == domains.Trail.Count)
                return true;
            for (var w = lastWatch[domains.Trail[processed++].Bound.Code]; w >= 0; w = watches[w].Previous)
                Keep(watches[w].Level, watches[w].Embedding);
        }
    }

    public void Undo(Mark mark)
    {
        fresh.Clear();
        processed = mark.Processed;
        for (var w = watches.Count - 1; w >= mark.Watches; w--)
            lastWatch[watches[w].Literal.Code] = watches[w].Previous;
        watches.RemoveRange(mark.Watches, watches.Count - mark.Watches);
        for (var e = mark.Embeddings; e < embeddingTrail.Count; e++)
            embeddingTrail[e].Embeddings.RemoveAt(embeddingTrail[e].Embeddings.Count - 1);
        embeddingTrail.RemoveRange(mark.Embeddings, embeddingTrail.Count - mark.Embeddings);
        for (; Path.Count > mark.Depth; Path.RemoveAt(Path.Count - 1))
        {
            if (Path[^1].Taken)
                takes--;
            else
                levels[takes].Bans.RemoveAt(levels[takes].Bans.Count - 1);
        }
    }

    private bool Apply(Step ban, Permutation embedding)
    {
        var sets = ImagesOf(ban, embedding);
        for (var i = 0; i < sets.Length; i++)
        {
            var literal = Literal.Of(instance.Model.VariableOf(sets[i]), ban.Absent);
            var truth = domains.Truth[literal.Code];
            if (truth < 0)
                continue;
            log.UseBan(ban.Depth, embedding.After(ban.Orbit.Relabelling(i)));
            if (truth > 0)
                return false;
            domains.Assign(!literal);
        }

        return true;
    }

    private void Extend(int level, Permutation embedding)
    {
        var take = levels[level].Take;
        var sets = ImagesOf(take, embedding);
        for (var i = 0; i < sets.Length && levels[level + 1].Embeddings.Count < capacity; i++)
        {
            var literal = Literal.Of(instance.Model.VariableOf(sets[i]), take.Absent);
            var truth = domains.Truth[literal.Code];
            if (truth > 0)
            {
                Keep(level + 1, embedding.After(take.Orbit.Relabelling(i)));
            }
            else if (truth == 0 && watches.Count < 16 * capacity)
            {
                watches.Add(new Watch(literal, lastWatch[literal.Code], level + 1, embedding.After(take.Orbit.Relabelling(i))));
                lastWatch[literal.Code] = watches.Count - 1;
            }
        }
    }

    private void Keep(int level, Permutation embedding)
    {
        if (levels[level].Embeddings.Count == capacity)
            return;
        levels[level].Embeddings.Add(embedding);
        embeddingTrail.Add(levels[level]);
        fresh.Push((level, embedding));
    }

    private Span<Subset> ImagesOf(Step step, Permutation embedding)
    {
        var result = images.AsSpan(0, step.Orbit.Sets.Length);
        Relabel.Apply(embedding, step.Orbit.Sets, result);
        return result;
    }

    internal readonly record struct Mark(int Depth, int Embeddings, int Watches, int Processed);

    private readonly record struct Step(int Depth, bool Absent, CellOrbit Orbit);

    /// <summary>An embedding that joins its level once the literal is true.</summary>
    private readonly record struct Watch(Literal Literal, int Previous, int Level, Permutation Embedding);

    /// <summary>A prefix of the chain of takes.</summary>
    private sealed class Level
    {
        public Subset[] Cells { get; set; } = [];

        public List<Permutation> Embeddings { get; } = [];

        public List<Step> Bans { get; } = [];

        /// <summary>The next take, if the chain goes on.</summary>
        public Step Take { get; set; }
    }
}
