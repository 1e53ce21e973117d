using Symbreak.Problems;

namespace Symbreak.Solvers.Tests.Search;

/// <summary>
/// Seeded problems made of the rules that extremal questions use. Unlike random formulas, they have real trees, conflicts
/// and lemmas, and yet at most 16 sets, so brute force can judge them.
/// </summary>
internal static class PackingRules
{
    private static readonly string[] Families =
    [
        "ground 4\nfamily F", "ground 5\nfamily F of S where size(S) = 2 or size(S) = 4",
        "ground 6\nfamily F of S where size(S) = 2",
        "ground A = 3, B = 2\nfamily F of S where size(S) = 1 or size(S) = 3",
    ];

    private static readonly string[] Rules =
    [
        "forall S, T in F: S & T != {}",
        "forall S, T in F: size(S ^ T) != 2",
        "no distinct S, T in F where S & T = {}",
        "no distinct S, T, U in F where S subset T and T subset U",
        "no distinct S, T, U in F where S & T = S & U and S & T = T & U",
        "no distinct S, T, U in F where S ^ T = U",
        "no distinct S, T, U in F where S & T = {} and (S | T) & U = {}",
        "forall S, T in F where size(S | T) = 4: S | T in F",
        "forall e: exists S in F: not e in S",
        "forall distinct a, b: exists S in F: a in S and not b in S",
        "forall e: count(S in F where e in S) <= 3",
        "forall e: 2 * count(S in F where e in S) <= count(S in F)",
        "forall T where size(T) = 3: count(S in F where S subset T) <= 2",
        "forall T where size(T) = 4: exists S in F: S subset T and S != {}",
    ];

    private static readonly string[] Questions =
    [
        "maximize count(S in F)", "maximize count(S in F)", "maximize sum(S in F: 2 * size(S) - 3)",
        "minimize sum(S in F: size(S) + 1) - 7",
        "count(S in F) >= 6", "count(S in F) = 5",
    ];

    public static Problem Generate(int seed)
    {
        var random = new Random(seed);
        var rules = random.GetItems(Rules, random.Next(1, 4));
        return Problem.Parse(string.Join('\n', [random.GetItems(Families, 1)[0], .. rules, random.GetItems(Questions, 1)[0]]));
    }
}
