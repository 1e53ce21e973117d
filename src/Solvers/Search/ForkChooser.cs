using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Bans;

namespace Symbreak.Solvers.Search;

/// <summary>Decides which variables a node may fork on, in which direction, and by which rule.</summary>
internal sealed class ForkChooser
{
    /// <summary>Children's relaxations are solved until this many takes, and no deeper than the depth after it.</summary>
    private const int ProbedTakes = 3, ProbedDepth = 20;

    /// <summary>
    /// With more rows, that is so dear that only the first take is worth it, and one more for each doubling of the variables
    /// beyond this many, as the trees grow faster than a solve's cost.
    /// </summary>
    private const int ManyRows = 100_000, ManyVariables = 1024;

    /// <summary>
    /// Takes are of variables being 0 when more than these shares are 1, in the relaxation and in a greedy solution. The
    /// first alone misleads: it is 3/4 for any rule against four sets, however sparse the solutions.
    /// </summary>
    private const float DenseRelaxation = 0.6f, DenseSolution = 0.45f;

    private readonly Instance instance;
    private readonly SearchSettings settings;
    private readonly Domains domains;
    private readonly IBanPropagator bans;
    private readonly Brancher brancher;
    private readonly TrialBrancher trials;

    /// <summary>The variables of a Branch: those in the objective, and once they are fixed the others.</summary>
    private readonly int[][] tiers;
    private bool? onAbsence;

    public ForkChooser(
        Instance instance, SearchSettings settings, Domains domains, IBanPropagator bans, Brancher brancher, TrialBrancher trials)
    {
        this.instance = instance;
        this.settings = settings;
        this.domains = domains;
        this.bans = bans;
        this.brancher = brancher;
        this.trials = trials;
        var worthwhile = instance.BranchesOnMembersOnly ? instance.Members : instance.Variables.Where(IsWorthABranch);
        tiers = [.. worthwhile.GroupBy(v => instance.Gains[v] == 0).OrderBy(tier => tier.Key).Select(tier => tier.ToArray())];
    }

    private int DearTakes => 1 + int.Log2(instance.Variables.Length / ManyVariables);

    /// <summary>Carries on in the direction of an open node's path.</summary>
    public void Follow(Node node)
    {
        if (node.Depth > 0)
            onAbsence = node.Path[0].Absent;
    }

    /// <summary>Null when every variable is fixed.</summary>
    /// <param name="mayBranch">False makes it an ordinary split.</param>
    /// <param name="gap">How far the bound must fall to refute the node.</param>
    public Fork? Choose(bool mayBranch, float[] point, float gap)
    {
        bans.PrepareToBranch();
        if (Prescribed() is { } prescribed)
        {
            onAbsence = false;
            return Fork.On(Literal.Of(prescribed, negative: false), mayBranch);
        }

        var variables = Array.Find(tiers, tier => !Array.TrueForAll(tier, domains.IsFixed)) ?? [];
        if (!instance.HasBound && trials.Choose(variables, mayBranch) is { } fork)
            return fork;

        // Takes are what breaks symmetry and bans what they rule out, so the rarer of presence and absence should be taken.
        onAbsence ??= instance.Objective is not null && IsDense(variables, point);
        var nearRoot = mayBranch && bans.Path.Count < ProbedDepth
            && bans.Path.Count(choice => choice.Taken) < (instance.Rows.Length > ManyRows ? DearTakes : ProbedTakes);
        return brancher.Choose(variables, mayBranch, point, gap, onAbsence.Value, nearRoot);
    }

    /// <summary>An auxiliary variable only follows from the declared ones, so it is left to ordinary splits.</summary>
    private bool IsWorthABranch(int variable) =>
        domains.IsBinary(variable) && bans.CanBranchOn(variable)
        && (instance.Model.Variables[variable].Kind != VariableKind.Auxiliary || settings.InvarianceIsAssumed);

    private int? Prescribed() => settings.Prescribed?.Choose(
        instance, bans,
        tiers.Prepend(instance.Members).Select(tier => Array.FindAll(tier, v => !domains.IsFixed(v)))
            .FirstOrDefault(free => free.Length > 0, []));

    private bool IsDense(int[] variables, float[] point)
    {
        int[] free = [.. variables.Where(v => !domains.IsFixed(v))];
        return free.Length > 0 && free.Average(v => point[v]) > DenseRelaxation && GreedyShare(free) > DenseSolution;
    }

    /// <summary>The share that end up 1 when each in turn gets its better value, as far as propagation allows.</summary>
    private float GreedyShare(int[] free)
    {
        var values = new Domains(instance.Model);
        var propagator = new Propagator(instance, values, ConflictGraph.None, new ProofLog(instance.Group));
        new Random(1).Shuffle(free);
        var isConsistent = propagator.Start() && propagator.Run();
        foreach (var variable in free.Where(v => isConsistent && !values.IsFixed(v)))
        {
            values.Assign(Literal.Of(variable, negative: instance.Gains[variable] < 0));
            isConsistent = propagator.Run();
        }

        return (float)free.Count(v => values.Lower[v] == 1) / free.Count(values.IsFixed);
    }
}
