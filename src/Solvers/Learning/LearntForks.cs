using System.Numerics;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Bans;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Learning;

/// <summary>
/// Chooses the forks of a <see cref="LearningSearch"/>. Branches settle the sets of one point before those of the next: the bans
/// that end a point's takes then say all about it, where scattered takes would leave every point half known. Among those sets,
/// trials choose while the takes have symmetries. Afterwards it is the variable that most conflicts leaned on.
/// </summary>
internal sealed class LearntForks
{
    private readonly Instance instance;
    private readonly Learner learner;
    private readonly IBanPropagator bans;
    private readonly TrialBrancher trials;

    /// <summary>The variables that a Branch may be on, by the least point of their sets.</summary>
    private readonly int[][] byPoint;

    public LearntForks(Instance instance, SearchSettings settings, Learner learner)
    {
        this.instance = instance;
        this.learner = learner;
        bans = learner.Bans.Propagator;
        trials = new TrialBrancher(instance, learner.Bans.Domains, bans, learner.Try);
        var variables = instance.Model.Variables;
        var branchable = instance.BranchesOnMembersOnly
            ? instance.Members
            : instance.Variables.Where(v => variables[v].Kind != VariableKind.Auxiliary || settings.InvarianceIsAssumed);
        byPoint = [.. branchable.GroupBy(v => LeastPoint(variables[v])).OrderBy(point => point.Key)
            .Select(point => point.ToArray())];
    }

    /// <summary>Whether the takes leave a symmetry that moves a free variable on which a Branch may be.</summary>
    public bool HasSymmetry()
    {
        foreach (var variables in byPoint)
        {
            foreach (var variable in variables)
            {
                if (learner.Assignment.IsFree(variable) && bans.OrbitSize(Literal.Of(variable, negative: false)) > 1)
                    return true;
            }
        }

        return false;
    }

    /// <summary>On a variable of the first point that has a free one. Null if there is none.</summary>
    public Fork? AtFirstPoint(bool isBranch, bool hasSymmetry)
    {
        if (Array.Find(byPoint, variables => Array.Exists(variables, learner.Assignment.IsFree)) is not { } first)
            return null;
        if (hasSymmetry && trials.Choose(first, isBranch) is { } tried)
            return tried;

        // Takes of one sign have more copies among the true literals, which makes their bans stronger.
        var absent = bans.Path.FindLast(choice => choice.Taken).Literal.IsNegative;
        return Fork.On(Literal.Of(MostBlamed(first), absent), isBranch);
    }

    /// <summary>Some variable must be free.</summary>
    public Fork Split() => Fork.On(learner.Activity.PhaseOf(MostBlamed(instance.Variables)), isBranch: false);

    private static int LeastPoint(Variable variable) =>
        BitOperations.TrailingZeroCount(variable.Index.Aggregate(0UL, (points, set) => points | set.Mask));

    private int MostBlamed(int[] variables)
    {
        var (best, most, blame) = (-1, -1f, learner.Blame);
        foreach (var variable in variables)
        {
            var score = (blame[2 * variable] + 1) * (blame[(2 * variable) + 1] + 1);
            if (score > most && learner.Assignment.IsFree(variable))
                (best, most) = (variable, score);
        }

        return best;
    }
}
