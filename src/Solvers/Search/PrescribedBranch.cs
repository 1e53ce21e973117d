using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Bans;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Oracles;

namespace Symbreak.Solvers.Search;

/// <summary>The paper's rules for choosing a Branch, for users who want them in place of the search's look-ahead.</summary>
internal sealed record PrescribedBranch(Heuristic Heuristic, Subset? First)
{
    /// <summary>The variable. Null leaves the choice to the look-ahead.</summary>
    /// <param name="free">The variables that a Branch may be on: those of the first family, while any is free.</param>
    public int? Choose(Instance instance, IBanPropagator bans, int[] free)
    {
        var model = instance.Model;
        if (bans.Path.Count == 0 && First is { } first && free.Contains(model.VariableOf(first)))
            return model.VariableOf(first);
        if (Heuristic == Heuristic.Lookahead || free.Length == 0)
            return null;
        var sign = Heuristic == Heuristic.SmallestClass ? 1 : -1;

        // An orbit's size is in proportion to the copies of the extension in which the new literal is marked.
        if (instance.Group is not PointGroup points || !model.IsInFirstFamily(model.Variables[free[0]]))
            return free.MinBy(variable => sign * bans.OrbitSize(Literal.Of(variable, negative: false)));
        var takes = Choice.NodeOf(bans.Path, model).Takes.Members;
        return free.MinBy(
            variable => sign * CanonicalForm.Of(points.Ground, new Family(takes.Add(instance.SetOf(variable)))).ClassSize);
    }
}
