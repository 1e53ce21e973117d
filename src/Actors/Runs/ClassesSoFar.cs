using System.IO.Compression;
using Symbreak.Actors.Storage;
using Symbreak.Problems;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;

namespace Symbreak.Actors.Runs;

/// <summary>
/// The classes that an unfinished enumeration has found. Its stored pieces of the proof list them, so a run stores nothing else
/// for them, and pays for canonical forms only when asked. Nothing here has been checked.
/// </summary>
internal static class ClassesSoFar
{
    /// <summary>Each once, smallest first, in bounded memory.</summary>
    public static IEnumerable<FamilyClass> Of(RunDefinition definition, RunStore store, CancellationToken cancellation)
    {
        if (definition.Kind != RunKind.Enumerate)
            yield break;
        var model = Problem.Compile(definition.Problem).Model;
        using var counter = new ClassCounter(model.Ground);
        using var text = new MemoryStream();
        foreach (var (settled, _, _) in store.Tree())
        {
            cancellation.ThrowIfCancellationRequested();
            text.SetLength(0);
            using (var fragment = new GZipStream(new MemoryStream(store.FragmentOf(settled.Attempt)), CompressionMode.Decompress))
                fragment.CopyTo(text);
            for (var words = new Words(text.GetBuffer().AsSpan(0, (int)text.Length), 1); !words.AtEnd; words.EndLine())
            {
                if (words.Letter() == 'f')
                {
                    var solution = ModelText.ReadSolution(ref words, model.Variables.Length);
                    var form = model.CanonicalFormOf(model.FamilyIn(solution, model.Families[0]));
                    counter.Add(form.Family, form.BigClassSize);
                }
                else if (words.HasMore)
                {
                    words.Rest();
                }
            }
        }

        foreach (var (canonical, size) in counter.Classes())
            yield return new FamilyClass(canonical, size);
    }
}
