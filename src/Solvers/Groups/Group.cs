using System.Numerics;

namespace Symbreak.Solvers.Groups;

/// <summary>
/// A group of symmetries as a stabiliser chain: the orbit of one literal, over the subgroup that fixes that literal. The
/// literals down the chain are its base. Chains are built at random (Schreier and Sims), so one may stand for less than its
/// generators give; that loses pruning, and every element is a symmetry all the same. It never changes.
/// </summary>
internal sealed class Group
{
    /// <summary>Product replacement (Celler et al., 1995) mixes at least this many elements.</summary>
    private const int LeastSlots = 8;

    private const int MixingStepsPerSlot = 6;

    /// <summary>Mixing keeps a dozen products for each generator, so this many images of literals take 200 MB.</summary>
    private const long MostImages = 1 << 22;

    private const long MostWork = 2_000_000_000;

    private readonly Orbit? orbit;
    private readonly Group? below;
    private OrbitPartition? partition;

    /// <param name="below">The subgroup that fixes the literal.</param>
    /// <param name="generators">Among them all of <paramref name="below"/>'s.</param>
    public Group(int literal, IReadOnlyList<Symmetry> generators, Group below)
    {
        this.below = below;
        Generators = generators;
        orbit = new Orbit(literal, generators);
        Order = below.Order * orbit.Count;
    }

    private Group()
    {
    }

    public static Group Trivial { get; } = new();

    public IReadOnlyList<Symmetry> Generators { get; } = [];

    public BigInteger Order { get; } = 1;

    public bool IsTrivial => orbit is null;

    /// <summary>All the orbits on literals. The group must not be trivial.</summary>
    public OrbitPartition Orbits => partition ??= new OrbitPartition(Generators[0].Images.Length, Generators);

    /// <summary>The same generators always give the same chain.</summary>
    /// <param name="order">Ends the building sooner, if it is known.</param>
    public static Group GeneratedBy(IReadOnlyList<Symmetry> generators, BigInteger? order = null) =>
        Build(generators, order, new ChainBuilder(knownBase: null));

    /// <summary>For generators that anyone may have chosen. Null if the chain would take more than a few seconds.</summary>
    public static Group? WithinLimits(IReadOnlyList<Symmetry> generators)
    {
        if (generators.Sum(generator => (long)generator.Images.Length) > MostImages)
            return null;
        var builder = new ChainBuilder(knownBase: null, MostWork);
        var group = Build(generators, null, builder);
        return builder.IsSpent ? null : group;
    }

    /// <summary>Whether some of its elements give all of it. A no is wrong now and then, and a yes never.</summary>
    public bool IsGeneratedBy(IReadOnlyList<Symmetry> elements) =>
        Build(elements, Order, new ChainBuilder(Base()) { IsHasty = true }).Order >= Order;

    public Orbit OrbitOf(int literal) => orbit?.First == literal ? orbit : new Orbit(literal, Generators);

    public bool Contains(Symmetry symmetry)
    {
        List<Letter> word = [new(symmetry)];
        for (var group = this; group.orbit is { } level; group = group.below!)
        {
            var place = level.PlaceOf(Letter.Apply(word, level.First));
            if (place < 0)
                return false;
            level.AppendWayBack(place, word);
        }

        return Symmetry.Product(word).FirstMoved() < 0;
    }

    /// <summary>Uniformly distributed. It is empty for the identity.</summary>
    public List<Letter> RandomWord(Random random)
    {
        var word = below?.RandomWord(random) ?? [];
        orbit?.AppendWayTo(random.Next(orbit.Count), word);
        return word;
    }

    /// <summary>The subgroup that fixes the first literal of one of this group's orbits.</summary>
    public Group Stabiliser(Orbit of, Random random) => of == orbit
        ? below!
        : Stabiliser(of.Count, word => of.AppendWayBack(of.PlaceOf(Letter.Apply(word, of.First)), word), random);

    /// <summary>The subgroup that keeps something, such as a set of literals.</summary>
    /// <param name="copies">How many images it has.</param>
    /// <param name="bringBack">Extends a word so that it keeps the thing.</param>
    public Group Stabiliser(int copies, Action<List<Letter>> bringBack, Random random)
    {
        if (copies == 1)
            return this;
        if (Order <= copies)
            return Trivial;
        return new ChainBuilder(Base()).Complete(Order / copies, () =>
        {
            var word = RandomWord(random);
            bringBack(word);
            return word;
        });
    }

    private static Group Build(IReadOnlyList<Symmetry> generators, BigInteger? order, ChainBuilder builder)
    {
        if (generators.Count == 0)
            return Trivial;
        var random = new Random(1);
        foreach (var generator in generators)
            builder.Sift([new Letter(generator)]);
        var slots = new Symmetry[Math.Max(LeastSlots, 2 * generators.Count)];
        for (var i = 0; i < slots.Length; i++)
            slots[i] = generators[i % generators.Count];
        var product = slots[0];
        for (var step = 0; step < MixingStepsPerSlot * slots.Length; step++)
            Mix();
        return builder.Complete(order, () => [new Letter(product = product.Then(Mix()))]);

        Symmetry Mix()
        {
            var target = random.Next(slots.Length);
            var other = (target + 1 + random.Next(slots.Length - 1)) % slots.Length;
            return slots[target] = slots[target].Then(slots[other]);
        }
    }

    private List<int> Base()
    {
        List<int> literals = [];
        for (var group = this; !group.IsTrivial; group = group.below!)
            literals.Add(group.orbit!.First);
        return literals;
    }
}
