using System.Numerics;
using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Tests.Groups;

/// <summary>Stabiliser chains against the list of all elements, on at most five variables.</summary>
public class ChainTests
{
    [Fact]
    public void A_chain_has_the_order_and_the_orbits_of_the_closure() => ForRandomGroups((group, elements, random) =>
    {
        AssertIs(elements, group, random);
        foreach (var literal in elements[0])
        {
            var orbit = group.OrbitOf(literal);
            Assert.Equal(elements.Select(element => element[literal]).Distinct().Order(), orbit.Literals.ToArray().Order());
            Assert.True(group.IsTrivial || group.Orbits.SizeOf(literal) == orbit.Count);
            List<Letter> word = [];
            orbit.AppendWayTo(orbit.Count - 1, word);
            Assert.Equal(orbit.Literals[^1], Letter.Apply(word, literal));
            orbit.AppendWayBack(orbit.Count - 1, word);
            Assert.Equal(literal, Letter.Apply(word, literal));
        }
    });

    [Fact]
    public void Stabilisers_of_literals_in_turn_hold_exactly_the_elements_that_fix_them() =>
        ForRandomGroups((group, elements, random) =>
        {
            foreach (var literal in random.GetItems(elements[0], 3))
            {
                group = group.Stabiliser(group.OrbitOf(literal), random);
                elements = elements.FindAll(element => element[literal] == literal);
                AssertIs(elements, group, random);
            }
        });

    [Fact]
    public void A_sets_orbit_and_stabiliser_are_those_of_the_closure() => ForRandomGroups((group, elements, random) =>
    {
        int[] RandomSet() => [.. random.GetItems(elements[0], 3).Distinct().Order()];
        var set = RandomSet();
        string ImageUnder(int[] element) => Key(set.Select(literal => element[literal]).Order());
        var images = elements.Select(ImageUnder).ToHashSet();

        var orbit = SetOrbit.Of(set, group, group.Generators, most: images.Count);

        Assert.Equal(images.Count, orbit.Count);
        Assert.Null(SetOrbit.Of(set, group, group.Generators, most: images.Count - 1));
        Assert.All(Enumerable.Range(0, 20).Select(_ => RandomSet()), other =>
            Assert.Equal(images.Contains(Key(other)), orbit.Contains(other)));
        AssertIs(elements.FindAll(element => ImageUnder(element) == Key(set)), orbit.Stabiliser(random), random);
    });

    /// <summary>A valid certificate of a few kilobytes may list each of these, and <c>verify</c> asks for their orders.</summary>
    [Fact(Timeout = 120_000)]
    public Task A_chain_that_is_too_long_too_deep_or_has_too_many_generators_is_given_up() => Task.Run(() =>
    {
        static Symmetry Cycle(int length, int variables) =>
            Symmetry.Generator([.. Enumerable.Range(0, variables).Select(v => 2 * (v < length ? (v + 1) % length : v))]);

        var factorial = Enumerable.Range(1, 100).Aggregate(BigInteger.One, (product, factor) => product * factor);
        Assert.Equal(factorial, Group.WithinLimits([Cycle(100, 3000), Cycle(2, 3000)]).Order);
        Assert.Null(Group.WithinLimits([Cycle(3000, 3000), Cycle(2, 3000)]));
        Assert.Null(Group.WithinLimits([Cycle(100_000, 100_000)]));
        Assert.Null(Group.WithinLimits([.. Enumerable.Repeat(Cycle(2, 5000), 5000)]));
    });

    private static void ForRandomGroups(Action<Group, List<int[]>, Random> check)
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var variables = random.Next(2, 6);
            Symmetry[] generators = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => RandomSymmetry(variables, random))];
            List<int[]> elements = [[.. Enumerable.Range(0, 2 * variables)]];
            HashSet<string> seen = [Key(elements[0])];
            for (var i = 0; i < elements.Count; i++)
            {
                var products = generators.Select(next => Array.ConvertAll(elements[i], literal => next.Images[literal]));
                elements.AddRange(products.Where(product => seen.Add(Key(product))));
            }

            check(Group.GeneratedBy(generators), elements, random);
        }
    }

    private static Symmetry RandomSymmetry(int variables, Random random)
    {
        int[] images = [.. Enumerable.Range(0, variables).Select(v => (2 * v) + (random.Next(5) == 0 ? 1 : 0))];
        random.Shuffle(images.AsSpan(random.Next(variables)));
        return Symmetry.Generator(images);
    }

    private static void AssertIs(List<int[]> elements, Group group, Random random)
    {
        Assert.Equal(elements.Count, group.Order);
        var known = elements.Select(Key).ToHashSet();
        for (var i = 0; i < 10; i++)
        {
            var word = group.RandomWord(random);
            Assert.Contains(Key(elements[0].Select(literal => Letter.Apply(word, literal))), known);
        }
    }

    private static string Key(IEnumerable<int> literals) => string.Join(' ', literals);
}
