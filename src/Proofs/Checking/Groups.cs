using System.Collections.Immutable;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// The groups that a certificate's trees may use. The problem's own is that of the relabellings, unless the certificate lists
/// generators of another.
/// </summary>
internal sealed class Groups
{
    private readonly int variables;
    private readonly Invariance invariance;

    /// <summary>Throws unless the relabellings keep the model, or the problem lists that as an assumption.</summary>
    public Groups(StatedModel model, Problem problem, int format)
    {
        variables = model.Variables.Length;
        invariance = new Invariance(model);
        var areOfParts = model.Relabellings.IsEmpty;
        var generators = areOfParts
            ? CheckerSymmetry.OfRelabellings(model.Variables, model.PartSizes)
            : CheckerSymmetry.OfRelabellings(
                model.Variables, model.Relabellings.Select(images => Keeping(problem.Model.Relabellings, images)));
        IsAssumed = problem.IsInvarianceAssumed;
        if (!IsAssumed && generators.Select(invariance.Fault).FirstOrDefault(fault => fault is not null) is { } fault)
            throw new InvalidProofException($"the model is not invariant: {fault}");
        ForListing = new CheckerGroup(generators)
        {
            PartOfPoint = areOfParts && model.PartSizes.Sum() <= GroundSet.MaxSize
                ? Relabelling.PartOfEachPoint(model.PartSizes)
                : null,
            OnFirstFamilyOnly = true,
            HasWords = format > 1,
        };
        Own = ForListing with { OnFirstFamilyOnly = IsAssumed || format == 1 };
    }

    /// <summary>The problem's group.</summary>
    public CheckerGroup Own { get; private set; }

    /// <summary>An enumeration is up to relabelling, whatever other symmetries there are.</summary>
    public CheckerGroup ForListing { get; }

    /// <summary>Whether <see cref="Own"/> is only assumed to keep the solutions' first families.</summary>
    public bool IsAssumed { get; private set; }

    public bool IsListed { get; private set; }

    /// <summary>Reads any lines that list generators, and throws unless each is a symmetry of the model.</summary>
    public void ReadGenerators(ref Words words, CancellationToken cancellation)
    {
        List<CheckerSymmetry> listed = [];
        for (; Own.HasWords && words.Starts("generator"u8); words.EndLine())
        {
            cancellation.ThrowIfCancellationRequested();
            if ((listed.Count + 1L) * variables > NamedSymmetries.MaxImages)
                throw words.Invalid($"the generators have more than the limit of {NamedSymmetries.MaxImages} images");
            listed.Add(CheckerSymmetry.Read(ref words, variables));
            if (invariance.Fault(listed[^1]) is { } fault)
                throw words.Invalid($"the generator is no symmetry of the model: {fault}");
        }

        if (listed.Count == 0)
            return;
        Own = new CheckerGroup(listed);
        IsListed = true;
        IsAssumed = false;
    }

    /// <summary>
    /// Throws unless the relabelling keeps each declared part and each fixed family. One that only kept the rows would let an
    /// enumeration pass over a class.
    /// </summary>
    private static Func<Subset, Subset> Keeping(Relabellings source, ImmutableArray<int> images)
    {
        var keeps = images.Length == source.Declared.Size
            && source.Declared.Parts.All(part => Image(part) == part)
            && source.Fixed.All(family => family.Members.ToHashSet().SetEquals(family.Members.Select(Image)));
        return keeps ? Image : throw new InvalidProofException("a relabelling does not keep what the source fixes");

        Subset Image(Subset set) => Subset.OfMask(set.Elements.Aggregate(0UL, (mask, e) => mask | (1UL << images[e - 1])));
    }
}
