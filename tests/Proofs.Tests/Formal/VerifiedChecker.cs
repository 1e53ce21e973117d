using System.IO.Compression;
using System.Text;
using Symbreak.Problems;
using Symbreak.Solvers.Certificates;
using Symbreak.Solvers.Search;
using Symbreak.Solvers.Tests;
using Symbreak.Tests.Support;

namespace Symbreak.Proofs.Tests.Formal;

/// <summary>Runs the program that <c>./build.sh formal</c> builds. A test that needs it is skipped if it is not there.</summary>
internal static class VerifiedChecker
{
    private static readonly string Program = Path.Combine(Repository.Root, "artifacts", "formal", "symbreak-check");

    public static void Require() => Skip.IfNot(File.Exists(Program), "Run ./build.sh formal first.");

    public static (int ExitCode, string Output) RunWith(params string[] arguments)
    {
        Require();
        return Programs.Run(Program, arguments);
    }

    public static (int ExitCode, string Output) Run(string text) => Run(Packed(text));

    public static (int ExitCode, string Output) Run(byte[] file)
    {
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(path, file);
            return RunWith(path);
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>Asserts that both checkers prove the same of the file, or that both refuse it, and says which.</summary>
    public static bool Agreed(byte[] file, Problem compiled = null)
    {
        var verdict = Checker.Check(new MemoryStream(file), new CheckOptions { Compiled = compiled, Workers = 1 });
        var (exitCode, output) = Run(file);
        var (expectedCode, words) = verdict.Certified
            ? (0, $"The certificate is valid: its model {Finding(verdict)}.\n")
            : (1, ": the certificate is ");
        if (exitCode != expectedCode || !output.Contains(words, StringComparison.Ordinal))
            Assert.Fail($"verify: {verdict.Status}, line {verdict.Line}: {verdict.Cause}\n{output}\n{Unpacked(file)}");
        return verdict.Certified;
    }

    /// <summary>The search's certificate, in many pieces.</summary>
    public static byte[] Certify(Problem problem, SearchSettings settings) =>
        new InMemoryRun(problem, new SearchEngine(problem.Model, settings), yieldEvery: 4).Certify();

    public static byte[] Packed(string text) => CertificateWriter.Compress(Encoding.UTF8.GetBytes(text));

    public static string Unpacked(byte[] file)
    {
        using var reader = new StreamReader(new GZipStream(new MemoryStream(file), CompressionMode.Decompress));
        return reader.ReadToEnd();
    }

    private static string Finding(Verdict verdict) => verdict.Status switch
    {
        VerdictStatus.Infeasible => "has no solution",
        VerdictStatus.Feasible => "has a solution",
        _ => $"has the {(verdict.Problem.Model.Objective.Maximize ? "maximum" : "minimum")} {verdict.ExactValue}",
    };
}
