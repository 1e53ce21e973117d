using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Symbreak.Tests.Support;

namespace Symbreak.Isomorphism.Tests;

/// <summary>Two programs choose different representatives, so they agree when they sort families into the same classes.</summary>
public partial class NautyTests
{
    private static readonly string Dreadnaut = Programs.Find("dreadnaut");

    [SkippableFact]
    public async Task Classes_and_group_orders_agree_with_nauty()
    {
        Skip.If(Dreadnaut is null, "nauty's dreadnaut is not on PATH.");
        var random = new Random(4);
        var whole = new GroundSet(16);
        var originals = Enumerable.Range(0, 3000).Select(_ => Samples.Ground(random, 16))
            .Select(ground => (ground, Samples.Family(random, ground)))
            .Concat(
                Samples.VerySymmetric().SelectMany(
                    family => new[] { (whole, family), (new GroundSet(8, 8), family), (new GroundSet(5, 11), family) }))
            .Concat(Enumerable.Range(0, 100).Select(_ => (whole, Samples.Cycles(random))))
            .ToList<(GroundSet Ground, Family Family)>();
        var samples = originals.Concat(
            originals.Select(
                sample => sample with { Family = sample.Family.Relabelled(Samples.Symmetry(random, sample.Ground)) })).ToList();

        var answers = Answer().Matches(await Run(string.Concat(samples.Select(sample => Script(sample.Ground, sample.Family)))));

        Assert.Equal(samples.Count, answers.Count);
        var pairs = new HashSet<(string Ours, string Theirs)>();
        foreach (var ((ground, family), answer) in samples.Zip(answers))
        {
            var form = CanonicalForm.Of(ground, family);
            var parts = string.Join('+', ground.Parts.Select(part => part.Size));
            // nauty prints an order past 10¹⁰ to twelve places.
            Assert.Equal(
                1,
                form.Automorphisms / double.Parse(answer.Groups["order"].Value, CultureInfo.InvariantCulture),
                tolerance: 1e-11);
            Assert.Equal(form.Family, family.Relabelled(form.Labelling));
            pairs.Add((parts + form.Family, parts + answer.Groups["hash"].Value));
        }

        Assert.Equal(pairs.Count, pairs.DistinctBy(pair => pair.Ours).Count());
        Assert.Equal(pairs.Count, pairs.DistinctBy(pair => pair.Theirs).Count());
        Assert.InRange(pairs.Count, 1500, originals.Count);
    }

    [SkippableFact]
    public async Task Beyond_sixteen_points_classes_and_group_orders_agree_with_nauty()
    {
        Skip.If(Dreadnaut is null, "nauty's dreadnaut is not on PATH.");
        var random = new Random(5);
        List<(GroundSet Ground, Family Family)> originals =
        [
            .. Enumerable.Range(0, 400).Select(_ => WideSamples.Random(random)),
            .. Enumerable.Range(0, 40).Select(_ => (new GroundSet(64), WideSamples.Cycles(random))),
            .. WideSamples.VerySymmetric().Select(sample => (new GroundSet(sample.Size), sample.Family)),
            .. WideSamples.VerySymmetric().Select(sample => (new GroundSet(5, sample.Size - 5), sample.Family)),
        ];
        var forms = originals.ConvertAll(sample => CanonicalForm.Of(sample.Ground, sample.Family));
        var scripts =
            originals.Zip(forms, (sample, form) => Script(sample.Ground, sample.Family) + Script(sample.Ground, form.Family));

        // Traces, which comes with nauty, is the one of the two that copes with unions of cycles.
        var answers = Answer().Matches(await Run("At\n" + string.Concat(scripts)));

        Assert.Equal(2 * originals.Count, answers.Count);
        foreach (var (i, (ground, family)) in originals.Index())
        {
            var order = double.Parse(answers[2 * i].Groups["order"].Value, CultureInfo.InvariantCulture);
            Assert.Equal(1, (double)forms[i].BigAutomorphisms / order, tolerance: 1e-10);
            Assert.Equal(answers[2 * i].Groups["hash"].Value, answers[(2 * i) + 1].Groups["hash"].Value);
            Assert.Equal(forms[i].Family, CanonicalForm.Of(ground, WideSamples.Shuffled(random, ground, family)).Family);
        }
    }

    /// <summary>The incidence graph, with a cell for each part and one for the sets.</summary>
    private static string Script(GroundSet ground, Family family)
    {
        var script = new StringBuilder($"n={ground.Size + family.Members.Length} g ");
        foreach (var (index, set) in family.Members.Index())
            script.Append(
                CultureInfo.InvariantCulture,
                $"{ground.Size + index}: {string.Join(' ', set.Elements.Select(element => element - 1))}\n");
        var cells = ground.Parts.Where(part => part.Size > 0)
            .Select(part => $"{part.Elements.First() - 1}:{part.Elements.Last() - 1}");
        return script.Append(CultureInfo.InvariantCulture, $". f=[{string.Join('|', cells)}] x z\n").ToString();
    }

    private static async Task<string> Run(string script)
    {
        using var process =
            Process.Start(new ProcessStartInfo(Dreadnaut) { RedirectStandardInput = true, RedirectStandardOutput = true });
        var output = process.StandardOutput.ReadToEndAsync();
        await process.StandardInput.WriteAsync("+c -a -m\n" + script);
        process.StandardInput.Close();
        return await output;
    }

    [GeneratedRegex(@"grpsize=(?<order>[^;]+);[^\[]*(?<hash>\[[^\]]+\])")]
    private static partial Regex Answer();
}
