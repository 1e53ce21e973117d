using System.Diagnostics;
using System.Text;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Proofs.Oracles;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Certificates;

namespace Symbreak.Solvers.Oracles;

/// <summary>One slot's attempts with a black box. The fragment of each is a single leaf or a single fork.</summary>
internal sealed class OracleWorker(
    Problem problem, Func<Goal, OracleTree> treeFor, IOracle oracle, OracleSettings settings, OracleFiles files,
    LeafProofs proofs) : IWorker
{
    private readonly Model model = problem.Model;

    private readonly int? absurdModelRow = Enumerable.Range(1, problem.Model.Rows.Count).Cast<int?>()
        .FirstOrDefault(number => IsAbsurd(problem.Model, Inequality.Of(problem.Model.Rows[number!.Value - 1])));

    private Extensions? extensions;

    public Outcome? Attempt(Subproblem subproblem, Goal goal, IAttemptControl control)
    {
        try
        {
            var tree = treeFor(goal);
            var chooser = extensions = extensions?.Tree == tree ? extensions : new Extensions(tree, settings);
            var node = control.OnCanonicalizer(() => new OracleNode(subproblem.Node, settings, chooser, control.Stopping));
            return goal.Enumerate ? List(node, goal, control) : Improve(node, control);
        }
        catch (Exception) when (control.Stopping.IsCancellationRequested)
        {
            return null;
        }
    }

    public void Dispose()
    {
    }

    /// <summary>Asks for a solution, or for better and better ones, until the node is refuted or its time is up.</summary>
    private Outcome Improve(OracleNode node, IAttemptControl control)
    {
        var start = Stopwatch.GetTimestamp();
        var timeout = TimeoutFor(node);
        Solution? best = null;
        for (var left = timeout; HasTime(left); left = timeout - Stopwatch.GetElapsedTime(start))
        {
            best = Better(best, control.Incumbent);
            if (AbsurdRow(Beating(best)) is { } row)
                return Closed($"p {row}\nx", best);
            var answer = Ask(node, Beating(best), left, control.Stopping);
            if (answer.Solution is { } solution)
            {
                // A partition keeps the node, so that one of its leaves is satisfiable exactly when the problem is.
                if (model.Objective is null && settings.Partition)
                    return node.Defer(null);
                control.Offer(best = solution);
                if (model.Objective is null)
                    return new Outcome([], [], solution, [], Nodes: 1, Leaves: 1);
            }

            if (answer.IsFinal && Prune(node, Beating(best), answer, best, control.Stopping) is { } pruned)
                return pruned;
            if (answer.Solution is null)
                break;
        }

        return MaySplit(node) ? node.Fork(best) : settings.Partition ? node.Defer(best) : throw GaveUp(node);
    }

    /// <summary>Splits every node that is not refuted until no extension is left. Its takes are then the whole family.</summary>
    private Outcome List(OracleNode node, Goal goal, IAttemptControl control)
    {
        var stopping = control.Stopping;
        var row = goal.Optimum is { } optimum ? Inequality.Reaching(model.Objective!, optimum) : Inequality.Trivial;
        if (AbsurdRow(row) is { } absurd)
            return Closed($"p {absurd}\nx", null);
        var answer = Ask(node, row, TimeoutFor(node), stopping);
        if (answer.Solution is not { } solution)
        {
            return answer.IsFinal ? Prune(node, row, answer, null, stopping)!
                : MaySplit(node) ? node.Fork(null)
                : throw GaveUp(node);
        }

        Discard(answer.Proof);
        if (node.Extension is not null)
            return node.Fork(null);
        var (text, splits) = control.OnCanonicalizer(() => ClosingBans.Of(treeFor(goal), node));
        var fragment = Encoding.UTF8.GetBytes($"{text}f{HeaderText.Format(solution)}\n");
        return new Outcome(
            fragment, [], null, [model.FamilyIn(solution, model.Families[0])], Nodes: (2 * splits) + 1, Leaves: splits + 1);
    }

    private OracleAnswer Ask(OracleNode node, Inequality goal, TimeSpan? timeout, CancellationToken stopping)
    {
        var question = node.ProblemWith(goal, node.Preferred);
        var answer = oracle.Solve(question, timeout, stopping) ?? throw new OracleException("The oracle gave no answer.");
        stopping.ThrowIfCancellationRequested();
        if (answer.Solution is { } solution && !(question.Admits(solution) && problem.Evaluate(solution).Satisfied))
            throw new OracleException("The solver returned a false solution: it breaks the node's problem.");
        if (model.Objective is null && answer.Solution is not null)
            Discard(answer.Proof);
        return answer;
    }

    /// <summary>
    /// Null if a solution was called optimal with a proof that does not show it. That is no error: SCIP derives nothing when
    /// a solution meets a trivial bound. The solver is then asked to beat the solution.
    /// </summary>
    /// <exception cref="OracleException">The proof of a refutation does not check.</exception>
    private Outcome? Prune(OracleNode node, Inequality goal, OracleAnswer answer, Solution? best, CancellationToken stopping)
    {
        var proof = answer.Proof;
        if (proof is not null && Vet(proof, node.ProblemWith(goal, node.Preferred), stopping) is { } fault)
            return answer.Solution is null ? throw OracleException.BadProof(proof, fault) : null;
        var kind = proof?.Format switch
        {
            null => OracleLeafKind.Word,
            ProofFormat.Vipr => OracleLeafKind.Vipr,
            _ => OracleLeafKind.Drat,
        };
        var name = proof is null ? node.Name : files.Keep(proof, node.Name);
        return Closed(LeafText.Of(new OracleLeaf(kind, name, node.Side, goal, node.Preferred)), best);
    }

    /// <summary>Checks a proof as it arrives, and deletes it unless it passes.</summary>
    private ProofFault? Vet(ProofFile proof, NodeProblem refuted, CancellationToken stopping)
    {
        var passed = false;
        try
        {
            var fault = proofs.FaultIn(proof, refuted, stopping);
            passed = fault is null;
            return fault;
        }
        finally
        {
            if (!passed)
                Discard(proof);
        }
    }

    private static Outcome Closed(string leaf, Solution? best) =>
        new(Encoding.UTF8.GetBytes($"{leaf}\n"), [], best, [], Nodes: 1, Leaves: 1);

    /// <summary>A row that the model's bounds alone break. It needs no solver, and not all of them can certify it.</summary>
    private int? AbsurdRow(Inequality goal) => IsAbsurd(model, goal) ? 0 : absurdModelRow;

    private static bool IsAbsurd(Model model, Inequality row) => row.Bound < row.Terms.Sum(term =>
        term.Coefficient * (term.Coefficient > 0 ? model.Variables[term.Variable].Lower : model.Variables[term.Variable].Upper));

    private static bool HasTime(TimeSpan? left) => left is null || left > TimeSpan.Zero;

    private bool MaySplit(OracleNode node) => node.Extension is not null && !settings.IsDeepest(node.Node.Depth);

    private TimeSpan? TimeoutFor(OracleNode node) =>
        MaySplit(node) || (settings.Partition && settings.IsDeepest(node.Node.Depth))
            ? settings.TimeoutAt(node.Node.Depth)
            : null;

    private Inequality Beating(Solution? best) =>
        best is null ? Inequality.Trivial : Inequality.Beating(model.Objective!, ValueOf(best));

    private Solution? Better(Solution? own, Solution? shared) =>
        model.Objective is { } objective && shared is not null && (own is null || objective.Beats(ValueOf(shared), ValueOf(own)))
            ? shared
            : own;

    private long ValueOf(Solution solution) => model.Objective!.ValueAt(solution.Values.AsSpan());

    private static void Discard(ProofFile? proof)
    {
        if (proof is not null && File.Exists(proof.Path))
            File.Delete(proof.Path);
    }

    private static OracleException GaveUp(OracleNode node) => new(node.Extension is null
        ? "The solver gave up on a node that has no set left to branch on, and no other 0/1 variable. "
            + "Lift the solver's own limits, or use another."
        : "The solver gave up on a node at the greatest depth. Raise --max-depth, or lift the solver's own limits.");
}
