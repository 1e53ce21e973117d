using Symbreak.Actors.Runs;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Oracles;
using Symbreak.Solvers.Processes;
using Symbreak.Solvers.Search;

namespace Symbreak.Actors;

/// <summary>
/// Solves problems from C#. A run's folder is the same as the command's, so <c>status</c>, <c>report</c> and <c>verify</c> read
/// it.
/// </summary>
public static class Prover
{
    /// <summary>
    /// Decides or optimises, and checks the certificate. The same call again resumes the run, or returns its result.
    /// </summary>
    /// <param name="folder">Holds the run's journal and certificate. It is created if need be.</param>
    /// <exception cref="RunRefusedException">The options are bad, or the folder is in use or holds a different run.</exception>
    /// <exception cref="RunFailedException">The oracle or the disk failed. The run can be resumed.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled, and can be resumed.</exception>
    public static Task<Answer> SolveAsync(
        Problem problem, string folder, ProverOptions? options = null, CancellationToken cancellation = default) =>
        RunAsync(RunKind.Solve, problem, folder, options ?? new ProverOptions(), cancellation);

    /// <summary>
    /// Finds each class of solutions, or of optimal ones given an objective. <see cref="ReadClasses"/> then lists them.
    /// </summary>
    /// <inheritdoc cref="SolveAsync"/>
    public static Task<Answer> EnumerateAsync(
        Problem problem, string folder, ProverOptions? options = null, CancellationToken cancellation = default) =>
        RunAsync(RunKind.Enumerate, problem, folder, options ?? new ProverOptions(), cancellation);

    /// <summary>
    /// Streams the first family of each class of the enumeration in the folder, in canonical form. They come from its checked
    /// certificate, or, if it is unfinished, are those found so far.
    /// </summary>
    /// <exception cref="RunFailedException">The run has finished, but its certificate is lost or damaged.</exception>
    public static IEnumerable<Family> ReadClasses(string folder) => Run.ReadClasses(folder).Select(found => found.Canonical);

    /// <summary>Checks a certificate file without any solver.</summary>
    /// <exception cref="InvalidDataException">The certificate is invalid or damaged, or needs a later release.</exception>
    /// <exception cref="CheckerFailedException">The check could not be finished.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Answer Verify(string certificate, CancellationToken cancellation = default)
    {
        var verdict = Checker.Check(certificate, new CheckOptions { DratChecker = DratTrim.Find(), Cancellation = cancellation });
        return new Answer(verdict.OrThrow(certificate).Problem!, RunResult.Of(verdict, Path.GetFullPath(certificate)));
    }

    private static async Task<Answer> RunAsync(
        RunKind kind, Problem problem, string folder, ProverOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentException.ThrowIfNullOrEmpty(folder);
        var settings = new RunSettings(folder) { Workers = options.Workers, TimeLimit = options.TimeLimit };
        try
        {
            var running = Run.StartAsync(
                problem, kind, Describe(options), settings, (stored, _, path) => EngineFor(stored, options, path), cancellation);
            return AnswerOf(await running.ConfigureAwait(false));
        }
        catch (RunStoppedException stopped)
        {
            cancellation.ThrowIfCancellationRequested();
            return AnswerOf(stopped.SoFar);
        }

        Answer AnswerOf(RunResult result) => new(new RunFolder(folder).ReadDefinition()?.AsStored(problem) ?? problem, result);
    }

    // The command knows the first of these texts, and so can resume such a run. It refuses the second, as it lacks the oracle.
    private static string Describe(ProverOptions options) => options.Oracle is null
        ? "oracle=lp"
        : $"library-oracle={options.Oracle.GetType().Name}{(options.Splitting.UseSymmetry ? "" : " no-symmetry")}";

    private static IEngine EngineFor(Problem problem, ProverOptions options, string folder) => options.Oracle is { } oracle
        ? new OracleEngine(problem, oracle, options.Splitting, new OracleFiles(folder))
        : new SearchEngine(problem.Model, new SearchSettings { InvarianceIsAssumed = problem.IsInvarianceAssumed });
}
