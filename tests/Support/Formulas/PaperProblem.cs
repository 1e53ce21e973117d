using Symbreak.Problems;

namespace Symbreak.Tests.Support.Formulas;

/// <summary>
/// A seeded problem over the whole grammar, with at most a few thousand assignments. <see cref="RandomProblems"/> keeps to
/// the core that the other forms are rewritten into. The product gets the text, and the answer comes from the tree.
/// </summary>
internal sealed class PaperProblem
{
    /// <summary>Words that are keywords only where a name could not stand.</summary>
    public static readonly string[] SoftKeywords =
    [
        "define", "maximal", "minimal", "fixed", "max", "min", "abs", "frac", "union", "intersection", "complement", "factorial",
    ];

    private const int SampleSize = 24;

    private static readonly NamedNumber Two = RandomPaperFormulas.Two;
    private static readonly BoundSet S = new("S");

    private readonly Random random;

    public PaperProblem(int seed)
    {
        random = new Random(seed);
        Tree = new ProblemTree { Maximize = random.Next(2) == 0 };
        var size = random.Next(8) switch { 0 => 2, < 5 => 3, _ => 4 };
        var words = random.GetItems(SoftKeywords, 2).Distinct().ToArray();
        DeclareConstants(size, words[0]);
        DeclareUnknowns(size, words.Length > 1 && random.Next(2) == 0 ? words[1] : "z");
        if (seed % 5 == 1 && size <= 3 && Tree.Families.Count + Tree.Numbers.Count == 1)
            Tree.UnknownSet = "U";
        if (seed % 7 == 1)
        {
            Tree.NumbersElements = true;
            var next = new Calculation(new Position("e"), "+", 1);
            var some = new Binders([new Elements(["e"])], new NumberIn(next, new WholeSet()));
            Tree.Formulas.Add(new FormulaLine(new Quantified("exists", some)));
        }

        var formulas = new RandomPaperFormulas(random, Tree, maxSetNames: size <= 3 ? 3 : 2);
        var constants = Tree.Constants();
        World[] sample = [.. random.GetItems([.. Tree.Assignments()], SampleSize).Select(values => new World(constants, values))];
        bool Varies<T>(Func<World, T> value) => sample.Select(value).Distinct().Skip(1).Any();
        Formula Statement() => formulas.Preferring(formulas.Statement, made => made is Saturated || Varies(made.Holds));
        for (var count = random.Next(3) == 0 ? 2 : 1; count > 0; count--)
            Tree.Formulas.Add(new FormulaLine(Statement()));

        // A statement that opens with such a name is the hardest place to tell it from the keyword.
        var declared = Tree.Parameters.Select(line => line.Name).Concat(Tree.Numbers.Select(line => line.Name));
        foreach (var word in declared.Intersect(SoftKeywords))
            Tree.Formulas.Add(new FormulaLine(new Comparison(new Calculation(new NamedNumber(word), "-", 1), ("!=", -2))));
        if (random.Next(2) == 0)
            Tree.Objective = formulas.Preferring(formulas.Objective, made => Varies(made.Value));
        Text = $"# Random problem {seed}\n{Tree.Print(new Printer(random, asOnPaper: seed % 4 == 0))}";
    }

    public ProblemTree Tree { get; }

    public string Text { get; }

    public static PaperProblem[] OfSeeds(int first, int count) =>
        [.. Enumerable.Range(first, count).Select(seed => new PaperProblem(seed))];

    /// <summary>Checks each problem, and fails with the shortest of those that do not pass.</summary>
    public static void CheckAll(PaperProblem[] papers, Action<PaperProblem, Problem> check)
    {
        List<(string Text, Exception Error)> failures = [];
        foreach (var paper in papers)
        {
            try
            {
                check(paper, Problem.Parse(paper.Text));
            }
            catch (Exception error)
            {
                failures.Add((paper.Text, error));
            }
        }

        if (failures.Count > 0 && failures.MinBy(failure => failure.Text.Length) is var (text, cause))
            throw new InvalidOperationException($"{failures.Count} problems fail. The shortest:\n{text}", cause);
    }

    public PaperAnswer Answer() => new(Tree);

    private static Comparison HasSize(NumberTerm size) => new(new Size(S), ("=", size));

    private void DeclareConstants(int size, string word)
    {
        Tree.Parameters.Add(new ParameterLine("n", size));
        Tree.Parameters.Add(new ParameterLine(Two.Name, 2));
        NumberTerm[] defaults = [1, new Power(Two, 1), new ExtremeOfTwo(false, Two, 3), new Factorial(Two, IsPostfix: true)];
        if (random.Next(3) == 0)
            Tree.Parameters.Add(new ParameterLine(word, defaults[random.Next(defaults.Length)]));
        if (random.Next(5) == 0)
            Tree.Parts.AddRange([new PartLine("A", 1), new PartLine("B", size - 1)]);
        else
            Tree.Parts.Add(new PartLine(null, new NamedNumber("n")));

        ulong AnySet() => (ulong)random.Next(1, 1 << size);
        if (random.Next(4) == 0)
            Tree.Fixed.Add(new FixedLine("P", IsFamily: false, AnySet()));

        // The symmetries of a matching, a path and a cycle are not those of a ground set in parts.
        ulong[][] graphs = [[0b0011, 0b1100], [0b0101, 0b1010], [0b0011, 0b0110, 0b1100], [0b0011, 0b0110, 0b1100, 0b1001]];
        if (random.Next(3) == 0)
        {
            ulong[] sets = size == 4 && random.Next(3) > 0 ? graphs[random.Next(graphs.Length)] : [AnySet(), AnySet() - 1];
            Tree.Fixed.Add(new FixedLine("K", IsFamily: true, [.. sets.Distinct()]));
        }
    }

    private void DeclareUnknowns(int size, string word)
    {
        var (points, pairs) = (HasSize(1), HasSize(Two));
        Formula main = size == 4 ? pairs : random.Next(3) > 0 ? null : new SetRelation(S, "!=", new EmptySet());
        var few = size == 2 ? null : size == 4 || random.Next(2) == 0 ? points : new Comparison(new Size(S), (">=", 2));
        Binders eachPoint = new([new Elements(["p"])]);
        Binders eachIndex = new([new Integers(["j"], 1, Two)]);
        switch (random.Next(10))
        {
            case 0:
                Tree.Families.Add(new FamilyLine("C", few, Length: Two));
                break;
            case 1:
                Tree.Families.Add(new FamilyLine("F", few, Second: "G"));
                break;
            case 2:
                Tree.Families.AddRange([new FamilyLine("F", size == 3 ? few : main), new FamilyLine("G", points)]);
                break;
            case 3:
                Tree.Families.Add(new FamilyLine("F", few));
                Tree.Numbers.Add(random.Next(2) == 0 ? new("w", 0, 1, eachPoint) : new("x", -1, 1, eachIndex));
                break;
            case 4 or 5:
                Tree.Numbers.Add(IndexedUnknown(size));
                break;
            default:
                var inFixedSet = Tree.Fixed.Exists(line => line.Name == "P") && size == 4 && random.Next(2) == 0;
                var condition = inFixedSet ? new SetRelation(new Part("P"), "subset", S) : main;
                Tree.Families.Add(new FamilyLine("F", condition));
                break;
        }

        if (random.Next(4) == 0)
            Tree.Numbers.Add(new NumberLine(word, -1, 1));
    }

    private NumberLine IndexedUnknown(int size)
    {
        var disjoint = new SetRelation(new SetOperation(S, "&", new BoundSet("T")), "=", new EmptySet());
        var cover = new SetRelation(new SetOperation(S, "|", new BoundSet("T")), "=", new WholeSet());
        var splits = new Conjunction(HasSize(1), new Conjunction(disjoint, cover));
        return random.Next(5) switch
        {
            0 => new("m", 0, 2, new Binders([new Subsets(["S"])], HasSize(size == 4 ? 3 : 2))),
            1 => new("w", -1, 1, new Binders([new Elements(["p"])])),
            2 => new("y", 0, 1, new Binders([new Integers(["j"], 1, Two), new Elements(["p"])])),
            3 => new("m", 0, 2, new Binders([new Subsets(["S", "T"])], splits)),
            _ => new("m", 0, 1, new Binders([new Elements(["p"]), new Subsets(["S"])], new Conjunction(
                HasSize(size == 4 ? 4 : 2), new ElementIn("p", S)))),
        };
    }
}
