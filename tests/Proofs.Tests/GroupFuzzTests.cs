using System.IO.Compression;
using System.Text.RegularExpressions;
using Symbreak.Problems;
using Symbreak.Solvers.Search;
using Symbreak.Solvers.Tests;
using Symbreak.Tests.Support;
using Symbreak.Tests.Support.Planted;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

/// <summary>Damage to certificates that the search wrote under groups that it found.</summary>
public partial class GroupFuzzTests
{
    private static readonly Lazy<List<(SmallProgram Program, Problem Problem, string Text)>> Samples = new(() =>
    [
        .. (from seed in Enumerable.Range(0, 400)
            let program = seed % 4 == 0 ? PlantedPrograms.Clauses(seed) : PlantedPrograms.Program(seed)
            let problem = program.AsLp()
            let text = Certify(problem)
            where text.Contains("\nc ", StringComparison.Ordinal)
            select (program, problem, text)).Take(30),
    ]);

    [Fact(Timeout = 300_000)]
    public Task Damaged_generators_names_and_words_are_refused_or_still_prove_the_truth() => Task.Run(() =>
    {
        var withLemmas = Enumerable.Range(0, 60).Select(SymmetricRules.Generate)
            .Select(problem => (Problem: problem, Text: Certify(problem)))
            .Where(sample => sample.Text.Contains("\nlemma under ", StringComparison.Ordinal)).Take(3)
            .Select(sample => (sample.Problem, sample.Text, BruteForce.Solve(sample.Problem).Optimum));
        var samples = Samples.Value.Select(sample => (sample.Problem, sample.Text, sample.Program.Answer().Optimum))
            .Concat(withLemmas).ToList();
        Assert.All(["\ngenerator ", " !", "\nn ", "\nc ", "\nlemma under "], start =>
            Assert.Contains(samples, sample => sample.Text.Contains(start, StringComparison.Ordinal)));

        var outcomes = new List<bool>();
        foreach (var (problem, text, optimum) in samples)
        {
            var status = Accepted(text).Status;
            foreach (var mutant in Enumerable.Range(0, 120).Select(seed => Damaged(text, seed)))
            {
                var verdict = Check(mutant, Quickly(problem));
                Assert.True(
                    verdict.Status == VerdictStatus.Invalid || (verdict.Status, verdict.Value) == (status, optimum), mutant);
                outcomes.Add(verdict.Certified);
            }
        }

        Assert.InRange(outcomes.Count(accepted => accepted), 1, outcomes.Count / 2);
    });

    /// <summary>
    /// A few rows are loosened to let a better solution in. The proof may never cite them, as bans stood in for them, and then
    /// only the rules about groups stand between it and a false claim.
    /// </summary>
    [Fact(Timeout = 300_000)]
    public Task No_damage_fits_a_proof_to_a_model_in_which_its_claim_is_false() => Task.Run(() =>
    {
        List<string> causes = [];
        foreach (var (program, _, text) in Samples.Value)
        {
            var truth = Accepted(text);
            var intruders = program.Assignments().Where(values => truth.Value is null || program.ValueAt(values) > truth.Value)
                .OrderBy(values => program.Rows.Count(row => row.ValueAt(values) > row.Bound)).Take(12);
            var others = intruders.Select(values => Admitting(program, values).AsLp());
            foreach (var other in others.Where(other => other.Model.Rows.Count > 0))
            {
                var forged = Transplanted(text, Text(other, new Claim(truth.Witness), ""));
                causes.Add(Refused("", forged).Cause);
                Assert.All(Enumerable.Range(0, 5), seed => Assert.False(Check(Damaged(forged, seed), Quickly(other)).Certified));
            }
        }

        Assert.InRange(causes.Count(cause => cause.Contains("no symmetry", StringComparison.Ordinal)), 30, causes.Count);
    });

    [Fact(Timeout = 300_000)]
    public Task Extreme_numbers_in_generators_names_and_words_are_refused_without_a_crash() => Task.Run(() =>
    {
        var (_, problem, text) = Samples.Value.Where(sample => sample.Text.Contains("\nn ", StringComparison.Ordinal))
            .MinBy(sample => sample.Text.Length);
        var value = Accepted(text).Value;
        var mutants =
            from line in GroupLine().Matches(text).DistinctBy(line => line.Value[0])
            from extreme in Mutations.WithExtremes(line.Value)
            select text[..line.Index] + extreme + text[(line.Index + line.Length)..];
        Assert.All(mutants.Select(mutant => Check(mutant, Quickly(problem))), verdict =>
            Assert.True(verdict is { Status: VerdictStatus.Invalid, Cause: not null } || verdict.Value == value));
    });

    private static SmallProgram Admitting(SmallProgram program, long[] values) =>
        program with { Rows = [.. program.Rows.Select(row => row with { Bound = Math.Max(row.Bound, row.ValueAt(values)) })] };

    /// <summary>The other's header before this proof. Shared rows keep their numbers, and repeats fill the gaps.</summary>
    private static string Transplanted(string text, string other)
    {
        static List<string> Rows(string of) => [.. RowLines().Match(of).Value.Split('\n', StringSplitOptions.RemoveEmptyEntries)];
        var (before, after) = (Rows(text), Rows(other));
        var fresh = new Queue<string>(after.Except(before));
        var placed = before.ConvertAll(row => after.Contains(row) ? row : fresh.TryDequeue(out var next) ? next : after[0]);
        var header = RowLines().Replace(other[..StartOfProof(other)], $"{string.Join('\n', placed.Concat(fresh))}\n");
        return header + text[StartOfProof(text)..];
    }

    private static CheckOptions Quickly(Problem problem) => new() { Compiled = problem, Workers = 1 };

    private static int StartOfProof(string text) => text.IndexOf("\nlemmas\n", StringComparison.Ordinal) + 1;

    private static string Certify(Problem problem)
    {
        var engine = new SearchEngine(problem.Model, new SearchSettings { FirstTry = TimeSpan.Zero, Hunt = false });
        var file = new MemoryStream(new InMemoryRun(problem, engine, yieldEvery: 4).Certify());
        using var reader = new StreamReader(new GZipStream(file, CompressionMode.Decompress));
        return reader.ReadToEnd();
    }

    /// <summary>Mostly a line about the group stays well formed, with one number changed or negated.</summary>
    private static string Damaged(string text, int seed)
    {
        var random = new Random(seed);
        if (random.Next(4) == 0)
            return text[..StartOfProof(text)] + Mutations.Of(text[StartOfProof(text)..], seed);
        var kinds = GroupLine().Matches(text).GroupBy(line => line.Value[0]).ToList();
        var line = random.GetItems<Match>([.. kinds[random.Next(kinds.Count)]], 1)[0];
        var words = line.Value.Split(' ');
        var (place, other) = (random.Next(1, words.Length), random.Next(1, words.Length));
        (words[place], words[other]) = random.Next(4) switch
        {
            0 => (words[other], words[place]),
            1 => ($"!{words[place]}".Replace("!!", "", StringComparison.Ordinal), words[other]),
            2 => ($"{words[place]} {random.Next(3)}", words[other]),
            _ => ($"{random.Next(8)}", words[other]),
        };
        var replacement = place == other ? "" : $"{string.Join(' ', words)}\n";
        return text[..line.Index] + replacement + text[(line.Index + line.Length + 1)..];
    }

    [GeneratedRegex(@"(?:^row .*\n)+", RegexOptions.Multiline)]
    private static partial Regex RowLines();

    [GeneratedRegex("^(?:generator|n|c|lemma under) .*", RegexOptions.Multiline)]
    private static partial Regex GroupLine();
}
