using System.Collections.Concurrent;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Oracles;

/// <summary>
/// Lists the copies of sets of literals under one tree's group. Those of a subfamily of the first family under the
/// relabellings of a small ground set are streamed. Any others are found from the generators, and kept for a while, since all
/// the nodes below a ban need its copies. Safe on any thread.
/// </summary>
/// <param name="generators">Asked for only when they are needed.</param>
internal sealed class CopyLister(Model model, bool isRelabellings, Lazy<IReadOnlyList<CheckerSymmetry>> generators)
{
    private const long MostLiteralsKept = 1 << 26;

    /// <summary>What remembering a set costs besides its copies, in literals.</summary>
    private const int EntryCost = 64;

    /// <summary>For each set, by the row that forbids it, its copies, or else a number that they exceed.</summary>
    private readonly ConcurrentDictionary<Inequality, (ImageList? Copies, long Exceeded)> known = [];
    private long literalsKept;

    public Model Model => model;

    /// <summary>Whether the copies of a subfamily of the first family come from the canonicalizer.</summary>
    public bool StreamsFamilies =>
        isRelabellings && model.Ground is { IsWide: false, Size: > 0 } && model.Relabellings.AreOfRuns;

    /// <summary>Null if there are more than <paramref name="most"/>.</summary>
    public long? Count(IEnumerable<CheckerLiteral> literals, long most, CancellationToken cancellation)
    {
        CheckerLiteral[] set = [.. literals.Distinct()];
        var count = AsFamily(set) is { } family
            ? CanonicalForm.Of(model.Ground, family).ClassSize
            : (long?)List(set, most, cancellation)?.Count;
        return count <= most ? count : null;
    }

    public IEnumerable<CheckerLiteral[]> Of(IEnumerable<CheckerLiteral> literals)
    {
        CheckerLiteral[] set = [.. literals.Distinct()];
        return AsFamily(set) is { } family
            ? Streamed(family)
            : List(set, NodeProblem.MaxCopies, CancellationToken.None)?.Images
                ?? throw new InvalidProofException($"a ban has more than the limit of {NodeProblem.MaxCopies} copies");
    }

    private Family? AsFamily(CheckerLiteral[] set) =>
        StreamsFamilies && set.All(literal => !literal.Negated && model.IsInFirstFamily(model.Variables[literal.Variable]))
            ? new Family(set.Select(literal => model.Variables[literal.Variable].Index[0]))
            : null;

    private ImageList? List(CheckerLiteral[] set, long most, CancellationToken cancellation)
    {
        var key = Inequality.NotAll(set);
        if (known.TryGetValue(key, out var entry) && (entry.Copies is not null || entry.Exceeded >= most))
            return entry.Copies;
        var copies = ImageList.Of(set, generators.Value, most, cancellation);
        var cost = EntryCost + (copies?.Literals ?? 0);
        if (Interlocked.Add(ref literalsKept, cost) > MostLiteralsKept)
        {
            known.Clear();
            Interlocked.Exchange(ref literalsKept, cost);
        }

        known[key] = (copies, most);
        return copies;
    }

    // The canonicalizer only proposes the relabellings. Each is checked to be in the group and applied by the checker's
    // own code, so a fault there could leave a copy out, which weakens the problem, but could not add a false one.
    private IEnumerable<CheckerLiteral[]> Streamed(Family family)
    {
        var partOfPoint = Relabelling.PartOfEachPoint([.. model.Ground.Parts.Select(part => part.Size)]);
        return Copies.Relabellings(model.Ground, family)
            .Select(permutation => Relabelling.InGroup(permutation.Packed, partOfPoint))
            .Select(relabelling => family.Members.Select(relabelling.Apply).Select(LiteralOf).ToArray());
    }

    private CheckerLiteral LiteralOf(Subset image) => model.VariableOf(image) is >= 0 and var variable
        ? new CheckerLiteral(variable, Negated: false)
        : throw new InvalidProofException("the sets that the first family may hold are not closed under relabelling");
}
