using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs;

/// <summary>
/// The paper's φ_N: the problem restricted to a node. It is an ordinary integer program, the model and some more rows,
/// and it has a solution exactly when the node holds one. Oracles solve it, and the checker holds their proofs against it.
/// </summary>
public sealed class NodeProblem
{
    /// <summary>The most copies of bans, with those of the symmetry constraints, that one node may have.</summary>
    public const long MaxCopies = 2_000_000;

    internal NodeProblem(Model model, Side? side, Inequality goal, int? preferred)
    {
        Model = model;
        Path = Side.PathTo(side);
        Goal = goal;
        Preferred = preferred;
    }

    public Model Model { get; }

    /// <summary>
    /// The rows that a solution must meet besides the model's: that it beats the best one known, contains the takes,
    /// and contains no copy of a ban. They are made afresh on each pass, and never held in memory.
    /// </summary>
    public IEnumerable<Inequality> Restrictions =>
        GoalRows.Concat(Path.Except(Bans).Select(side => side.Row)).Concat(Bans.SelectMany(BanRows)).Concat(SymmetryRows);

    internal IReadOnlyList<Side> Path { get; }

    internal Inequality Goal { get; }

    /// <summary>The variable of the set s, if there are symmetry constraints for p = f ∪ {s}.</summary>
    internal int? Preferred { get; }

    internal IEnumerable<Inequality> GoalRows => Goal == Inequality.Trivial ? [] : [Goal];

    internal IEnumerable<Side> Bans => Path.Where(side => side.Kind == SideKind.Ban);

    /// <summary>The paper's σ_p: a family that contains a copy of p contains s, and so p itself.</summary>
    internal IEnumerable<Inequality> SymmetryRows =>
        Preferred is not { } preferred
            ? []
            : from copy in CopiesOf(Extended)
              where !copy.Contains(preferred)
              select Inequality.NotAll(
                  [.. copy.Select(variable => new CheckerLiteral(variable, false)), new CheckerLiteral(preferred, true)]);

    /// <summary>How many copies the bans and the symmetry constraints have.</summary>
    internal long CopyCount =>
        Bans.Select(ban => ban.Chain().Select(literal => literal.Variable)).Concat(Preferred is null ? [] : [Extended])
            .Sum(variables => CanonicalForm.Of(Model.Ground, FamilyOf(variables)).ClassSize);

    /// <summary>The model's rows, then the restrictions.</summary>
    public IEnumerable<Inequality> AllRows =>
        Enumerable.Range(0, Model.Rows.Count).Select(row => Inequality.Of(Model.Rows[row])).Concat(Restrictions);

    private IEnumerable<int> Extended =>
        Path.Where(side => side.Kind == SideKind.Take).Select(side => side.Variable).Append(Preferred!.Value);

    /// <summary>Whether the values meet the model and every restriction, in exact arithmetic.</summary>
    public bool Admits(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return Model.Admits(solution) && Restrictions.All(row => row.HoldsAt(solution.Values.AsSpan()));
    }

    internal NodeProblem WithGoal(Inequality goal) => new(Model, Path.Count > 0 ? Path[^1] : null, goal, Preferred);

    internal IEnumerable<Inequality> BanRows(Side ban) =>
        CopiesOf(ban.Chain().Select(literal => literal.Variable))
            .Select(copy => Inequality.NotAll(copy.Select(variable => new CheckerLiteral(variable, false))));

    private Family FamilyOf(IEnumerable<int> variables) => new(variables.Select(variable => Model.Variables[variable].Index[0]));

    // The canonicalizer only proposes the relabellings. Each is checked to be in the group and applied by the checker's
    // own code, so a fault there could leave a copy out, which weakens the problem, but could not add a false one.
    private IEnumerable<int[]> CopiesOf(IEnumerable<int> variables)
    {
        var family = FamilyOf(variables);
        var partOfPoint = Relabelling.PartOfEachPoint([.. Model.Ground.Parts.Select(part => part.Size)]);
        return Copies.Relabellings(Model.Ground, family)
            .Select(permutation => Relabelling.InGroup(permutation.Packed, partOfPoint))
            .Select(relabelling => family.Members.Select(relabelling.Apply).Select(VariableOf).ToArray());
    }

    private int VariableOf(Subset image) => Model.VariableOf(image) is >= 0 and var variable
        ? variable
        : throw new InvalidProofException("the sets that the first family may hold are not closed under relabelling");
}
