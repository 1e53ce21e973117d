using System.Diagnostics;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Oracles;
using Symbreak.Tests.Support;

namespace Symbreak.Solvers.Tests.Oracles;

/// <summary>Shell scripts stand in for solvers that go wrong.</summary>
public class MisbehaviourTests : OracleBench
{
    private const string ExactScip = "echo 'SCIP version 10.0.0'; echo 'solving problem in exact solving mode'; ";

    private static readonly NodeProblem Question =
        new(new CopyLister(BuiltIn("covering", 5).Model, isRelabellings: true, generators: null), null, Inequality.Trivial, null);

    [SkippableTheory]
    [InlineData("echo trouble >&2; exit 1", "trouble")]
    [InlineData("echo s UNSATISFIABLE; kill -9 $$", "exit code 137")]
    [InlineData("echo s UNSATISFIABLE", "exit code 0")]
    [InlineData("echo s UNKNOWN; kill -TERM $$", "exit code 143")]
    [InlineData("exit 20", "printed nothing")]
    [InlineData("echo s UNSATISFIABLE; echo s SATISFIABLE; exit 20", "no answer")]
    [InlineData("head -c 3000000 /dev/urandom; head -c 3000000 /dev/zero >&2; exit 20", "no answer")]
    [InlineData("echo s SATISFIABLE; echo v -1 99999999999 2147483647 x 0; exit 10", "false model")]
    public void A_sat_solver_that_goes_wrong_is_an_error_with_its_last_output(string script, string message) =>
        Assert.Contains(message, Assert.Throws<OracleException>(() => Sat(script).Solve(Question, null, default)).Message);

    [SkippableFact]
    public void A_solver_may_fill_both_pipes_and_have_quotes_and_arguments_in_its_command()
    {
        var path =
            Script(
                """[ "$1" = "a 'b" ] && [ -s "$2" ] || exit 1; yes | head -n 99999 | tee /dev/stderr; echo s UNSATISFIABLE; exit 20""");
        Assert.True(new SatOracle($"\"{path}\" \"a 'b\"", keepProofs: false, Files).Solve(Question, null, default).IsFinal);
        Assert.Empty(Directory.EnumerateFileSystemEntries(PathOf("scratch")));
    }

    [SkippableFact]
    public void A_missing_solver_or_proof_is_an_error()
    {
        Assert.Contains("not found", Assert.Throws<OracleException>(() => new SatOracle(PathOf("absent"), false, Files)
            .Solve(Question, null, default)).Message);
        var silent = new SatOracle(Script("echo s UNSATISFIABLE; exit 20"), keepProofs: true, Files);
        Assert.Contains("no proof", Assert.Throws<OracleException>(() => silent.Solve(Question, null, default)).Message);
    }

    [SkippableFact]
    public void A_solver_that_answers_but_never_ends_runs_out_of_time() =>
        Assert.Same(
            OracleAnswer.Unknown, Sat("echo s UNSATISFIABLE; sleep 600").Solve(Question, TimeSpan.FromSeconds(0.2), default));

    [SkippableFact]
    public async Task Stopping_the_run_ends_the_solver_and_its_children()
    {
        var oracle = Sat("""sleep 600 & echo $! > "$0.new"; mv "$0.new" "$0.child"; wait""");
        using var stopping = new CancellationTokenSource();
        var solving = Task.Run(() => oracle.Solve(Question, null, stopping.Token));
        while (!File.Exists(PathOf("my solver.child")) && !solving.IsCompleted)
            await Task.Delay(20);
        using var child = Process.GetProcessById(int.Parse(File.ReadAllText(PathOf("my solver.child")), provider: null));
        await stopping.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => solving);
        await child.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
    }

    [SkippableTheory]
    [InlineData("echo 'SCIP Status : problem is solved [infeasible]'; : > node.sol", "exact mode")]
    [InlineData(ExactScip + "echo 'SCIP Status : problem is solved [infeasible]'; : > node.sol; exit 134", "exit code 134")]
    [InlineData(ExactScip + "echo 'SCIP Status : solving was interrupted [user interrupt]'; : > node.sol", "no answer")]
    [InlineData(
        ExactScip + "echo 'SCIP Status : problem is solved [optimal solution found]'; echo 'objective value: 0' > node.sol",
        "false solution")]
    public void A_scip_that_goes_wrong_is_an_error(string script, string message) =>
        Assert.Contains(message, Assert.Throws<OracleException>(() => new ScipOracle(Script(script), "", true, Files)
            .Solve(Question, null, default)).Message);

    [SkippableTheory]
    [InlineData("echo VER 1.0 > node.vipr")]
    [InlineData("true")]
    public void A_scip_with_a_bad_proof_or_none_is_an_error(string proof)
    {
        var script = Script($"{ExactScip}echo 'SCIP Status : problem is solved [infeasible]'; : > node.sol; {proof}");
        var run = Run(BuiltIn("covering", 5), new ScipOracle(script, "", true, Files), new OracleSettings());
        Assert.Matches("(?s)no valid proof.*SCIP Status", Assert.Throws<OracleException>(() => run.Certify()).Message);
    }

    [SkippableTheory]
    [InlineData("exit 0")]
    [InlineData("echo c UNKNOWN")]
    [InlineData("echo s UNKNOWN")]
    [InlineData("echo s INDETERMINATE")]
    public void A_sat_solver_may_give_up(string script) =>
        Assert.Same(OracleAnswer.Unknown, Sat(script).Solve(Question, null, default));

    [SkippableTheory]
    [InlineData(ExactScip, "node")]
    [InlineData("", "memory")]
    public void Scip_may_give_up_even_before_it_has_named_its_mode(string start, string limit)
    {
        var script = Script($"{start}echo 'SCIP Status : solving was interrupted [{limit} limit reached]'; : > node.sol");
        Assert.Same(OracleAnswer.Unknown, new ScipOracle(script, "", true, Files).Solve(Question, null, default));
    }

    [SkippableFact]
    public void A_scip_without_exact_mode_is_refused()
    {
        var floating =
            new ScipOracle(Script("echo 'SCIP version 9.2.0'; echo 'SCIP Status : problem is solved [optimal solution found]'"),
                "", false, Files);
        Assert.Contains("no exact mode", Assert.Throws<ProblemException>(floating.RequireExactMode).Message);
    }

    private SatOracle Sat(string script) => new(Script(script), keepProofs: false, Files);

    private string Script(string text)
    {
        Skip.If(OperatingSystem.IsWindows(), "The stand-ins are shell scripts.");
        return Programs.WriteScript(PathOf("my solver"), text);
    }
}
