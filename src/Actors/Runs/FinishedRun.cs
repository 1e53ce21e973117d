using System.Numerics;
using Symbreak.Actors.Storage;
using Symbreak.Isomorphism;
using Symbreak.Proofs;
using Symbreak.Proofs.Checking;
using Symbreak.Solvers.Processes;

namespace Symbreak.Actors.Runs;

/// <summary>
/// What a finished run has shown. The folder's record of it counts only under its <see cref="RunSeal"/>. Without that the
/// certificate is checked again, and the database is never asked.
/// </summary>
internal sealed class FinishedRun(RunFolder folder, RunDefinition definition, CancellationToken cancellation = default)
{
    /// <summary>The result, with the record mended if need be, or null if the certificate must be made again.</summary>
    /// <remarks>The caller holds the folder's lock.</remarks>
    public RunResult? Recall(RunState state)
    {
        if (IsSealed(state) && HasSealedClasses(state))
            return state.Result;
        using var classes = new ClassListing(folder, definition, cancellation);
        if (Check(classes.OnClass) is not { } verdict)
            return null;
        classes.Keep();
        var result = ResultOf(verdict, state);
        folder.TryWrite(state with { Result = result, Seal = RunSeal.Of(folder, definition, result) });
        return result;
    }

    /// <summary>What may be said of the run now. Nothing is written.</summary>
    public RunResult Show(RunState state)
    {
        var claimsNothing = state.Result is { Status: RunVerdict.Unfinished, Certified: false, Classes: null, DeferredLeaves: 0 };
        if ((claimsNothing && state.Checked is null) || IsSealed(state))
            return state.Result;
        if (Check(onClass: null) is { } verdict)
            return ResultOf(verdict, state);
        return state.Seal?.Covers(definition, state.Result) == true
            ? state.Result with { Certified = false, Certificate = null }
            : new RunResult(RunVerdict.Unfinished) { Nodes = state.Progress.Nodes, Leaves = state.Progress.Leaves };
    }

    /// <summary>Streams the classes that the certificate lists, smallest first.</summary>
    public IEnumerable<FamilyClass> Classes()
    {
        if (definition.Kind != RunKind.Enumerate)
            yield break;
        var isListed = folder.ReadState() is { } state && IsSealed(state) && HasSealedClasses(state);
        using var file = isListed ? File.OpenRead(folder.Classes) : ClassFile.Temporary();
        if (!isListed && Check((canonical, size) => ClassFile.Append(file, canonical, size)) is null)
            throw new RunFailedException($"{folder.Certificate} is lost, damaged or another run's. Resuming makes it again.");
        foreach (var (canonical, size) in ClassFile.Read(file))
            yield return new FamilyClass(canonical, size);
    }

    private bool IsSealed(RunState state) =>
        state.Seal is { Certificate: not null } seal && seal.Covers(definition, state.Result)
        && seal.Certificate == RunSeal.DigestOf(folder.Certificate);

    private bool HasSealedClasses(RunState state) =>
        definition.Kind != RunKind.Enumerate || (state.Seal?.Classes is { } digest && digest == RunSeal.DigestOf(folder.Classes));

    /// <summary>Null unless there is a valid certificate, and it answers this run's question.</summary>
    private Verdict? Check(Action<Family, BigInteger>? onClass)
    {
        if (!File.Exists(folder.Certificate))
            return null;
        try
        {
            var options = new CheckOptions { DratChecker = DratTrim.Find(), OnClass = onClass, Cancellation = cancellation };
            var verdict = Checker.Check(folder.Certificate, options);
            var isOurs = verdict.Problem?.Source is { } source
                && source with { Name = definition.Problem.Name } == definition.Problem;
            var isOfKind = definition.Kind == RunKind.Enumerate ? verdict.Classes is not null : verdict.Classes is null;
            return isOurs && isOfKind ? verdict : null;
        }
        catch (CheckerFailedException failure)
        {
            throw new RunFailedException(failure.Message, failure);
        }
    }

    private RunResult ResultOf(Verdict verdict, RunState state) =>
        RunResult.Of(verdict, folder.Certificate).After(state.Progress);
}
