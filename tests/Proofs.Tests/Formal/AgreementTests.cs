using System.Globalization;
using System.Text.RegularExpressions;
using Symbreak.Problems;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support;
using Symbreak.Tests.Support.Planted;
using static Symbreak.Proofs.Tests.Formal.VerifiedChecker;

namespace Symbreak.Proofs.Tests.Formal;

/// <summary>The verified checker against <c>verify</c>, on what the search writes and on damaged copies of it.</summary>
public partial class AgreementTests
{
    private const int Mutants = 1000;

    private static readonly SearchSettings Bounding = new() { FirstTry = TimeSpan.Zero, Hunt = false, Method = Method.Bounding };
    private static readonly SearchSettings Learning = Bounding with { Method = Method.Learning, ConflictsPerBranch = 1 };

    /// <summary>For the problems whose defaults are not small, or are feasible and so need no tree.</summary>
    private static readonly Dictionary<string, string> SmallSizes = new()
    {
        ["bollobas"] = "n=4",
        ["c4-free"] = "n=7",
        ["chvatal"] = "n=6",
        ["chvatal-ilp"] = "n=5",
        ["chvatal-sat"] = "n=4",
        ["cover-free"] = "n=5",
        ["covering"] = "n=7",
        ["covering-code"] = "n=5",
        ["design"] = "n=6 lambda=1",
        ["diameter"] = "n=5 d=3",
        ["diversity"] = "n=5",
        ["erdos-lovasz"] = "n=6",
        ["forbidden-intersection"] = "n=5 r=1",
        ["frankl"] = "n=6",
        ["frankl-pach"] = "n=5 d=1",
        ["generator"] = "n=4",
        ["lottery"] = "n=7 k=3 p=2 t=2",
        ["matching"] = "n=4",
        ["packing"] = "n=7",
        ["property-b"] = "n=6",
        ["ramsey"] = "n=9",
        ["ryser"] = "m=2 r=3",
        ["sat-diamond"] = "n=3",
        ["sat-sperner"] = "n=4",
        ["sunflower-free"] = "n=5",
        ["three-wise-upset"] = "n=4",
        ["turan"] = "n=7",
        ["two-union-free"] = "n=4",
        ["v-free"] = "n=4",
    };

    public static TheoryData<string> BuiltInNames => [.. BuiltInProblems.Names];

    private static IEnumerable<byte[]> Format1 =>
        Directory.GetFiles(Path.Combine(Repository.Root, "tests", "Proofs.Tests", "Samples", "format-1")).Order()
            .Select(File.ReadAllBytes);

    [SkippableTheory]
    [MemberData(nameof(BuiltInNames))]
    public void Both_accept_a_built_in_problem(string name)
    {
        Require();
        var problem = Load(name, SmallSizes.GetValueOrDefault(name, ""));
        Assert.True(Agreed(Certify(problem, new SearchSettings { FirstTry = TimeSpan.Zero }), problem));
    }

    [SkippableFact]
    public void Both_accept_format_1()
    {
        Require();
        Assert.NotEmpty(Format1);
        Assert.All(Format1, file => Assert.StartsWith("symbreak certificate 1\n", Unpacked(file)));
        Assert.All(Format1, file => Assert.True(Agreed(file)));
    }

    /// <summary>The model is left alone, since only <c>verify</c> compares it with the source.</summary>
    [SkippableFact]
    public void Both_accept_the_same_mutants()
    {
        Require();
        var samples = Samples().ToList();
        string[] features =
            ["\ngenerator .*!", "\nn .*!", "\nlemma under ", "\nlemma [0-9]", "\npiece ", .. "pucksrblg".Select(c => $"\n{c} ")];
        Assert.All(features, feature => Assert.Contains(samples, sample => Regex.IsMatch(sample.Text, feature)));
        Assert.All(samples, sample => Assert.True(Agreed(Packed(sample.Text), sample.Problem)));

        var accepted = Enumerable.Range(0, Mutants).AsParallel().Count(seed =>
        {
            var (problem, text) = samples[seed % samples.Count];
            var claim = text.IndexOf("\nclaim ", StringComparison.Ordinal) + 1;
            var proof = seed % 3 == 0 ? Mutations.Of(text[claim..], seed) : Nudged(text[claim..], new Random(seed));
            return Agreed(Packed(text[..claim] + proof), problem);
        });
        Assert.InRange(accepted, Mutants / 20, Mutants / 2);
    }

    private static IEnumerable<(Problem Problem, string Text)> Samples()
    {
        var planted = Enumerable.Range(0, 200).Select(seed => Sample(PlantedPrograms.Program(seed).AsLp(), Bounding));
        return
        [
            .. Format1.Select(file => (Checker.Check(new MemoryStream(file)).Problem, Unpacked(file))),
            .. planted.Where(sample => Regex.IsMatch(sample.Text, "\ngenerator .*!(?s:.*)\nc ")).Take(3),
            .. planted.Where(sample => Regex.IsMatch(sample.Text, "\nl ")).Take(2),
            Sample(Load("ramsey", "n=9"), Learning),
            Sample(Load("kneser", "n=5 c=2"), Learning),
            Sample(Load("sunflower-free", "n=4"), Learning),
            Sample(Load("union-free", "n=4"), Bounding),
            Sample(Load("diameter", "n=5 d=3"), Bounding),
            Sample(Load("sidon", "n=4"), Bounding),
            Sample(Load("lubell", "n=4"), Bounding),
        ];

        static (Problem Problem, string Text) Sample(Problem problem, SearchSettings settings) =>
            (problem, Unpacked(Certify(problem, settings)));
    }

    /// <summary>Damage that mostly leaves a line well formed, so that the rules decide. Each kind of line is as likely.</summary>
    private static string Nudged(string text, Random random)
    {
        var kinds = LineWithNumber().Matches(text).GroupBy(line => line.Value.Split(' ')[0]).ToList();
        var line = random.GetItems<Match>([.. kinds[random.Next(kinds.Count)]], 1)[0];
        var words = line.Value.Split(' ');
        var (place, other) = (random.Next(1, words.Length), random.Next(1, words.Length));
        var isNumber = long.TryParse(words[place], CultureInfo.InvariantCulture, out var number);
        switch (random.Next(6))
        {
            case 0: return text.Remove(line.Index, line.Length + 1);
            case 1: (words[place], words[other]) = (words[other], words[place]); break;
            case 2: words[place] = $"!{words[place]}".Replace("!!", "", StringComparison.Ordinal); break;
            case 3 when isNumber: words[place] = $"{number + 1}"; break;
            case 4 when isNumber: words[place] = $"{number - 1}"; break;
            default: words[place] = string.Concat(words[place].OrderBy(_ => random.Next())); break;
        }

        return text[..line.Index] + string.Join(' ', words) + text[(line.Index + line.Length)..];
    }

    private static Problem Load(string name, string parameters) => Problem.Load(
        name,
        parameters.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Split('='))
            .ToDictionary(pair => pair[0], pair => long.Parse(pair[1], CultureInfo.InvariantCulture)));

    [GeneratedRegex("^[a-z]+ .*[0-9].*", RegexOptions.Multiline)]
    private static partial Regex LineWithNumber();
}
