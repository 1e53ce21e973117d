using System.Text;
using System.Text.RegularExpressions;
using Symbreak.Problems.Models;
using Symbreak.Tests.Support;

namespace Symbreak.Problems.Tests;

/// <summary>A damaged file must either be refused with a <see cref="ProblemException"/> or give a sound model.</summary>
public class FuzzTests
{
    private static readonly string[] Oddities =
    [
        "0", "-1", "1000000000000000", "99999999999999999999", "1e400", "1e-13", "inf", "(", ")", "{", "}", ":", ",",
        "\n", "\n ", "\"", "\\", "..", "/", "%", "\0", "\uD83D", "∅", "_", "__", "[", "=", "distinct", "not",
    ];

    private static readonly string[] LaterOddities =
    [
        " define ", " fixed ", " maximal ", " minimal F: ", " family ", " max", " min", " union", " abs", " frac",
        " mod ", " (mod ",
        " choose ", " if ", " then ", " with ", " for all ", "]", "[", "[1..2]", "|", "^", "!", "_{", "…", "⊊", "⋃", "≡",
        "{}", " F ",
        " i ", " 1 <= i < ", "\\in ", "\\{", "\\}", "²", "0", "-1", "(", ")", "{", "}", ":", ",", "..", "\n",
        "9223372036854775807",
    ];

    [Fact]
    public void The_parser_survives_mutations() =>
        Fuzz(ProblemKind.Fam, 4000, seed => seed % 4 > 0 ? RandomProblems.Text(seed) : Sample("nested.fam"));

    [Fact]
    public void The_rewritings_survive_mutations()
    {
        string[] texts = [.. ((IEnumerable<object[]>)RewritingTests.Pairs).Select(pair => RewritingTests.Opening + pair[0])];
        Fuzz(ProblemKind.Fam, 3000, seed => texts[seed % texts.Length], LaterOddities, RewritingTests.Opening.Length);
    }

    [Theory]
    [InlineData(ProblemKind.Lp, "triangle-free.lp")]
    [InlineData(ProblemKind.Mps, "two-points.mps")]
    [InlineData(ProblemKind.Cnf, "one-point.cnf")]
    public void The_model_readers_survive_mutations(ProblemKind kind, string name) => Fuzz(kind, 3000, _ => Sample(name));

    internal static string Sample(string name) =>
        File.ReadAllText(Path.Combine(Repository.Root, "tests", "Problems.Tests", "Samples", name));

    private static void Fuzz(ProblemKind kind, int count, Func<int, string> original, string[] oddities = null, int spared = 0)
    {
        var accepted = 0;
        for (var seed = 0; seed < count; seed++)
        {
            var whole = original(seed);
            var text = whole[..spared] + Mutate(whole[spared..], new Random(seed), oddities ?? Oddities);
            var error = Record.Exception(
                () => Check(
                    Problem.Compile(new ProblemSource(kind, "fuzz", text) { Family = kind == ProblemKind.Lp ? "y" : null })));
            accepted += error is null ? 1 : 0;
            Assert.True(
                error is null or ProblemException { File: not null, Message.Length: > 0 }, $"Seed {seed}:\n{text}\n{error}");
        }

        Assert.InRange(accepted, count / 100, count / 2);
    }

    private static void Check(Problem problem)
    {
        var model = problem.Model;
        if (!problem.IsInvarianceAssumed)
            ModelChecks.AssertInvariant(model);
        var lowest = new Solution([.. model.Variables.Select(variable => variable.Lower)]);
        Assert.True(!model.Admits(lowest) || problem.Evaluate(lowest).Satisfied);
    }

    private static string Mutate(string text, Random random, string[] oddities)
    {
        var words = Regex.Matches(text, @"\w+|\W").Select(match => match.Value).ToList();
        for (var edits = random.Next(1, 4); edits > 0 && words.Count > 0; edits--)
        {
            var place = random.Next(words.Count);
            var other = random.Next(3) == 0 ? oddities[random.Next(oddities.Length)] : words[random.Next(words.Count)];
            Action[] mutations =
            [
                () => words.RemoveAt(place),
                () => words.RemoveRange(place, random.Next(words.Count - place + 1)),
                () => words.Insert(place, other),
                () => words[place] = other,
                () => words[place] = other,
                () => words.InsertRange(place, words.GetRange(place, Math.Min(words.Count - place, random.Next(20)))),
            ];
            mutations[random.Next(mutations.Length)]();
        }

        var bytes = Encoding.UTF8.GetBytes(string.Concat(words));
        if (bytes.Length > 0 && random.Next(10) == 0)
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        return random.Next(2) == 0 ? TextFile.Decode(bytes) : string.Concat(words);
    }
}
