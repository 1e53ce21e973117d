using Symbreak.Problems.Models;

namespace Symbreak.Problems.Tests;

public class MaximalityTests
{
    private static readonly string[] Declarations =
        ["family F", "family F of S where S != {}", "family F of S where size(S) != 1", "family F of S where 1 <= size(S) <= 2"];

    [Fact]
    public void Random_properties_have_the_extreme_families_that_the_definition_gives()
    {
        var informative = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var opening = $"ground 3\n{Declarations[random.Next(Declarations.Length)]}\n";
            var property = Quantified(random, [], depth: 3);
            informative += Check(opening, property) ? 1 : 0;
        }

        Assert.InRange(informative, 20, 60);
    }

    [Theory]
    [InlineData("no distinct A, B, C, D, E in F: A | B subset E and C & D != {}")]
    [InlineData("no A, B, C, D, E in F: A & B = {} and A | B = C and D | E = all and D != all")]
    [InlineData("forall S, T in F: S | T in F")]
    [InlineData("forall e: count(S in F where e in S) <= 2")]
    [InlineData("forall S in F: S = {} or 6 / size(S) >= count(T in F)")]
    [InlineData("forall e: exists S in F: e in S and all \\ S not in F")]
    [InlineData("size({S & T : S, T in F}) <= 3")]
    [InlineData("union(F) not in F")]
    [InlineData("max(S in F: size(S)) + size(F) <= 5")]
    [InlineData("size(F) < 4 and not minimal F: union(F) = all")]
    public void A_property_has_the_extreme_families_that_the_definition_gives(string property) =>
        Assert.True(Check("ground 3\nfamily F\n", property));

    [Fact]
    public void A_definition_sees_the_changed_family() =>
        Assert.Equal(
            RewritingTests.Admitted("ground 3\nfamily F\ncount(S in F) = 2"),
            RewritingTests.Admitted("ground 3\nfamily F\ndefine few = size(F) < 3\nmaximal F: few"));

    [Theory]
    [InlineData("forall S, T in F: size(S & T) >= 2")]
    [InlineData("no distinct S, T in F: S subset T")]
    [InlineData("(forall S, T in F: S & T != {}) and forall S in F: forall T in F: S | T != all")]
    public void Conditions_on_pairs_need_no_auxiliary(string property) =>
        Assert.Equal(32, Problem.Parse($"ground 5\nfamily F\nmaximal F: {property}").Model.Variables.Length);

    [Fact]
    public void A_pattern_of_three_needs_one_auxiliary_for_each_pair_that_a_set_completes()
    {
        // There are (3^5 - 2 * 2^5 + 1) / 2 pairs of disjoint sets that are not empty, and 15 of them leave no room for a third.
        var problem = Problem.Parse(
            "ground 5\nfamily F of S where S != {}\nmaximal F: no A, B, C in F: A & B = {} and A & C = {} and B & C = {}");
        Assert.Equal(90 - 15, problem.Model.Variables.Count(variable => variable.Kind == VariableKind.Auxiliary));
    }

    /// <summary>Whether some families have the property and some do not.</summary>
    private static bool Check(string opening, string property)
    {
        var all = RewritingTests.Admitted(opening);
        var having = RewritingTests.Admitted(opening + property);
        var sets = Enumerable.Range(0, 8).Select(set => 1 << set).ToList();
        foreach (var (word, change) in
            new (string, Func<int, int, int>)[] { ("maximal", (f, s) => f | s), ("minimal", (f, s) => f & ~s) })
        {
            var expected = having.Where(
                family => sets.TrueForAll(set => change(family, set) == family || !having.Contains(change(family, set))));
            var text = $"{opening}{word} F: {property}";
            Assert.True(RewritingTests.Admitted(text).SetEquals(expected), text);
        }

        return having.Count > 0 && having.Count < all.Count;
    }

    private static string Quantified(Random random, string[] outer, int depth)
    {
        string[] fresh = [.. Enumerable.Range(outer.Length, outer.Length == 0 ? random.Next(1, 4) : 1).Select(i => $"S{i}")];
        var binders = string.Join(", ", fresh.Select(name => name + Pick(random, " in F", " in F", " in F", " subset all")));
        string[] names = [.. outer, .. fresh];
        var where = random.Next(2) == 0 ? $" where {Formula(random, names, 0)}" : "";
        return $"({Pick(random, "forall", "no", "exists")} {Pick(random, "", "distinct ")}{binders}{where}: "
            + $"{Formula(random, names, depth - 1)})";
    }

    private static string Formula(Random random, string[] names, int depth)
    {
        return random.Next(depth > 0 ? 10 : 5) switch
        {
            0 => $"{Set()} subset {Set()}",
            1 => $"size({Set()}) {Pick(random, "=", "<", ">")} {random.Next(1, 3)}",
            2 => $"{Set()} in F",
            3 => $"{Set()} not in F",
            4 => $"count(T in F where T subset {Set()}) {Pick(random, "=", "<", ">")} 2",
            5 or 6 when names.Length < 3 => Quantified(random, names, depth),
            _ => $"({Formula(random, names, depth - 1)} {Pick(random, "and", "or", "implies", "iff")} "
                + $"{Formula(random, names, depth - 1)})",
        };

        string Set() =>
            Pick(random, Pick(random, names), $"{Pick(random, names)} {Pick(random, "&", "|", "^")} {Pick(random, names)}");
    }

    private static string Pick(Random random, params string[] choices) => choices[random.Next(choices.Length)];
}
