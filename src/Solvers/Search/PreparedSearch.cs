using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Search;

/// <summary>The whole model with its group and its lemmas, as each kind of tree searches it. All workers share it.</summary>
internal sealed class PreparedSearch
{
    private readonly Lazy<Instance> toList;

    public PreparedSearch(RowPool pool, ModelGroup group, SearchSettings settings)
    {
        Group = group;
        ActsOnAllVariables = group.IsFound || !settings.InvarianceIsAssumed;
        var whole = Instance.Whole(pool, group.ForSearch);
        ToImprove = ActsOnAllVariables ? whole : whole.OnMembers(whole.Group);
        toList = new(() => whole.OnMembers(group.IsFound ? ModelGroup.Relabellings(pool.Model).ForSearch : whole.Group));
    }

    public ModelGroup Group { get; }

    /// <summary>False if the group is only assumed to keep the solutions' first families.</summary>
    public bool ActsOnAllVariables { get; }

    public Instance ToImprove { get; }

    /// <summary>An enumeration is of first families under relabellings, whatever else was found.</summary>
    public Instance For(Goal goal) => goal.Enumerate ? toList.Value : ToImprove;

    /// <summary>
    /// The same, with its group as a chain, whose bans keep far fewer copies of many takes than the kernels' do.
    /// </summary>
    public Instance ToLearn(Goal goal) => For(goal) is { Group: PointGroup } instance
        ? instance.Under((Group.IsFound ? ModelGroup.Relabellings(instance.Model) : Group).OnLiterals)
        : For(goal);
}
