using System.Collections.Immutable;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// A lemma's tree refutes the negation of its row. It may Branch only under symmetries that keep that row, as the
/// solutions which break it are closed under no others. The model is invariant, so the row's whole orbit then holds.
/// </summary>
internal static class Lemmas
{
    public const long MaxTerms = 100_000_000;

    /// <summary>Reads the problem's generators, then checks each lemma in turn and adds its orbit to the theory.</summary>
    public static void Prove(Words words, Theory theory, Groups groups, CancellationToken cancellation)
    {
        TreeChecker? checker = null;
        long terms = 0;
        words.Expect("lemmas"u8);
        words.EndLine();
        groups.ReadGenerators(ref words, cancellation);
        while (!words.AtEnd)
        {
            cancellation.ThrowIfCancellationRequested();
            if (groups.IsAssumed)
                throw words.Invalid("a lemma needs a model whose invariance can be checked");
            var group = ReadGroup(ref words, theory, groups.Own);
            var row = ModelText.ReadRow(ref words, theory.Variables.Length);
            if (!group.Fixes(row))
                throw words.Invalid("the lemma's row is not invariant under the lemma's group");
            words.EndLine();
            checker ??= new TreeChecker(theory, cancellation);
            checker.Check(ref words, new Tree(row.Negation(), group), Snapshot.Root);
            foreach (var image in groups.Own.Orbit(row, cancellation))
            {
                if ((terms += image.Terms.Length + 1) > MaxTerms)
                    throw words.Invalid($"the lemmas' orbits have more than the limit of {MaxTerms} terms");
                theory.Add(image);
            }
        }
    }

    /// <summary>Reads up to the lemma's row. It gives a subgroup of the problem's, by generators or by finer parts.</summary>
    private static CheckerGroup ReadGroup(ref Words words, Theory theory, CheckerGroup whole)
    {
        var names = new NamedSymmetries(whole, theory.Variables.Length);
        for (; words.Starts("n"u8); words.EndLine())
            names.Define(ref words);
        words.Expect("lemma"u8);
        if (whole.HasWords && words.Skip("under"u8))
        {
            List<CheckerSymmetry> generators = [];
            while (!words.Skip(":"u8))
                generators.Add(names.Read(ref words));
            return new CheckerGroup(generators);
        }

        var partOfPoint = whole.PartOfPoint
            ?? throw words.Invalid("a lemma of a listed group needs 'under', and so does one on more than 16 points");
        var parts = ReadParts(ref words, partOfPoint);
        return whole with
        {
            Generators = CheckerSymmetry.OfRelabellings(theory.Variables, parts),
            PartOfPoint = Relabelling.PartOfEachPoint(parts),
        };
    }

    private static ImmutableArray<int> ReadParts(ref Words words, int[] partOfPoint)
    {
        List<int> sizes = [];
        while (!words.Skip(":"u8))
            sizes.Add(words.Below(partOfPoint.Length - sizes.Sum() + 1, "room for a part of size"));
        var refines = !sizes.Contains(0) && sizes.Sum() == partOfPoint.Length
            && Relabelling.PartOfEachPoint([.. sizes]).Zip(partOfPoint).All(parts => (parts.First & ~parts.Second) == 0);
        return refines ? [.. sizes] : throw words.Invalid("the lemma's parts do not refine the problem's");
    }
}
