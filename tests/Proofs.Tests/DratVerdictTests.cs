using Symbreak.Proofs.Oracles;
using Symbreak.Tests.Support;
using Symbreak.Tests.Support.Drat;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

public class DratVerdictTests
{
    private static readonly string Sample = Path.Combine(Repository.Root, "tests", "Proofs.Tests", "Samples", "drat-goal");

    [Fact]
    public void A_goal_of_the_largest_bound_does_not_wrap_into_the_empty_clause()
    {
        var verdict = Checker.Check(Path.Combine(Sample, "certificate.gz"), new CheckOptions { DratChecker = new StrictDrat() });
        Assert.Equal(VerdictStatus.Invalid, verdict.Status);
        Assert.Contains("does not accept a.drat", verdict.Cause);
    }

    [Theory]
    [InlineData(0, "c parsing;s VERIFIED;c verification time", true)]
    [InlineData(1, "c trivial UNSAT;s VERIFIED", true)]
    [InlineData(1, "s NOT VERIFIED", false)]
    [InlineData(1, "c VERIFIED derivation;s DERIVATION", false)]
    public void A_verdict_is_taken(int exitCode, string output, bool certified) =>
        Assert.Equal(certified, Judge(exitCode, output).Certified);

    [Theory]
    [InlineData(0, "s TIMEOUT")]
    [InlineData(0, "c MEMOUT: reallocation of DB failed")]
    [InlineData(1, "s MEMORY ALLOCATION ERROR")]
    [InlineData(0, "")]
    [InlineData(139, "c parsing")]
    [InlineData(139, "s VERIFIED")]
    [InlineData(1, "s VERIFIED")]
    [InlineData(null, "s VERIFIED")]
    [InlineData(80, "c ERROR: comment longer than 65536 characters: c;c trivial UNSAT;s VERIFIED")]
    [InlineData(1, "c trivial UNSAT;s VERIFIED;s NOT VERIFIED")]
    public void No_verdict_is_neither_a_proof_nor_a_rejection(int? exitCode, string output) =>
        Assert.DoesNotContain('\n', Assert.Throws<CheckerFailedException>(() => Judge(exitCode, output)).Message);

    [Fact]
    public void A_disk_that_fails_is_no_verdict_either()
    {
        var failing = new Scripted(_ => throw new IOException("No space left on device"));
        Assert.Contains("No space", Assert.Throws<CheckerFailedException>(() => Judge(failing)).Message);
        Assert.Throws<CheckerFailedException>(() => Judge(new Scripted(_ => throw new InsufficientMemoryException())));
    }

    private static Verdict Judge(int? exitCode, string output) => Judge(new Scripted(onLine =>
    {
        Array.ForEach(output.Split(';'), onLine);
        return new DratRun(exitCode, output.Replace(';', '\n'));
    }));

    private static Verdict Judge(IDratChecker checker) =>
        Check(OfTriangle("d a - -2"), new CheckOptions { DratChecker = checker, ProofFolder = Path.Combine(Sample, "proofs") });

    private sealed class Scripted(Func<Action<string>, DratRun> run) : IDratChecker
    {
        public DratRun Run(string formula, string proof, Action<string> onLine, CancellationToken cancellation) => run(onLine);
    }
}
