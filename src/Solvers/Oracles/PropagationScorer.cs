using Symbreak.Problems.Models;
using Symbreak.Solvers.Bans;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Oracles;

/// <summary>
/// Scores extensions with no relaxation at hand: the variables that the take fixes by propagation, times those that
/// the ban removes. One that propagation alone decides scores nothing, since any solver sees that much by itself.
/// </summary>
internal sealed class PropagationScorer
{
    private readonly Domains domains;
    private readonly ConflictGraph conflicts;
    private readonly ProofLog unusedLog;
    private readonly Propagator propagator;

    public PropagationScorer(Model model)
    {
        domains = new Domains(model);
        conflicts = new ConflictGraph(model.Variables.Length);
        unusedLog = new ProofLog(Groups.LiteralGroup.Trivial);
        propagator = new Propagator(Instance.Whole(new RowPool(model)), domains, conflicts, unusedLog);
    }

    public Extension? Best(IEnumerable<Choice> path, IReadOnlyList<Extension> classes) => Tentatively(() =>
    {
        foreach (var (literal, taken) in path.Where(choice => !domains.IsFixed(choice.Literal.Variable)))
            domains.Assign(taken ? literal : !literal);
        var consistent = propagator.Start() && propagator.Run();
        return classes.MaxBy(extension => consistent ? (long)Fixed(extension.Variable) * extension.Variables : 0);
    });

    private int Fixed(int variable) => domains.IsFixed(variable) ? 0 : Tentatively(() =>
    {
        var before = domains.Trail.Count;
        domains.Assign(Literal.Of(variable, negative: false));
        return propagator.Run() ? domains.Trail.Count - before : 0;
    });

    private T Tentatively<T>(Func<T> trial)
    {
        var trail = domains.Trail.Count;
        var edges = conflicts.EdgeCount;
        var result = trial();
        propagator.Undo(trail);
        conflicts.Undo(edges);
        domains.Undo(trail);
        unusedLog.Truncate(0);
        return result;
    }
}
