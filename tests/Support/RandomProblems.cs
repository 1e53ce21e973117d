using System.Text;
using Symbreak.Problems;

namespace Symbreak.Tests.Support;

/// <summary>
/// Seeded problems over the whole grammar, each with at most a few thousand assignments so that <see cref="BruteForce"/>
/// can answer it. Wholly random formulas are mostly trivial, so they are mixed with the shapes that people write.
/// </summary>
public static class RandomProblems
{
    private static readonly Shape[] Shapes =
    [
        new("n", 3, "", 8),
        new("n", 3, "", 8),
        new("n", 3, "S != {}", 7),
        new("n", 4, "size(S) = 2", 6),
        new("n", 4, "1 <= size(S) <= 2", 10),
        new("n", 4, "size(S) = 2 or size(S) = 3", 10),
        new("n", 4, "size(S) % 2 = 1", 8),
        new("n", 5, "size(S) = 2", 10),
        new("n", 5, "count(e in S) = 3", 10),
        new("A = n - 1, B = 1", 3, "", 8),
        new("A = 2, B = n - 2", 4, "size(S) = 2", 6),
        new("A = 2, B = n - 2", 4, "exists e in A, f in B: {e, f} subset S", 9),
        new("A = 3, B = n - 3", 5, "size(S & A) = 1 and size(S & B) = 1", 6),
        new("A = 3, B = n - 3", 6, "size(S & A) = 1 and size(S \\ A) = 1", 9),
    ];

    public static Problem Generate(int seed) => Problem.Compile(new ProblemSource(ProblemKind.Fam, $"random-{seed}", Text(seed)));

    public static string Text(int seed)
    {
        var random = new Random(seed);
        var shape = Shapes[random.Next(Shapes.Length)];
        var text = new StringBuilder($"# Random problem {seed}\nparam n = {shape.Size}\nground {shape.Ground}\n");
        text.Append(shape.Condition == "" ? "family F\n" : $"family F of S where {shape.Condition}\n");
        var hasSecondFamily = shape.Sets + shape.Size <= 11 && random.Next(3) == 0;
        var hasNumber = shape.Sets <= 9 && random.Next(hasSecondFamily ? 8 : 3) == 0;
        if (hasSecondFamily)
            text.Append("family G of S where size(S) = ").Append(random.Next(2) == 0 ? "1\n" : "n - 1\n");
        if (hasNumber)
            text.Append("int z in ").Append(random.GetItems(["0..1", "0..2", "-1..1", "1..4"], 1)[0]).Append('\n');

        var formulas =
            new RandomFormulas(random, shape.Ground != "n", hasSecondFamily, hasNumber, maxSetNames: shape.Size <= 4 ? 3 : 2);
        for (var count = random.Next(1, 4); count > 0; count--)
            text.Append(random.Next(8) == 0 ? "assume \"for the test\": " : "").Append(formulas.Statement()).Append('\n');
        if (random.Next(2) == 0)
            text.Append(random.Next(3) == 0 ? "minimize " : "maximize ").Append(formulas.Objective()).Append('\n');
        return text.ToString();
    }

    private sealed record Shape(string Ground, int Size, string Condition, int Sets);
}
