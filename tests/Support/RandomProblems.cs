using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Tests.Support.Formulas;

namespace Symbreak.Tests.Support;

/// <summary>
/// Seeded problems in the core language, each with at most a few thousand assignments. The product gets a problem's text;
/// the right answer comes from the tree that the text was printed from, with no parser or evaluator of the product.
/// </summary>
public static class RandomProblems
{
    private static readonly NamedNumber N = new("n");
    private static readonly BoundSet S = new("S");
    private static readonly Part A = new("A");
    private static readonly Part B = new("B");

    private static readonly Shape[] Shapes =
    [
        new(3, [], null, 8),
        new(3, [], null, 8),
        new(3, [], new SetRelation(S, "!=", new EmptySet()), 7),
        new(4, [], HasSize(S, 2), 6),
        new(4, [], new Comparison(1, ("<=", new Size(S)), ("<=", 2)), 10),
        new(4, [], new Disjunction(HasSize(S, 2), HasSize(S, 3)), 10),
        new(4, [], new Comparison(new Calculation(new Size(S), "%", 2), ("=", 1)), 8),
        new(5, [], HasSize(S, 2), 10),
        new(5, [], new Comparison(new Total(new Binders([new Elements(["e"], S)])), ("=", 3)), 10),
        new(3, [2], null, 8),
        new(4, [2], HasSize(S, 2), 6),
        new(4, [1, 2], HasSize(S, 2), 6),
        new(4, [2], new Quantified(
            "exists",
            new Binders([new Elements(["e"], A), new Elements(["f"], B)]),
            new SetRelation(new ListedSet("e", "f"), "subset", S)), 9),
        new(5, [3], new Conjunction(HasSize(new SetOperation(S, "&", A), 1), HasSize(new SetOperation(S, "&", B), 1)), 6),
        new(6, [3], new Conjunction(HasSize(new SetOperation(S, "&", A), 1), HasSize(new SetOperation(S, "\\", A), 1)), 9),
    ];

    public static Problem Generate(int seed)
    {
        var tree = Tree(seed);
        var given = tree.Parameters.Where(line => line.Given is not null);
        return Problem.Compile(new ProblemSource(ProblemKind.Fam, $"random-{seed}", Text(seed))
        {
            Parameters = given.ToDictionary(line => line.Name, line => line.Given.Value),
            UseAssumptions = tree.UseAssumptions,
        });
    }

    public static string Text(int seed) => $"# Random problem {seed}\n{Tree(seed).Print(new Printer(new Random(seed)))}";

    /// <summary>The reasons of the assumptions in force.</summary>
    public static IEnumerable<string> Assumptions(int seed) => Tree(seed).InForce.Select(line => line.Reason).OfType<string>();

    public static BruteForceAnswer Answer(int seed)
    {
        var tree = Tree(seed);
        var solutions = tree.Evaluate(tree.Assignments()).Where(result => result.Satisfied)
            .Select(result => (result.Assignment.Families["F"].Select(set => new Subset((ushort)set)), result.Value));
        return BruteForce.Summarize(new GroundSet(tree.PartSizes()), tree.Maximize, solutions);
    }

    internal static ProblemTree Tree(int seed)
    {
        var random = new Random(seed);
        var shape = Shapes[random.Next(Shapes.Length)];
        var tree = new ProblemTree { UseAssumptions = random.Next(4) > 0, Maximize = random.Next(3) > 0 };
        DeclareGround(tree, shape, random);
        DeclareUnknowns(tree, shape, random);
        var formulas = FormulasFor(tree, shape, random);
        for (var count = random.Next(1, 4); count > 0; count--)
            tree.Formulas.Add(new FormulaLine(formulas.Statement(), random.Next(8) == 0 ? "for the test" : null));
        if (random.Next(2) == 0)
            tree.Objective = formulas.Objective();
        return tree;
    }

    private static void DeclareGround(ProblemTree tree, Shape shape, Random random)
    {
        tree.Parameters.Add(random.Next(4) == 0 ? new("n", shape.Size + 1, Given: shape.Size) : new("n", shape.Size));
        NumberTerm[] defaults = [new Calculation(N, "/", 2), new Rounded(N, 2, IsUp: true), new Calculation(N, "-", 4)];
        if (random.Next(3) == 0)
            tree.Parameters.Add(new ParameterLine("k", defaults[random.Next(defaults.Length)]));

        NumberTerm rest = N;
        string NextName() => $"{(char)('A' + tree.Parts.Count)}";
        foreach (var size in shape.LeadingParts)
        {
            tree.Parts.Add(new PartLine(NextName(), size));
            rest = new Calculation(rest, "-", size);
        }

        tree.Parts.Add(new PartLine(tree.Parts.Count == 0 ? null : NextName(), rest));
    }

    private static void DeclareUnknowns(ProblemTree tree, Shape shape, Random random)
    {
        tree.Families.Add(new FamilyLine("F", shape.Condition));
        var hasSecondFamily = shape.Sets + shape.Size <= 11 && random.Next(3) == 0;
        if (hasSecondFamily)
        {
            Formula condition = HasSize(S, random.Next(2) == 0 ? 1 : new Calculation(N, "-", 1));
            if (random.Next(3) == 0)
                condition = new Conjunction(condition, FormulasFor(tree, shape, random).Condition());
            tree.Families.Add(new FamilyLine("G", condition));
        }

        if (shape.Sets > 9 || random.Next(hasSecondFamily ? 8 : 3) > 0)
            return;
        var elements = new Total(new Binders([new Elements(["e"])]));
        NumberLine[] ranges =
            [new("z", 0, 1), new("z", 0, 2), new("z", -1, 1), new("z", 1, 4), new("z", new Calculation(N, "-", 2), elements)];
        tree.Numbers.Add(ranges[random.Next(ranges.Length)]);
        if (!hasSecondFamily && random.Next(3) == 0)
            tree.Numbers.Add(new NumberLine("y'", -1, 0));
    }

    private static RandomFormulas FormulasFor(ProblemTree tree, Shape shape, Random random)
    {
        var vocabulary = new Vocabulary(
            [.. tree.Parameters.Select(line => line.Name)],
            [.. tree.Parts.Select(line => line.Name).OfType<string>()],
            [.. tree.Families.Select(line => line.Name)],
            [.. tree.Numbers.Select(line => line.Name)]);
        return new RandomFormulas(random, vocabulary, maxSetNames: shape.Size <= 4 ? 3 : 2);
    }

    private static Comparison HasSize(SetTerm set, NumberTerm size) => new(new Size(set), ("=", size));

    /// <param name="LeadingParts">The sizes of all parts but the last.</param>
    /// <param name="Sets">How many sets meet the condition.</param>
    private sealed record Shape(int Size, int[] LeadingParts, Formula Condition, int Sets);
}
