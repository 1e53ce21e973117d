using System.Globalization;
using Symbreak.Actors.Storage;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Solvers.Certificates;
using Symbreak.Solvers.Processes;

namespace Symbreak.Actors.Runs;

/// <summary>
/// Assembles the certificate from the stored fragments and has it checked. The result and the classes are the checker's,
/// never the coordinator's or the database's, and the file gets its name only once it has passed.
/// </summary>
internal sealed class Certification(
    OpenRun run, Problem problem, JournalHealth health, int workers, CancellationToken cancellation)
{
    private readonly string partial = run.Folder.Certificate + ".partial";

    private bool Enumerates => run.Definition.Kind == RunKind.Enumerate;

    public Verdict Certify(byte[] lemmas)
    {
        try
        {
            health.Retry(() => Assemble(lemmas), cancellation);
            using var classes = new ClassListing(run.Folder, run.Definition, cancellation);
            var threads = Math.Min(workers, Environment.ProcessorCount);
            var options = new CheckOptions
            {
                Workers = threads,
                Compiled = problem,
                DratChecker = DratTrim.Find(),
                OnClass = classes.OnClass,
                Cancellation = cancellation,
            };
            var verdict = Checker.Check(partial, options);
            if (verdict.Status == VerdictStatus.Invalid)
                throw Rejected(verdict.Line is { } line ? $"line {line}: {verdict.Cause}" : verdict.Cause!);
            classes.Keep();
            File.Move(partial, run.Folder.Certificate, overwrite: true);
            return verdict;
        }
        catch (CheckerFailedException failure)
        {
            throw new RunFailedException($"Nothing is proved yet. {failure.Message}", failure);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    private static string NameOf(long node) => node.ToString(CultureInfo.InvariantCulture);

    private void Assemble(byte[] lemmas)
    {
        var witness = Enumerates && problem.Model.Objective is null ? null : run.Store.Best()?.Solution;
        try
        {
            using var file = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16);
            var writer = new CertificateWriter(file, problem, new Claim(witness, Enumerates), lemmas, cancellation);
            if (witness is null || problem.Model.Objective is not null)
                WriteTrees(writer);
            writer.Finish();
            file.Flush(flushToDisk: true);
        }
        catch (IOException error)
        {
            throw new RunFailedException($"Cannot write the certificate: {error.Message}", error);
        }
    }

    private void WriteTrees(CertificateWriter writer)
    {
        foreach (var (settled, parent, leaf) in run.Store.Tree())
        {
            cancellation.ThrowIfCancellationRequested();
            var fragment = run.Store.FragmentOf(settled.Attempt);
            if (parent is { } continued)
                writer.WritePiece(NameOf(settled.Node), NameOf(continued), leaf, fragment);
            else
                writer.WriteRoot(NameOf(settled.Node), fragment);
        }
    }

    private RunFailedException Rejected(string cause)
    {
        var kept = run.Folder.Rejected;
        File.Move(partial, kept, overwrite: true);
        return new RunFailedException(
            $"Nothing is proved: the run's own certificate does not check ({cause}). It is kept as {kept}.")
        {
            RejectsCertificate = true,
        };
    }
}
