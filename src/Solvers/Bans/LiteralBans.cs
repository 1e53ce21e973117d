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
    private readonly IBanLog log;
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

    public LiteralBans(Group group, Domains domains, IBanLog log, int capacity)
    {
        this.domains = domains;
        this.log = log;
        this.capacity = capacity;
        lastWatch = new int[domains.Truth.Length];
        Array.Fill(lastWatch, -1);
        images = new int[lastWatch.Length];
        isSeen = new bool[lastWatch.Length];
        levels.Add(new Level { Stabiliser = group, Embeddings = { default }, Places = { [0] = 0 } });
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
        KeepCopiesWithinTakes(take);
        var (level, next) = (levels[^1], new Level { LastTake = take });
        var orbit = level.Stabiliser.OrbitOf(take.Code);
        level.Take = new Transversal(orbit);
        levels.Add(next);
        Keep(levels.Count - 1, level.Embeddings[0], 0, take.Code);
        next.Stabiliser = StabiliserOfTakes(level, orbit, next.Embeddings[0].Hash);
        foreach (var embedding in level.Embeddings.TakeWhile(_ => next.Embeddings.Count < capacity))
            Extend(levels.Count - 2, embedding, ImagesOf(orbit, embedding));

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

    /// <summary>
    /// A full level would lack the copies from which the next stabiliser comes, and the symmetry would be lost for the whole
    /// subtree. So those in which the new take replaces one of the others are kept in any case.
    /// </summary>
    private void KeepCopiesWithinTakes(Literal take)
    {
        if (levels is not [.., var before, var level] || level.Embeddings.Count < capacity)
            return;
        foreach (var (embedding, _) in CopiesLackingOneTake(before, level.Embeddings[0].Hash))
        {
            if (ImagesOf(before.Take!.Orbit, embedding).IndexOf(take.Code) is >= 0 and var place)
                Keep(levels.Count - 1, embedding, place, take.Code, beyondCapacity: true);
        }
    }

    /// <summary>The stabiliser of the new take, and an element for each earlier take that it can be sent to.</summary>
    private Group StabiliserOfTakes(Level before, Orbit orbit, ulong takes)
    {
        var fixing = before.Stabiliser.Stabiliser(orbit, random);
        var group = fixing;
        foreach (var (embedding, lacked) in CopiesLackingOneTake(before, takes))
        {
            var isReached = lacked == orbit.First || (group != fixing && group.OrbitOf(orbit.First).PlaceOf(lacked) >= 0);
            if (!isReached && ImagesOf(orbit, embedding).IndexOf(lacked) is >= 0 and var place)
                group = new Group(orbit.First, [.. group.Generators, Symmetry.Product(WordOf(orbit, place, embedding))], fixing);
        }

        return group;
    }

    /// <param name="takes">The hash of all the takes that have a level.</param>
    private IEnumerable<(Embedding Embedding, int Lacked)> CopiesLackingOneTake(Level level, ulong takes)
    {
        for (var number = 1; number < levels.Count; number++)
        {
            var take = levels[number].LastTake.Code;
            if (level.Places.TryGetValue(takes - Scramble.Of(take), out var place))
                yield return (level.Embeddings[place], take);
        }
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
    private void Keep(int number, Embedding before, int place, int literal, bool beyondCapacity = false)
    {
        var (level, take) = (levels[number], levels[number - 1].Take!);
        var hash = before.Hash + Scramble.Of(literal);
        if ((level.Embeddings.Count >= capacity && !beyondCapacity) || !take.HasRoomFor(place)
            || !level.Places.TryAdd(hash, level.Embeddings.Count))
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

        /// <summary>Where each embedding is, by its hash.</summary>
        public Dictionary<ulong, int> Places { get; } = [];

        /// <summary>The empty prefix has none.</summary>
        public Literal LastTake { get; init; }

        public List<Ban> Bans { get; } = [];

        /// <summary>The next take, if the chain goes on.</summary>
        public Transversal? Take { get; set; }

        public void RemoveLast()
        {
            Places.Remove(Embeddings[^1].Hash);
            Embeddings.RemoveAt(Embeddings.Count - 1);
        }
    }
}
