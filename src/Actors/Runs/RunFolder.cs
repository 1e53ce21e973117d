using System.Text;
using System.Text.Json;

namespace Symbreak.Actors.Runs;

/// <summary>The last that was known of a run. It saves reading the database, and nothing is lost with it.</summary>
/// <param name="Checked">Tells the certificate that the result is about from one that has changed since.</param>
internal sealed record RunState(
    RunResult Result, RunProgress Progress, string? Failure = null, FileStamp? Checked = null, ProofsStamp? Proofs = null,
    RunSeal? Seal = null);

internal sealed record FileStamp(long Length, DateTime Written)
{
    public static FileStamp? Of(string path) =>
        new FileInfo(path) is { Exists: true } file ? new FileStamp(file.Length, file.LastWriteTimeUtc) : null;
}

/// <summary>The files of a run.</summary>
internal sealed class RunFolder(string path)
{
    public const string CertificateName = "certificate.gz";

    public string Path { get; } = System.IO.Path.GetFullPath(path);

    public Disk Disk { get => field ??= Disk.Of(Path); init; }

    public LockCall LockCall { get; init; } = FolderLock.SystemCall;

    public string Certificate => PathOf(CertificateName);

    /// <summary>Where a certificate that failed its check is kept.</summary>
    public string Rejected => PathOf("rejected.gz");

    /// <summary>An enumeration's classes, as the checker listed them.</summary>
    public string Classes => PathOf("classes.bin");

    public bool HoldsRun => File.Exists(DefinitionFile);

    private string DefinitionFile => PathOf("run.json");

    private string StateFile => PathOf("state.json");

    public static RunFolder Existing(string path) => new RunFolder(path) is { HoldsRun: true } folder
        ? folder
        : throw new RunRefusedException(
            Directory.Exists(path) ? $"{path} is not a run's folder: it has no run.json." : $"There is no run at {path}.");

    public string PathOf(string name) => System.IO.Path.Combine(Path, name);

    /// <summary>Creates the folder and keeps other processes out of it.</summary>
    /// <param name="isLeased">The run is in PostgreSQL, or will begin there.</param>
    public FolderLock Lock(bool isLeased = false)
    {
        FolderLock? held = null;
        try
        {
            if (File.Exists(Path))
                throw new RunRefusedException($"{path} is a file, so it cannot be a run's folder.");
            Directory.CreateDirectory(Path);
            held = new FolderLock(Path, Disk, LockCall);
            return held.TryTake(isLeased)
                ? held
                : throw new RunRefusedException(
                    $"Another process is already working on {path}. Wait for it, or choose another folder with --run.");
        }
        catch (Exception error)
        {
            held?.Dispose();
            if (error is UnauthorizedAccessException or DirectoryNotFoundException)
                throw new RunRefusedException($"Cannot write to {path}: {error.Message}", error);
            throw;
        }
    }

    public bool IsLocked()
    {
        using var probe = new FolderLock(Path, Disk, LockCall);
        return probe.IsAnothers();
    }

    /// <summary>Whether one process at a time can open the run's journal, even to read it.</summary>
    public bool HasExclusiveJournal() => Disk.IsShared && ReadDefinition() is { Journal: null };

    public RunDefinition? ReadDefinition() =>
        HoldsRun ? RunDefinition.Parse(File.ReadAllText(DefinitionFile), DefinitionFile) : null;

    public void Write(RunDefinition definition) =>
        Replace(DefinitionFile, Encoding.UTF8.GetBytes(definition.ToJson()), sync: true);

    public RunState? ReadState()
    {
        // A process's first exception is slow, and each new run would pay for it.
        if (!File.Exists(StateFile))
            return null;
        try
        {
            using var file = new FileStream(StateFile, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return JsonSerializer.Deserialize(file, RunJson.Default.RunState) is { Result: not null, Progress: not null } state
                ? state with { Result = state.Result with { Certificate = state.Checked is null ? null : Certificate } }
                : null;
        }
        catch (Exception error) when (error is FileNotFoundException or JsonException)
        {
            return null;
        }
    }

    /// <summary>For a stop that came before the run could say where it stands. It claims no answer.</summary>
    public RunStoppedException StoppedAsLastSeen(bool wasAsked) =>
        ReadState() is { Checked: null, Result: { Status: RunVerdict.Unfinished, Certified: false } } state
            ? new RunStoppedException(RunStop.Reason(wasAsked, state.Progress.Phase), state.Result)
            : new RunStoppedException(RunStop.Reason(wasAsked), new RunResult(RunVerdict.Unfinished));

    /// <summary>The state, if the run has finished and nothing that it rests on has changed since.</summary>
    public RunState? ReadFinished(RunDefinition definition) =>
        ReadState() is { Checked: { } stamp } state && stamp == FileStamp.Of(Certificate)
            && ProofsStamp.Holds(state.Proofs, this, definition)
            ? state
            : null;

    /// <summary>For a run whose tree is about to change.</summary>
    public void DiscardCertificates()
    {
        File.Delete(Certificate);
        File.Delete(Rejected);
    }

    /// <summary>A failure is ignored: a full disk is reported by the journal, and must not hide a result either.</summary>
    public void TryWrite(RunState state)
    {
        try
        {
            var portable = state with { Result = state.Result with { Certificate = null } };
            Replace(StateFile, StateWriter.BytesOf(portable), sync: false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next write may work.
        }
    }

    private static void Replace(string file, byte[] content, bool sync)
    {
        using (var partial = new FileStream(file + ".partial", FileMode.Create, FileAccess.Write))
        {
            partial.Write(content);
            partial.Flush(sync);
        }

        File.Move(file + ".partial", file, overwrite: true);
    }
}
