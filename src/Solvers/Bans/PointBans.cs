using System.Numerics;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Bans;

/// <summary>
/// The bans under the relabellings of at most 16 points. An embedding is one machine word, which the vector kernels apply to
/// many sets at once, and it stands for all that differ from it inside the cells that its prefix cuts out.
/// </summary>
internal sealed class PointBans : IBanPropagator
{
    /// <summary>The watches of all levels together, as a multiple of a level's embeddings.</summary>
    private const int WatchesPerEmbedding = 16;

    private readonly Model model;
    private readonly Dictionary<(VariableKind, string), int[]> variablesBySet = [];
    private readonly Domains domains;
    private readonly ProofLog log;
    private readonly int capacity;
    private readonly List<Level> levels = [];
    private readonly List<Level> embeddingTrail = [];
    private readonly List<Watch> watches = [];
    private readonly int[] lastWatch;
    private readonly Stack<(int Level, Permutation Embedding)> fresh = new();
    private readonly ushort[] images;
    private int takes;
    private int processed;

    public PointBans(Model model, GroundSet ground, Domains domains, ProofLog log, int capacity)
    {
        this.model = model;
        this.domains = domains;
        this.log = log;
        this.capacity = capacity;
        lastWatch = new int[domains.Truth.Length];
        Array.Fill(lastWatch, -1);
        images = new ushort[1 << ground.Size];
        var parts = CellOrbit.Refine(ground.Parts.AsSpan(), default);
        levels.Add(new Level { Cells = parts, Embeddings = { Permutation.Identity } });
    }

    public List<Choice> Path { get; } = [];

    public BanMark Here => new(Path.Count, embeddingTrail.Count, watches.Count, processed);

    public bool CanBranchOn(int variable) => model.Variables[variable].Index.Length <= 1;

    public bool Add(Choice choice)
    {
        var (level, variable) = (levels[takes], choice.Literal.Variable);
        var step = new Step(
            Path.Count, VariablesBySet(variable), choice.Literal.IsNegative, new CellOrbit(level.Cells, SetOf(variable)));
        Path.Add(choice);
        if (!choice.Taken)
        {
            level.Bans.Add(step);
            return level.Embeddings.TrueForAll(embedding => Apply(step, embedding));
        }

        level.Take = step;
        if (++takes == levels.Count)
            levels.Add(new Level());
        levels[takes].Cells = CellOrbit.Refine(level.Cells, SetOf(variable));
        foreach (var embedding in level.Embeddings)
            Extend(takes - 1, embedding);
        return true;
    }

    public bool Replay(IEnumerable<Choice> path) => path.All(choice => Add(choice) && Run());

    public void PrepareToBranch()
    {
    }

    public float OrbitSize(Literal literal)
    {
        float size = 1;
        foreach (var cell in levels[takes].Cells)
        {
            var inside = BitOperations.PopCount((uint)(SetOf(literal.Variable).Bits & cell.Bits));
            for (var i = 0; i < inside; i++)
                size = size * (cell.Size - i) / (i + 1);
        }

        return size;
    }

    public int OrbitOf(Literal literal)
    {
        int set = SetOf(literal.Variable).Bits;
        foreach (var cell in levels[takes].Cells)
        {
            var rest = (int)cell.Bits;
            for (var i = BitOperations.PopCount((uint)(set & cell.Bits)); i > 0; i--)
                rest &= rest - 1;
            set = (set | cell.Bits) & ~rest;
        }

        return Literal.Of(VariablesBySet(literal.Variable)[set], literal.IsNegative).Code;
    }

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

    public void Undo(BanMark mark)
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
            var literal = Literal.Of(ban.Variables[sets[i]], ban.Absent);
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
            var literal = Literal.Of(take.Variables[sets[i]], take.Absent);
            var truth = domains.Truth[literal.Code];
            if (truth > 0)
            {
                Keep(level + 1, embedding.After(take.Orbit.Relabelling(i)));
            }
            else if (truth == 0 && watches.Count < WatchesPerEmbedding * capacity)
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

    private Span<ushort> ImagesOf(Step step, Permutation embedding)
    {
        var result = images.AsSpan(0, step.Orbit.Sets.Length);
        Relabel.Apply(embedding, step.Orbit.Sets, result);
        return result;
    }

    private Subset SetOf(int variable) => model.Variables[variable].Index is [var set] ? set : default;

    /// <summary>The variables that this one may be relabelled to, by their sets. One with no index stands alone.</summary>
    private int[] VariablesBySet(int variable)
    {
        var own = model.Variables[variable];
        if (own.Index.IsEmpty)
            return [variable];
        if (variablesBySet.TryGetValue((own.Kind, own.Symbol), out var table))
            return table;
        table = variablesBySet[(own.Kind, own.Symbol)] = new int[images.Length];
        foreach (var (v, other) in model.Variables.Index())
        {
            if (other.Kind == own.Kind && other.Symbol == own.Symbol && other.Index is [var set])
                table[set.Bits] = v;
        }

        return table;
    }

    private readonly record struct Step(int Depth, int[] Variables, bool Absent, CellOrbit Orbit);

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
