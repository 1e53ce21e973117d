using System.Runtime.CompilerServices;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Bans;

/// <summary>
/// The bans under any group. Each prefix of the takes has its stabiliser as a <em>set</em>, and one embedding for each copy
/// of that set, where a stabiliser of the sequence would need one for each of its orderings. A copy of the next prefix is a
/// copy of this one plus an image of the next take's orbit; those that are the next prefix itself give the elements that its
/// stabiliser has beyond the take's (the ladder game of Schmalz, 1990). An embedding is a short word of elements, one from
/// each level, and is applied only to the literals at hand.
/// </summary>
internal sealed class LiteralBans : IBanPropagator
{
    /// <summary>The watches of all levels together, as a multiple of a level's embeddings.</summary>
    private const int WatchesPerEmbedding = 32;

    private readonly Domains domains;
    private readonly ProofLog log;
    private readonly int capacity;
    private readonly List<Level> levels = [];
    private readonly List<Level> embeddingTrail = [];
    private readonly List<Watch> watches = [];
    private readonly int[] lastWatch;
    private readonly Stack<(int Level, Embedding Embedding)> fresh = new();
    private readonly int[] images;
    private readonly List<Letter> word = [];
    private readonly Random random = new(1);

    /// <summary>The true literals whose watches have been visited. Embeddings use no others.</summary>
    private readonly bool[] isSeen;
    private readonly List<int> seenTrail = [];

    /// <summary>The last take, while the level after it is unbuilt. Most nodes are refuted before they need it.</summary>
    private Literal? unbuilt;
    private int processed;

    public LiteralBans(Group group, Domains domains, ProofLog log, int capacity)
    {
        this.domains = domains;
        this.log = log;
        this.capacity = capacity;
        lastWatch = new int[domains.Truth.Length];
        Array.Fill(lastWatch, -1);
        images = new int[lastWatch.Length];
        isSeen = new bool[lastWatch.Length];
        levels.Add(new Level { Stabiliser = group, Embeddings = { default } });
    }

    public List<Choice> Path { get; } = [];

    public BanMark Here => new(Path.Count, embeddingTrail.Count, watches.Count, processed, levels.Count, seenTrail.Count);

    public bool CanBranchOn(int variable) => true;

    public bool Add(Choice choice)
    {
        PrepareToBranch();
        Path.Add(choice);
        if (choice.Taken)
        {
            unbuilt = choice.Literal;
            return true;
        }

        var level = levels[^1];
        var ban = new Ban(Path.Count - 1, level.Stabiliser.OrbitOf(choice.Literal.Code));
        level.Bans.Add(ban);
        return level.Embeddings.TrueForAll(embedding => Apply(ban, embedding));
    }

    // Seeing the takes alone at first keeps the levels from filling up before the stabilisers are known.
    public bool Replay(IEnumerable<Choice> path) => path.All(choice =>
    {
        if (!Add(choice))
            return false;
        if (choice.Taken)
            See(choice.Literal.Code);
        return ApplyFresh();
    });

    public bool Run()
    {
        while (ApplyFresh())
        {
            if (processed == domains.Trail.Count)
                return true;
            See(domains.Trail[processed++].Bound.Code);
        }

        return false;
    }

    public void PrepareToBranch()
    {
        if (unbuilt is not { } take)
            return;
        unbuilt = null;
        var (level, next) = (levels[^1], new Level());
        var orbit = level.Stabiliser.OrbitOf(take.Code);
        level.Take = new Transversal(orbit);
        levels.Add(next);
        Keep(levels.Count - 1, level.Embeddings[0], 0, take.Code);
        var own = next.Embeddings[0].Hash;
        var fixing = level.Stabiliser.Stabiliser(orbit, random);
        next.Stabiliser = fixing;
        foreach (var embedding in level.Embeddings)
        {
            var literals = ImagesOf(orbit, embedding);
            for (var place = 0; place < literals.Length; place++)
            {
                if (embedding.Hash + Scramble.Of(literals[place]) == own && literals[place] != take.Code)
                    next.Stabiliser = Enlarge(next.Stabiliser, fixing, take, embedding, orbit, place, literals[place]);
            }

            Extend(levels.Count - 2, embedding, literals);
        }

        // The new level has no bans and no take yet, so its embeddings have nothing to do.
        fresh.Clear();
    }

    public float OrbitSize(Literal literal) =>
        levels[^1].Stabiliser is { IsTrivial: false } group ? group.Orbits.SizeOf(literal.Code) : 1;

    public int OrbitOf(Literal literal) =>
        levels[^1].Stabiliser is { IsTrivial: false } group ? group.Orbits.LeastOf(literal.Code) : literal.Code;

    public void Undo(BanMark mark)
    {
        fresh.Clear();
        unbuilt = null;
        processed = mark.Processed;
        for (var w = watches.Count - 1; w >= mark.Watches; w--)
            lastWatch[watches[w].Literal] = watches[w].Previous;
        watches.RemoveRange(mark.Watches, watches.Count - mark.Watches);
        for (var s = mark.Seen; s < seenTrail.Count; s++)
            isSeen[seenTrail[s]] = false;
        seenTrail.RemoveRange(mark.Seen, seenTrail.Count - mark.Seen);
        for (var e = mark.Embeddings; e < embeddingTrail.Count; e++)
            embeddingTrail[e].RemoveLast();
        embeddingTrail.RemoveRange(mark.Embeddings, embeddingTrail.Count - mark.Embeddings);
        levels.RemoveRange(mark.Levels, levels.Count - mark.Levels);
        while (levels[^1].Bans is [.., var last] && last.Depth >= mark.Depth)
            levels[^1].Bans.RemoveAt(levels[^1].Bans.Count - 1);
        Path.RemoveRange(mark.Depth, Path.Count - mark.Depth);
    }

    /// <summary>Adds the element that sends the take to another one, unless the group already does.</summary>
    private Group Enlarge(Group group, Group fixing, Literal take, Embedding embedding, Orbit orbit, int place, int other)
    {
        if (group != fixing && group.OrbitOf(take.Code).PlaceOf(other) >= 0)
            return group;
        return new Group(take.Code, [.. group.Generators, Symmetry.Product(WordOf(orbit, place, embedding))], fixing);
    }

    private void See(int literal)
    {
        if (isSeen[literal])
            return;
        isSeen[literal] = true;
        seenTrail.Add(literal);
        for (var w = lastWatch[literal]; w >= 0; w = watches[w].Previous)
            Keep(watches[w].Level, watches[w].Before, watches[w].Place, literal);
    }

    private bool ApplyFresh()
    {
        while (fresh.TryPop(out var next))
        {
            var level = levels[next.Level];
            foreach (var ban in level.Bans)
            {
                if (!Apply(ban, next.Embedding))
                    return false;
            }

            if (next.Level + 1 < levels.Count)
                Extend(next.Level, next.Embedding, ImagesOf(level.Take!.Orbit, next.Embedding));
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Apply(Ban ban, Embedding embedding)
    {
        var literals = ImagesOf(ban.Orbit, embedding);
        for (var place = 0; place < literals.Length; place++)
        {
            var truth = domains.Truth[literals[place]];
            if (truth < 0)
                continue;
            log.UseBan(ban.Depth, WordOf(ban.Orbit, place, embedding));
            if (truth > 0)
                return false;
            domains.Assign(!new Literal(literals[place]));
        }

        return true;
    }

    /// <param name="literals">The embedding's images of the orbit of its level's take.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int level, Embedding embedding, ReadOnlySpan<int> literals)
    {
        for (var place = 0; place < literals.Length && levels[level + 1].Embeddings.Count < capacity; place++)
        {
            var literal = literals[place];
            if (isSeen[literal])
            {
                Keep(level + 1, embedding, place, literal);
            }
            else if (domains.Truth[literal] >= 0 && watches.Count < WatchesPerEmbedding * capacity)
            {
                watches.Add(new Watch(embedding, literal, lastWatch[literal], level + 1, place));
                lastWatch[literal] = watches.Count - 1;
            }
        }
    }

    /// <summary>Extends an embedding of the level before by a true literal, its image of this place of the orbit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int number, Embedding before, int place, int literal)
    {
        var (level, take) = (levels[number], levels[number - 1].Take!);
        var hash = before.Hash + Scramble.Of(literal);
        if (level.Embeddings.Count >= capacity || !take.HasRoomFor(place) || !level.Copies.Add(hash))
            return;
        var embedding = new Embedding(place == 0 ? before.Word : new Link(take[place], before.Word), hash);
        level.Embeddings.Add(embedding);
        embeddingTrail.Add(level);
        fresh.Push((number, embedding));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> ImagesOf(Orbit orbit, Embedding embedding)
    {
        var literals = orbit.Literals;
        var result = images.AsSpan(0, literals.Length);
        for (var link = embedding.Word; link is not null; link = link.Rest)
        {
            var map = link.First.Images;
            for (var i = 0; i < result.Length; i++)
                result[i] = map[literals[i]];
            literals = result;
        }

        return literals;
    }

    /// <summary>The way to this place of an orbit, and then the embedding. Valid until the next call.</summary>
    private List<Letter> WordOf(Orbit orbit, int place, Embedding embedding)
    {
        word.Clear();
        orbit.AppendWayTo(place, word);
        for (var link = embedding.Word; link is not null; link = link.Rest)
            word.Add(new Letter(link.First));
        return word;
    }

    private readonly record struct Ban(int Depth, Orbit Orbit);

    /// <param name="Word">Null for the identity.</param>
    /// <param name="Hash">Of the copy of the prefix.</param>
    private readonly record struct Embedding(Link? Word, ulong Hash);

    /// <summary>An embedding that grows into the given level once the literal is true.</summary>
    private readonly record struct Watch(Embedding Before, int Literal, int Previous, int Level, int Place);

    private sealed class Link(Symmetry first, Link? rest)
    {
        public Symmetry First { get; } = first;

        public Link? Rest { get; } = rest;
    }

    /// <summary>A prefix of the chain of takes.</summary>
    private sealed class Level
    {
        public Group Stabiliser { get; set; } = Group.Trivial;

        /// <summary>The identity comes first.</summary>
        public List<Embedding> Embeddings { get; } = [];

        public HashSet<ulong> Copies { get; } = [];

        public List<Ban> Bans { get; } = [];

        /// <summary>The next take, if the chain goes on.</summary>
        public Transversal? Take { get; set; }

        public void RemoveLast()
        {
            Copies.Remove(Embeddings[^1].Hash);
            Embeddings.RemoveAt(Embeddings.Count - 1);
        }
    }
}
