namespace Symbreak.Tests.Support.Formulas;

/// <summary>
/// What <c>solve</c> and <c>enumerate</c> must say, from every assignment and every permutation. A family is a mask of the
/// masks of its members, so the ground set has at most 6 elements.
/// </summary>
internal sealed class PaperAnswer
{
    private readonly List<int[]> relabellings;

    public PaperAnswer(ProblemTree tree)
    {
        var constants = tree.Constants();
        relabellings = RelabellingsOf(constants);
        var solutions = tree.EvaluateExactly(tree.Assignments()).Where(result => result.Satisfied).ToList();
        Feasible = solutions.Count > 0;
        if (Feasible && tree.Objective is not null)
            Optimum = solutions.Select(result => result.Value.Value).Aggregate((a, b) => Ratio.Extreme(tree.Maximize, a, b));
        if (constants.Candidates.Keys.FirstOrDefault() is { } first)
            Families = [.. solutions.Where(result => result.Value == Optimum).Select(r => Mask(r.Assignment.Families[first]))];
    }

    public bool Feasible { get; }

    public Ratio? Optimum { get; }

    public string Status => !Feasible ? "infeasible" : Optimum is null ? "feasible" : "optimal";

    /// <summary>The first family of every solution, or of every optimal one. Null if there is no family.</summary>
    public HashSet<ulong> Families { get; }

    public long Classes => Families.Select(family => ClassOf(family).Min()).Distinct().Count();

    /// <summary>The permutations that keep every part and every fixed thing.</summary>
    public static List<int[]> RelabellingsOf(Constants constants) => [.. Permutations(constants.Size, []).Where(images =>
        constants.Sets.Values.All(set => Relabel(set, images) == set)
        && constants.FixedFamilies.Values.All(family => family.SetEquals(family.Select(set => Relabel(set, images)))))];

    public static ulong Mask(IEnumerable<ulong> sets) => sets.Aggregate(0UL, (mask, set) => mask | (1UL << (int)set));

    public IEnumerable<ulong> ClassOf(ulong family) =>
        relabellings.Select(images => Mask(Ones(family).Select(set => Relabel((ulong)set, images))));

    private static IEnumerable<int> Ones(ulong mask) => Enumerable.Range(0, 64).Where(place => ulong.IsOddInteger(mask >> place));

    private static ulong Relabel(ulong set, int[] images) => Mask(Ones(set).Select(place => (ulong)images[place]));

    private static IEnumerable<int[]> Permutations(int size, int[] images) => images.Length == size
        ? [images]
        : Enumerable.Range(0, size).Except(images).SelectMany(image => Permutations(size, [.. images, image]));
}
