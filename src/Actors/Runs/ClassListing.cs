using System.Numerics;
using Symbreak.Isomorphism;
using Symbreak.Proofs.Checking;

namespace Symbreak.Actors.Runs;

/// <summary>
/// Takes an enumeration's classes from the checker into the run's folder, so that listing them needs no second check.
/// </summary>
internal sealed class ClassListing(RunFolder folder, RunDefinition definition, CancellationToken cancellation) : IDisposable
{
    private readonly FileStream? partial = definition.Kind == RunKind.Enumerate ? File.Create(folder.Classes + ".partial") : null;

    /// <summary>Null unless the run is an enumeration.</summary>
    public Action<Family, BigInteger>? OnClass => partial is null ? null : Append;

    /// <summary>Gives the file its name, once the certificate has passed.</summary>
    public void Keep()
    {
        if (partial is null)
            return;
        partial.Dispose();
        File.Move(partial.Name, folder.Classes, overwrite: true);
    }

    public void Dispose()
    {
        if (partial is null)
            return;
        partial.Dispose();
        File.Delete(partial.Name);
    }

    private void Append(Family canonical, BigInteger size)
    {
        cancellation.ThrowIfCancellationRequested();
        ClassFile.Append(partial!, canonical, size);
    }
}
