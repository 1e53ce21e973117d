using Symbreak.Tests.Support;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

public class FuzzTests
{
    private const string Lemmas = "lemma 1 2 : 2 2 0 1 1 1 2;b 0;p 1 2 3 0;x;p 0;x";

    private static readonly Claim Optima = new(Values(1, 0, 0), Enumeration: true);

    private static readonly string[] Pieces =
    [
        "tree a;b 0;o;o", "piece b a 1;u 0 102;l 2 0;p 0;x;s 1 0 1 6;x", "piece t a 0;k 1 0 1 2;s 1 0;x",
        "tree e;b 0;p 1 2 3;f 0 1;u 0 102;o", "piece f e 0;u 0 201;p 0;x",
    ];

    [Fact(Timeout = 300_000)]
    public Task Damaged_text_is_refused_or_still_proves_something_true() => Task.Run(() =>
    {
        var text = Text(Triangle, Optima, Lemmas, Pieces);
        Accepted(text);
        var afterSource = text.IndexOf("\n.\n", StringComparison.Ordinal);
        var verdicts = Enumerable.Range(0, 6000)
            .Select(
                seed => seed % 10 == 0 ? Mutations.Of(text, seed) : text[..afterSource] + Mutations.Of(text[afterSource..], seed))
            .Select(mutant => Check(mutant, new CheckOptions { Compiled = Triangle }))
            .ToLookup(verdict => verdict.Certified);
        Assert.InRange(verdicts[true].Count(), 1, verdicts[false].Count());
        Assert.All(verdicts[true], verdict =>
        {
            var truth = BruteForce.Solve(verdict.Problem);
            Assert.Equal(
                (truth.Optimum, truth.Classes, truth.Labelled), (verdict.Value, verdict.Classes.Value, (long)verdict.Labelled));
        });
    });

    [Fact(Timeout = 300_000)]
    public Task No_damage_makes_a_proof_of_a_false_optimum() => Task.Run(() =>
    {
        var text = Text(Triangle, new Claim(Values(0, 0, 0)), Lemmas, Pieces[..3]);
        var proof = text.IndexOf("\nlemma ", StringComparison.Ordinal);
        Assert.All(Enumerable.Range(0, 3000), seed =>
            Assert.False(
                Check(text[..proof] + Mutations.Of(text[proof..], seed), new CheckOptions { Compiled = Triangle }).Certified));
    });

    [Fact(Timeout = 300_000)]
    public Task Damaged_compression_is_refused_or_changes_nothing() => Task.Run(() =>
    {
        var file = Write(Triangle, Optima, Lemmas, Pieces);
        var random = new Random(1);
        for (var trial = 0; trial < 3000; trial++)
        {
            var damaged = file.ToArray();
            damaged[random.Next(file.Length)] ^= (byte)random.Next(1, 256);
            var verdict = Checker.Check(new MemoryStream(damaged), new CheckOptions { Compiled = Triangle });
            Assert.True(
                verdict is { Status: VerdictStatus.Invalid, Cause: not null } or { Certified: true, Value: 1, Classes: 1 });
        }
    });
}
