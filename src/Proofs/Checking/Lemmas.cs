using System.Collections.Immutable;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// A lemma's tree refutes the negation of its row. It may Branch only under relabellings that keep that row, as the
/// solutions which break it are closed under no others. The model is invariant, so the row's whole orbit then holds.
/// </summary>
internal static class Lemmas
{
    public const long MaxTerms = 100_000_000;

    /// <summary>Checks each lemma in turn and adds its orbit to the theory.</summary>
    public static void Prove(Words words, Theory theory, Symmetries? symmetries, CancellationToken cancellation)
    {
        TreeChecker? checker = null;
        long terms = 0;
        words.Expect("lemmas"u8);
        words.EndLine();
        while (!words.AtEnd)
        {
            cancellation.ThrowIfCancellationRequested();
            words.Expect("lemma"u8);
            if (symmetries is null)
                throw words.Invalid("a lemma needs a model whose invariance can be checked");
            var group = new Symmetries(theory.Variables, ReadParts(ref words, symmetries));
            var row = ModelText.ReadRow(ref words, theory.Variables.Length);
            if (!group.Fix(row))
                throw words.Invalid("the lemma's row is not invariant under the lemma's group");
            words.EndLine();
            (checker ??= new TreeChecker(theory)).Check(ref words, new Tree(row.Negation(), group.PartOfPoint), Snapshot.Root);
            foreach (var image in symmetries.Orbit(row))
            {
                if ((terms += image.Terms.Length + 1) > MaxTerms)
                    throw words.Invalid($"the lemmas' orbits have more than the limit of {MaxTerms} terms");
                theory.Add(image);
            }
        }
    }

    private static ImmutableArray<int> ReadParts(ref Words words, Symmetries whole)
    {
        List<int> sizes = [];
        while (!words.Skip(":"u8))
            sizes.Add(words.Below(whole.PartOfPoint.Length - sizes.Sum() + 1, "room for a part of size"));
        var refines = !sizes.Contains(0) && sizes.Sum() == whole.PartOfPoint.Length
            && Relabelling.PartOfEachPoint([.. sizes]).Zip(whole.PartOfPoint).All(parts => (parts.First & ~parts.Second) == 0);
        return refines ? [.. sizes] : throw words.Invalid("the lemma's parts do not refine the problem's");
    }
}
