using Symbreak.Problems.Models;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;
using Symbreak.Proofs.Oracles;

namespace Symbreak.Proofs;

/// <summary>
/// The paper's φ_N: the problem restricted to a node. It is an ordinary integer program, the model and some more rows,
/// and it has a solution exactly when the node holds one. Oracles solve it, and the checker holds their proofs against it.
/// </summary>
public sealed class NodeProblem
{
    /// <summary>The most copies of bans, with those of the symmetry constraints, that one node may have.</summary>
    public const long MaxCopies = 2_000_000;

    private readonly CopyLister copies;

    internal NodeProblem(CopyLister copies, Side? side, Inequality goal, int? preferred)
    {
        this.copies = copies;
        Path = Side.PathTo(side);
        Goal = goal;
        Preferred = preferred;
    }

    public Model Model => copies.Model;

    /// <summary>
    /// The rows that a solution must meet besides the model's: that it beats the best one known, contains the takes,
    /// and contains no copy of a ban. They are made afresh on each pass.
    /// </summary>
    public IEnumerable<Inequality> Restrictions =>
        GoalRows.Concat(Path.Except(Bans).Select(side => side.Row)).Concat(Bans.SelectMany(BanRows)).Concat(SymmetryRows);

    internal IReadOnlyList<Side> Path { get; }

    internal Inequality Goal { get; }

    /// <summary>The variable s, if there are symmetry constraints for p = f ∪ {s}.</summary>
    internal int? Preferred { get; }

    internal IEnumerable<Inequality> GoalRows => Goal == Inequality.Trivial ? [] : [Goal];

    internal IEnumerable<Side> Bans => Path.Where(side => side.Kind == SideKind.Ban);

    /// <summary>The paper's σ_p: a solution that contains a copy of p contains s, and so p itself.</summary>
    internal IEnumerable<Inequality> SymmetryRows =>
        Preferred is null
            ? []
            : from copy in copies.Of(Extended)
              where !copy.Contains(PreferredLiteral)
              select Inequality.NotAll(copy.Append(PreferredLiteral.Opposite).Distinct());

    /// <summary>The model's rows, then the restrictions.</summary>
    public IEnumerable<Inequality> AllRows =>
        Enumerable.Range(0, Model.Rows.Count).Select(row => Inequality.Of(Model.Rows[row])).Concat(Restrictions);

    private CheckerLiteral PreferredLiteral => new(Preferred!.Value, Negated: false);

    private IEnumerable<CheckerLiteral> Extended =>
        Path.Where(side => side.Kind == SideKind.Take).Select(side => side.Literal).Append(PreferredLiteral);

    /// <summary>Whether the values meet the model and every restriction, in exact arithmetic.</summary>
    public bool Admits(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return Model.Admits(solution) && Restrictions.All(row => row.HoldsAt(solution.Values.AsSpan()));
    }

    /// <summary>How many copies the bans and the symmetry constraints have. Null if they pass the limit.</summary>
    internal long? CountCopies(CancellationToken cancellation)
    {
        long total = 0;
        foreach (var set in Bans.Select(ban => ban.Chain()).Concat(Preferred is null ? [] : [Extended]))
        {
            if (copies.Count(set, MaxCopies - total, cancellation) is not { } count)
                return null;
            total += count;
        }

        return total;
    }

    internal IEnumerable<Inequality> BanRows(Side ban) => copies.Of(ban.Chain()).Select(Inequality.NotAll);
}
