using Symbreak.Problems;

namespace Symbreak.Tests.Support.Planted;

/// <summary>
/// Seeded problems in the language with symmetries that are no relabellings. Each draws its rules from one theme, all of whose
/// rules a larger group keeps, and has at most 16 variables of its own.
/// </summary>
internal static class SymmetricRules
{
    private static readonly (string Families, string[] Rules, string[] Questions)[] Themes =
    [
        // Translations of the cube.
        (
            "ground 4\nfamily F",
            [
                "forall distinct S, T in F: size(S ^ T) != 1", "forall distinct S, T in F: size(S ^ T) != 2",
                "forall S, T in F: size(S ^ T) <= 3", "no distinct S, T, U in F: S ^ T ^ U in F",
                "forall T: exists S in F: size(S ^ T) <= 1", "forall T: count(S in F where size(S ^ T) = 1) <= 2",
            ],
            ["maximize count(S in F)", "minimize count(S in F)", "count(S in F) = 5", "count(S in F) >= 7"]),

        // Swapped colours, as a negation of every variable.
        (
            "ground 5\nfamily F of S where size(S) = 2",
            [
                "forall T where size(T) = 3: count(S in F where S subset T) >= 1 and count(S in F where S subset T) <= 2",
                "forall T where size(T) = 4: count(S in F where S subset T) >= 2 and count(S in F where S subset T) <= 4",
                "forall T where size(T) = 4: count(S in F where S subset T) != 3",
                "forall e: count(S in F where e in S) = 2",
            ],
            ["", "count(S in F) = 5", "int z in 0..5\nz <= count(S in F)\nz <= 10 - count(S in F)\nmaximize z"]),

        // Swapped families.
        (
            "ground 4\nfamily F of S where size(S) = 2\nfamily G of S where size(S) = 2",
            [
                "forall S in F: forall T in G: S & T != {}", "forall S in F: not S in G",
                "forall e: count(S in F where e in S) + count(S in G where e in S) <= 3",
                "forall T where size(T) = 3: count(S in F where S subset T) <= 2 and count(S in G where S subset T) <= 2",
            ],
            ["maximize count(S in F) + count(S in G)", "count(S in F) >= 3\ncount(S in G) >= 3"]),

        // Swapped parts.
        (
            "ground A = 3, B = 3\nfamily F of S where size(S & A) = 1 and size(S & B) = 1",
            [
                "forall T where size(T & A) = 2 and size(T & B) = 2: count(S in F where S subset T) <= 3",
                "forall T where size(T & A) = 2 and size(T & B) = 2: count(S in F where S subset T) != 2",
                "forall e: count(S in F where e in S) <= 2", "forall e: exists S in F: e in S",
            ],
            ["maximize count(S in F)", "minimize count(S in F)", "count(S in F) >= 7"]),
    ];

    public static Problem Generate(int seed)
    {
        var random = new Random(seed);
        var (families, rules, questions) = Themes[seed % Themes.Length];
        return Problem.Parse(
            string.Join('\n', [families, .. random.GetItems(rules, random.Next(1, 3)), .. random.GetItems(questions, 1)]));
    }
}
