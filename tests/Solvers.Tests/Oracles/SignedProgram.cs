using System.Text;
using Symbreak.Problems;

namespace Symbreak.Solvers.Tests.Oracles;

/// <summary>
/// A seeded LP model with no family. Its 0/1 variables form a grid, and its rows are closed under some of the grid's shifts,
/// swaps and negations. A literal is 2v or, negated, 2v + 1. The answer comes from these rows, and not from the product's.
/// </summary>
internal sealed class SignedProgram
{
    private readonly int variables;
    private readonly Random random;
    private readonly List<int[]> generators;

    /// <summary>The literals that are true number at most the bound. A literal may be there twice.</summary>
    private readonly List<(int[] Literals, int Bound)> rows = [];
    private readonly int[] gains;

    public SignedProgram(int seed)
    {
        random = new Random(seed);
        var (height, width) = (random.Next(2, 4), random.Next(3, 5));
        variables = height * width;
        Func<int, int, int>[] moves =
        [
            (r, c) => At((r + 1) % height, c),
            (r, c) => At(r, (c + 1) % width),
            (r, c) => At(r, c < 2 ? 1 - c : c),
            (r, c) => At(r, c) + 1,
            (r, c) => At((r + 1) % height, c) + (r == 0 ? 1 : 0),
            (r, c) => At(r, (c + 1) % width) + 1,
        ];
        random.Shuffle(moves);
        generators = [.. moves.Take(random.Next(1, 4)).Select(move =>
            Enumerable.Range(0, 2 * variables).Select(code => move(code / 2 / width, code / 2 % width) ^ (code % 2)).ToArray())];
        for (var count = random.Next(2, 5); count > 0; count--)
        {
            var literals = RandomLiterals(random.Next(3, 6));
            var bound = literals.Length - (random.Next(4) == 0 ? 2 : 1);
            rows.AddRange(Orbit(random.Next(5) == 0 ? [.. literals, literals[0]] : literals).Select(image => (image, bound)));
        }

        gains = seed % 3 == 0 ? [] : [.. Orbit(RandomLiterals(1)).Select(image => image[0])];
        Problem = Problem.Compile(new ProblemSource(ProblemKind.Lp, $"signed-{seed}.lp", Text()));

        int At(int row, int column) => 2 * ((row * width) + column);
    }

    public Problem Problem { get; }

    /// <summary>Whether there is a solution, and the optimum if the model has an objective.</summary>
    public (bool Feasible, long? Optimum) Answer()
    {
        var values = Enumerable.Range(0, 1 << variables).Where(bits => rows.All(row => Holding(row.Literals, bits) <= row.Bound))
            .Select(bits => (long?)Holding(gains, bits) - gains.Count(int.IsOddInteger)).ToList();
        return (values.Count > 0, Problem.Model.Objective is null ? null : values.Max());
    }

    private static int Holding(int[] literals, int bits) => literals.Count(code => ((bits >> (code / 2)) & 1) != code % 2);

    private static string Name(int variable) => $"v{(char)('a' + variable)}";

    private static string Sum(int[] literals) => string.Concat(
        from code in literals
        group code % 2 == 0 ? 1 : -1 by code / 2 into term
        where term.Sum() != 0
        select $" {(term.Sum() < 0 ? '-' : '+')} {Math.Abs(term.Sum())} {Name(term.Key)}");

    private int[] RandomLiterals(int count)
    {
        int[] all = [.. Enumerable.Range(0, variables)];
        random.Shuffle(all);
        return [.. all.Take(count).Select(variable => (2 * variable) + (random.Next(3) == 0 ? 1 : 0))];
    }

    private List<int[]> Orbit(int[] literals)
    {
        List<int[]> orbit = [[.. literals.Order()]];
        for (var next = 0; next < orbit.Count; next++)
        {
            foreach (var generator in generators)
            {
                int[] image = [.. orbit[next].Select(code => generator[code]).Order()];
                if (!orbit.Exists(known => known.SequenceEqual(image)))
                    orbit.Add(image);
            }
        }

        return orbit;
    }

    private string Text()
    {
        var text = new StringBuilder($"Maximize\n obj:{Sum(gains)}\nSubject To\n");
        foreach (var (number, (literals, bound)) in rows.Index())
            text.Append(provider: null, $" r{number}:{Sum(literals)} <= {bound - literals.Count(int.IsOddInteger)}\n");
        return $"{text}Binaries\n {string.Join(' ', Enumerable.Range(0, variables).Select(Name))}\nEnd\n";
    }
}
