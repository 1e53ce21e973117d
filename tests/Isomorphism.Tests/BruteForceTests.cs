namespace Symbreak.Isomorphism.Tests;

/// <summary>Everything, against a list of all the symmetries of a small ground set.</summary>
public class BruteForceTests
{
    [Fact]
    public void Copies_and_canonical_forms_are_those_of_all_relabellings()
    {
        var random = new Random(1);
        for (var sample = 0; sample < 500; sample++)
        {
            var ground = Samples.Ground(random, 6);
            var family = Samples.Family(random, ground);
            var copies = AllCopies(ground, family);
            var form = CanonicalForm.Of(ground, family);

            Assert.Equal(copies.Count, form.ClassSize);
            Assert.Contains(form.Family, copies);
            Assert.Equal(form.Family, family.Relabelled(form.Labelling));
            Assert.All(copies.Take(20), copy => Assert.Equal(form.Family, CanonicalForm.Of(ground, copy).Family));
            Assert.Equal(copies.Count, Copies.Of(ground, family).Count());
            Assert.True(copies.SetEquals(Copies.Of(ground, family)));
        }
    }

    [Fact]
    public void The_generators_give_the_orbits_of_the_whole_group()
    {
        var random = new Random(2);
        for (var sample = 0; sample < 200; sample++)
        {
            var ground = Samples.Ground(random, 6);
            var family = Samples.Family(random, ground);
            var automorphisms = AllSymmetries(ground).Where(symmetry => family.Relabelled(symmetry).Equals(family)).ToList();

            foreach (var orbit in AutomorphismGroup.Of(ground, family).Orbits(Samples.AllSets(ground)))
                Assert.Equal(new Family(automorphisms.Select(symmetry => symmetry.Apply(orbit[0]))), new Family(orbit));
        }
    }

    [Fact]
    public void Open_extensions_are_those_without_a_copy_of_a_ban()
    {
        var random = new Random(3);
        for (var sample = 0; sample < 60; sample++)
        {
            var ground = Samples.Ground(random, 5);
            var node = Node.Root;
            for (var depth = 0; depth < 12; depth++)
            {
                var banned = node.Bans.SelectMany(ban => AllCopies(ground, ban)).ToList();
                Family Extended(Subset set) => new(node.Takes.Members.Add(set));
                var expected = Samples.AllSets(ground).Except(node.Takes.Members)
                    .Where(set => !banned.Any(copy => copy.Members.All(Extended(set).Members.Contains)));

                var classes = OpenExtensions.Of(ground, node, Samples.AllSets(ground));

                Assert.Equal(expected, classes.SelectMany(found => found.Sets).OrderBy(set => set.Bits));
                foreach (var found in classes)
                {
                    var copies = AllCopies(ground, Extended(found.Sets[0]));
                    Assert.Equal(copies.Count, found.ClassSize);
                    Assert.Equal(new Family(expected.Where(set => copies.Contains(Extended(set)))), new Family(found.Sets));
                }

                if (classes.Count == 0)
                    break;
                var (take, ban) = node.Branch(classes[random.Next(classes.Count)].Sets[0]);
                node = random.Next(3) == 0 ? ban : take;
            }
        }
    }

    private static HashSet<Family> AllCopies(GroundSet ground, Family family) =>
        [.. AllSymmetries(ground).Select(symmetry => new Family(family.Members.Select(symmetry.Apply)))];

    private static List<Permutation> AllSymmetries(GroundSet ground)
    {
        List<Permutation> all = [Permutation.Identity];
        var seen = all.ToHashSet();
        for (var i = 0; i < all.Count; i++)
            all.AddRange(ground.Generators.Select(cycle => all[i].After(Permutation.Cycle(cycle.First, cycle.Length)))
                .Where(seen.Add));
        return all;
    }
}
