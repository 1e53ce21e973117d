using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Problems.Syntax;

namespace Symbreak.Tests.Support;

/// <param name="Optimum">Null without an objective or without a solution.</param>
/// <param name="Families">The first family of every solution; of every optimal one, given an objective.</param>
/// <param name="Classes">The number of isomorphism classes among <paramref name="Families"/>.</param>
public sealed record BruteForceAnswer(long? Optimum, IReadOnlySet<Family> Families, long Classes)
{
    public bool Feasible => Families.Count > 0;

    public long Labelled => Families.Count;

    public string Status => !Feasible ? "infeasible" : Optimum is null ? "feasible" : "optimal";
}

/// <summary>
/// Answers a small problem in the language by evaluating its source on every assignment. It never looks at the model, but
/// it uses the product's parser and evaluator, which <see cref="RandomProblems.Answer"/> does not.
/// </summary>
public static class BruteForce
{
    public static BruteForceAnswer Solve(Problem problem)
    {
        var parsed = StatementParser.Parse(problem.Source);
        var solutions =
            from assignment in Assignments(parsed)
            let result = new Evaluator(parsed, assignment.Families, assignment.Numbers).Evaluate()
            where result.Satisfied
            select (assignment.Families[0].Select(Subset.OfMask), result.Value);
        return Summarize(parsed.Ground, parsed.Maximize, solutions);
    }

    /// <summary>Every relabelling of the family, found by trying all permutations that keep the parts.</summary>
    public static IReadOnlySet<Family> ClassOf(GroundSet ground, Family family) =>
        Permutations(ground, []).Select(images => new Family(family.Members.Select(set => Relabel(set, images)))).ToHashSet();

    /// <param name="solutions">The first family of each solution, with the objective's value.</param>
    internal static BruteForceAnswer Summarize(
        GroundSet ground, bool maximize, IEnumerable<(IEnumerable<Subset> Members, long? Value)> solutions)
    {
        long? optimum = null;
        var best = new HashSet<Family>();
        foreach (var (members, value) in solutions)
        {
            if (maximize ? value < optimum : value > optimum)
                continue;
            if (value != optimum)
                best.Clear();
            optimum = value;
            best.Add(new Family(members));
        }

        return new BruteForceAnswer(optimum, best, CountClasses(ground, best));
    }

    private static IEnumerable<(SortedSet<ulong>[] Families, long[] Numbers)> Assignments(ParsedProblem parsed)
    {
        var constants = new Evaluator(parsed, [], []);
        var sets = Enumerable.Range(0, 1 << parsed.Ground.Size).Select(set => (ulong)set);
        var families = parsed.Families.Select(family => Subfamilies([.. sets.Where(set => constants.MayHold(family, set))]));
        var numbers = Product(
            parsed.Numbers.Select(number => Between((long)constants.Number(number.Lower), (long)constants.Number(number.Upper))));
        return Product(families).SelectMany(_ => numbers, (first, second) => (first, second));
    }

    private static IEnumerable<long> Between(long lower, long upper) =>
        Enumerable.Range(0, (int)(upper - lower + 1)).Select(step => lower + step);

    private static IEnumerable<SortedSet<ulong>> Subfamilies(ulong[] sets) =>
        Enumerable.Range(0, checked((int)(1L << sets.Length)))
            .Select(chosen => new SortedSet<ulong>(sets.Where((_, i) => ((chosen >> i) & 1) != 0)));

    private static List<T[]> Product<T>(IEnumerable<IEnumerable<T>> factors) =>
        factors.Aggregate(
            new List<T[]> { Array.Empty<T>() },
            (tuples, factor) => [.. tuples.SelectMany(_ => factor, T[] (tuple, item) => [.. tuple, item])]);

    private static long CountClasses(GroundSet ground, HashSet<Family> families)
    {
        var seen = new HashSet<Family>();
        long classes = 0;
        foreach (var family in families.Where(family => !seen.Contains(family)))
        {
            seen.UnionWith(ClassOf(ground, family));
            classes++;
        }

        return classes;
    }

    private static IEnumerable<int[]> Permutations(GroundSet ground, int[] images) =>
        images.Length == ground.Size
            ? [images]
            : ground.Parts.Single(part => part.Elements.Contains(images.Length + 1)).Elements.Except(images)
                .SelectMany(image => Permutations(ground, [.. images, image]));

    private static Subset Relabel(Subset set, int[] images) =>
        Subset.Of([.. set.Elements.Select(element => images[element - 1])]);
}
