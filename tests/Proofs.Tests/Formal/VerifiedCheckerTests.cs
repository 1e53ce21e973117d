using Symbreak.Problems;
using Symbreak.Tests.Support;
using static Symbreak.Proofs.Tests.Certificates;
using static Symbreak.Proofs.Tests.Formal.VerifiedChecker;

namespace Symbreak.Proofs.Tests.Formal;

public class VerifiedCheckerTests
{
    private const string Largest = "9223372036854775807";

    [Fact]
    public void The_manual_quotes_the_whole_statement_and_the_theorem()
    {
        var (statement, manual) = (Read("formal/theories/Statement.v"), Read("docs/certificates.md"));
        var theorem = Read("formal/theories/Checker.v").Split('\n')
            .Single(line => line.StartsWith("Theorem ", StringComparison.Ordinal));
        var definitions = statement[statement.IndexOf("\nFrom Coq ", StringComparison.Ordinal)..];
        Assert.Contains($"```coq{definitions}\n{theorem}\n```", manual);

        static string Read(string path) => File.ReadAllText(Path.Combine(Repository.Root, path));
    }

    [SkippableTheory]
    [InlineData("b 0;p 1 2 3 0;x;u 0 102;x", 5, "the leaf is not refuted")]
    [InlineData("b 0;u 0 102;x;x", 2, "entry 0 of this node's path is not a ban")]
    [InlineData("b 0;b 1;p 1;x;u 1 102;x;x", 5, "the permutation sends a take to a literal that is not true")]
    [InlineData("l 0 0;b 1;x;x;x", 2, "a Branch is below an ordinary split")]
    [InlineData("l 0 1;p 0;o;b 1;x;x", 4, "a Branch is below an ordinary split")]
    [InlineData("k 1 0 !1;s 1 0;x", 1, "no row stops the literals 0 and !1 of the clique from both being true")]
    [InlineData("r 0;p 1;q;p 4 0 1 2 3;x", 3, "the supposed literals are not refuted")]
    [InlineData("g 0 1;r;p 1 2 3 0;q;p 4;x;p 4;x", 7, "there is no row 4")]
    [InlineData("b 0;p 1 2 3 0;x", 4, "the tree ends before each fork has both its children")]
    [InlineData("b 0;p 1 2 3 0;x;o", 6, "a child is missing: no piece continues open leaf 0 of piece \"a\"")]
    [InlineData($"s {Largest} 1 {Largest} 1;x", 1, "a number overflows 64 bits")]
    public void A_fault_is_reported_with_its_line(string tree, int lineOfTree, string cause)
    {
        var text = OfTriangle(tree);
        var line = Array.IndexOf(text.Split('\n'), "tree a") + 1 + lineOfTree;
        AssertRefused($", line {line}: the certificate is invalid: {cause}.", Run(text));
        Assert.False(Check(text).Certified);
    }

    /// <summary>Each changed model makes the claim false. <c>verify</c> would stop before it read the proof.</summary>
    [SkippableTheory]
    [InlineData("row 1 1 1 1 2\n", "row 2 1 1 1 2\n", "the model is not invariant: an image of row 2 is not a row")]
    [InlineData("maximize 0 1 0 1 1 1 2\n", "maximize 0 1 0 1 1 2 2\n", "the model is not invariant: it changes the objective")]
    [InlineData("\nrow 1 ", "\nrow 2 ", "the leaf is not refuted")]
    [InlineData("\nrow 1 ", "\nrow 0 ", "the witness breaks the model")]
    public void The_proof_is_held_against_the_stated_model(string before, string after, string cause) =>
        AssertRefused(cause, Run(OfTriangle(TriangleByBranch).With(before, after)));

    /// <summary>In 63 or 64 bits, the least value of the row would wrap round to a large positive number.</summary>
    [SkippableTheory]
    [InlineData(1L << 31, 3L << 29)]
    [InlineData(1L << 32, 3L << 30)]
    [InlineData(3, 1L << 61)]
    [InlineData(5, 1L << 61)]
    public void A_product_that_wraps_in_a_machine_integer_refutes_nothing(long coefficient, long upper)
    {
        var text = Text(Problem.Parse("int z in 0..5\n"), new Claim(null), "", "tree a;p 1;x")
            .With("number 0 5 : z\n", $"number 0 {upper} : z\nrow -2 -{coefficient} 0\n");
        AssertRefused("the leaf is not refuted", Run(text));
    }

    [SkippableFact]
    public void Extreme_numbers_get_the_same_verdict_from_both_checkers()
    {
        Require();
        var text = OfTriangle("l 0 0;k 1 1 2;s 1 0;x;p 1 2 0;s 1 1;x");
        var tree = text.IndexOf("\ntree ", StringComparison.Ordinal);
        var verdicts = Mutations.WithExtremes(text[tree..]).AsParallel()
            .Select(mutant => Agreed(Packed(text[..tree] + mutant), Triangle));
        Assert.Equal([false, true], verdicts.Distinct().Order());
    }

    [SkippableTheory]
    [InlineData("Proofs.Tests/Samples/word-leaf.gz", "it has a black box's leaf")]
    [InlineData("Proofs.Tests/Samples/drat-goal/certificate.gz", "it has a black box's leaf")]
    [InlineData("Proofs.Tests/Samples/hidden-map.gz", "it assumes that relabelling keeps the solutions of a CNF")]
    [InlineData("Actors.Tests/Samples/format-1/finished/certificate.gz", "it is an enumeration")]
    public void What_the_theorem_does_not_cover_is_unsupported(string sample, string cause) =>
        AssertRefused($"the certificate is unsupported: {cause}.", RunWith(Path.Combine(Repository.Root, "tests", sample)));

    [SkippableFact]
    public void A_later_format_is_unsupported() => AssertRefused(
        "line 1: the certificate is unsupported: its format has version 3",
        Run(OfTriangle(TriangleByBranch).With("certificate 2", "certificate 3")));

    [SkippableFact]
    public void A_file_must_be_whole_and_end_at_its_end_line()
    {
        var file = Write(Triangle, new Claim(Values(1, 0, 0)), "", $"tree a;{TriangleByBranch}");
        Assert.True(Agreed(file));
        byte[] wrongChecksum = [.. file[..^8], (byte)~file[^8], .. file[^7..]];
        byte[][] damaged = [[], file[..^1], file[..(file.Length / 2)], wrongChecksum, [.. file, 0], [.. file, .. Packed("\n")]];
        Assert.All(damaged, bytes => AssertRefused("the certificate is invalid: the file ", Run(bytes)));
    }

    [SkippableFact]
    public void Anything_but_one_readable_file_is_an_error()
    {
        AssertRefused("Usage: symbreak-check CERTIFICATE", RunWith());
        AssertRefused("no-such-file.gz: No such file", RunWith("no-such-file.gz"));
        AssertRefused("the check did not end: Is a directory", RunWith(Repository.Root));
    }

    private static void AssertRefused(string words, (int ExitCode, string Output) run)
    {
        Assert.Contains(words, run.Output);
        Assert.Equal(1, run.ExitCode);
    }
}
