using System.Numerics;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Oracles;

/// <summary>What all the nodes of a black box's tree share: its group, and what it may fork on. Safe on any thread.</summary>
internal sealed class OracleTree
{
    /// <summary>Any solver takes this many more rows in its stride.</summary>
    private const long LeastRoom = 100_000;

    private readonly bool branchesOnMembersOnly;
    private readonly Lazy<int[][]> tiers;

    /// <param name="lists">The tree is an enumeration, so its group must be the relabellings.</param>
    public OracleTree(ModelGroup group, OracleSettings settings, bool lists, bool invarianceIsAssumed)
    {
        Group = group;
        Copies = new CopyLister(Model, !group.IsFound, new(() => [.. group.Generators.Select(ForChecker)]));
        Room = settings.UseSymmetry ? RoomUnder(group, settings.MaxCopies) : 0;
        branchesOnMembersOnly = lists || (invarianceIsAssumed && !group.IsFound);
        tiers = new(() => TiersOf(lists));
    }

    public ModelGroup Group { get; }

    public Model Model => Group.Model;

    public CopyLister Copies { get; }

    /// <summary>
    /// How many copies the bans of a node may have. A stored path does not say which of its forks are Branches, so a run's must
    /// never change.
    /// </summary>
    public long Room { get; }

    /// <summary>The variables to fork on: the first family's, then the objective's, then the other declared ones.</summary>
    public IReadOnlyList<int[]> Tiers => tiers.Value;

    /// <summary>Whether the variable is a declared one that may be 0 or 1.</summary>
    public static bool IsWorthAFork(Variable variable) => variable is { Kind: not VariableKind.Auxiliary, Lower: 0, Upper: 1 };

    public bool MayBranchOn(int variable) => !branchesOnMembersOnly || Model.IsInFirstFamily(Model.Variables[variable]);

    /// <summary>
    /// A ban saves at most as many times the work as it has copies, and one more take multiplies those by at most the number of
    /// variables. So this leaves room for bans that save as much as the relabellings ever could.
    /// </summary>
    private static long RoomUnder(ModelGroup group, long limit) => group.IsFound
        ? (long)BigInteger.Min(limit, BigInteger.Max(LeastRoom, group.Model.Relabellings.Order * group.Model.Variables.Length))
        : limit;

    private CheckerSymmetry ForChecker(Symmetry generator) =>
        new([.. Model.Variables.Select((_, v) => generator.ImageOf(v).Code)]);

    /// <summary>A found group leaves a variable that is in no row still, so it would seem the best to branch on.</summary>
    private int[][] TiersOf(bool lists)
    {
        var isInRow = new bool[Model.Variables.Length];
        for (var r = 0; r < Model.Rows.Count; r++)
        {
            foreach (var variable in Model.Rows[r].Variables)
                isInRow[variable] = true;
        }

        HashSet<int> inObjective = [.. Model.Objective?.Variables ?? []];
        return
        [
            .. from v in Enumerable.Range(0, isInRow.Length)
               let isMember = Model.IsInFirstFamily(Model.Variables[v])
               where IsWorthAFork(Model.Variables[v]) && (isMember ? isInRow[v] || !Group.IsFound : isInRow[v] && !lists)
               group v by isMember ? 0 : inObjective.Contains(v) ? 1 : 2 into tier
               orderby tier.Key
               select tier.ToArray(),
        ];
    }
}
