using System.Numerics;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;
using Symbreak.Proofs.Oracles;

namespace Symbreak.Proofs;

internal sealed record CheckOptions
{
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>Saves compiling the certificate's source, if it is this problem's.</summary>
    public Problem? Compiled { get; init; }

    /// <summary>Where black boxes' proofs are. For a file, the default is the folder <c>proofs</c> beside it.</summary>
    public string? ProofFolder { get; init; }

    /// <summary>Without one, leaves with DRAT proofs count as resting on a solver's word.</summary>
    public IDratChecker? DratChecker { get; init; }

    /// <summary>Gets each leaf that is deferred or rests on a solver's word, with its problem, on any thread.</summary>
    public Action<OracleLeaf, NodeProblem>? OnUnproved { get; init; }

    /// <summary>Gets each class of a valid enumeration once, with its size, smallest first, after all else is checked.</summary>
    public Action<Family, BigInteger>? OnClass { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>Checks a certificate with no solver and no search code. Whatever is wrong with it comes back as a verdict.</summary>
internal static class Checker
{
    public const string ProofFolderName = "proofs";

    /// <summary>More would only widen the window of pieces in memory.</summary>
    private const int MostThreadsPerCore = 4;

    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Verdict Check(string path, CheckOptions? options = null)
    {
        options ??= new CheckOptions();
        using var file = new FileStream(
            path, FileMode.Open, FileAccess.Read, FileShare.Read, BlockReader.BufferBytes, FileOptions.SequentialScan);
        return Check(
            file, options with { ProofFolder = options.ProofFolder ?? Path.Join(Path.GetDirectoryName(path), ProofFolderName) });
    }

    /// <exception cref="CheckerFailedException">The check could not be finished.</exception>
    public static Verdict Check(Stream certificate, CheckOptions? options = null)
    {
        try
        {
            using var reader = new BlockReader(certificate);
            return Establish(reader, options ?? new CheckOptions());
        }
        catch (InvalidProofException invalid)
        {
            return Verdict.Of(invalid);
        }
        catch (OverflowException)
        {
            return new Verdict(VerdictStatus.Invalid) { Cause = "a number overflows 64 bits" };
        }
        catch (Exception error) when (error is OutOfMemoryException or UnauthorizedAccessException
            or (IOException and not CheckerFailedException))
        {
            var cause = error is OutOfMemoryException ? "Out of memory." : error.Message;
            throw new CheckerFailedException($"The check could not be finished. {cause}", error);
        }
    }

    private static Verdict Establish(BlockReader reader, CheckOptions options)
    {
        var header = Header.Read(reader, options.Compiled, options.Cancellation);
        var (problem, theory, claim, _) = header;
        var judge = new LeafJudge(problem.Model, options);
        using var counter = new ClassCounter(problem.Model.Ground);
        using var threads = new WorkerThreads(Math.Min(options.Workers, MostThreadsPerCore * Environment.ProcessorCount));
        var pieces = new PieceChecker(theory, threads, options.Cancellation);
        var witness = claim.Witness;
        pieces.Check(reader, [.. header.Trees.Select(tree =>
            new Tree(tree.Goal, header.GroupOf(tree.Lists))
            {
                OnSolution = tree.Lists ? Count : null,
                OnOracleLeaf = judge.Under(header.GroupOf(tree.Lists)),
            })]);

        if (claim.Witness is null && witness is not null && !problem.Evaluate(witness).Satisfied)
            throw new InvalidProofException("a listed solution does not satisfy the source");
        if (judge.Deferred == 0 && header.SourceValue != header.Value)
            throw new InvalidProofException("the source gives the witness a better value than the one claimed to be optimal");
        var (classes, labelled) = counter.Finish(options.OnClass);
        var status = judge.Deferred > 0 ? VerdictStatus.Unfinished
            : witness is null ? VerdictStatus.Infeasible
            : header.Value is null ? VerdictStatus.Feasible
            : VerdictStatus.Optimal;
        return new Verdict(status)
        {
            Problem = problem,
            Value = header.SourceValue,
            Witness = witness,
            Classes = claim.Enumeration ? classes : null,
            Labelled = claim.Enumeration ? labelled : null,
            Assumptions = [.. header.Assumptions, .. judge.Assumptions],
            Generators = header.Groups.IsListed ? header.Groups.Own.Generators : null,
            Nodes = pieces.Nodes,
            Leaves = pieces.Leaves,
            TrustedLeaves = judge.Trusted,
            DeferredLeaves = judge.Deferred,
        };

        void Count(Solution solution)
        {
            Interlocked.CompareExchange(ref witness, solution, null);
            var form = problem.Model.CanonicalFormOf(ListedSolutions.FirstFamilyOf(solution, theory));
            counter.Add(form.Family, form.BigClassSize);
        }
    }
}
