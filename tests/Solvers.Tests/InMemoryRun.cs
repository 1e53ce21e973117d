using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Certificates;

namespace Symbreak.Solvers.Tests;

/// <summary>Runs an engine to the end on one thread with no actors, and assembles the certificate from its outcomes.</summary>
/// <param name="yieldEvery">Asks for the frontier at every so many polls, so that the certificate has many pieces.</param>
internal sealed class InMemoryRun(Problem problem, IEngine engine, int yieldEvery = int.MaxValue) : IAttemptControl
{
    private readonly List<(int? Parent, int Leaf, byte[] Fragment)> pieces = [];
    private byte[] lemmas = [];
    private int polls;

    public bool ShouldYield => ++polls % yieldEvery == 0;

    public CancellationToken Stopping => CancellationToken.None;

    public Solution Incumbent { get; private set; }

    /// <summary>Every outcome so far, parents first.</summary>
    public List<Outcome> Outcomes { get; } = [];

    public void Offer(Solution solution)
    {
        if (Incumbent is null
            || (problem.Model.Objective is { } objective && objective.Beats(ValueOf(solution), ValueOf(Incumbent))))
            Incumbent = solution;
    }

    /// <summary>Solves or enumerates, and gives the checker's verdict on the certificate.</summary>
    public Verdict Verify(bool enumerate = false, CheckOptions options = null) =>
        Checker.Check(new MemoryStream(Certify(enumerate)), options);

    public byte[] Certify(bool enumerate = false)
    {
        var optimizes = problem.Model.Objective is not null;
        var goal = new Goal(Enumerate: enumerate && !optimizes);
        var preparation = engine.Prepare(goal, this);
        lemmas = preparation.Lemmas;
        if (preparation.Best is not null)
            Offer(preparation.Best);
        Search(goal, preparation.Root);
        if (enumerate && optimizes && Incumbent is not null)
            Search(new Goal(Enumerate: true, ValueOf(Incumbent)), null);

        var certificate = new MemoryStream();
        var writer = new CertificateWriter(certificate, problem, new Claim(Incumbent, enumerate), lemmas);
        foreach (var (name, (parent, leaf, fragment)) in Answered(goal) ? [] : pieces.Index())
        {
            if (parent is null)
                writer.WriteRoot($"{name}", CertificateWriter.Compress(fragment));
            else
                writer.WritePiece($"{name}", $"{parent}", leaf, CertificateWriter.Compress(fragment));
        }

        writer.Finish();
        return certificate.ToArray();
    }

    private void Search(Goal goal, Outcome root)
    {
        using var worker = engine.CreateWorker(lemmas);
        var open = new Stack<(int? Parent, int Leaf, Subproblem Subproblem)>([(null, 0, Subproblem.Root)]);
        while (!Answered(goal) && open.TryPop(out var next))
        {
            var outcome = (next.Parent is null ? root : null) ?? worker.Attempt(next.Subproblem, goal, this);
            if (outcome.Best is not null)
                Offer(outcome.Best);
            foreach (var (leaf, subproblem) in outcome.Open.Index().Reverse())
                open.Push((pieces.Count, leaf, subproblem));
            pieces.Add((next.Parent, next.Leaf, outcome.Fragment));
            Outcomes.Add(outcome);
        }
    }

    private bool Answered(Goal goal) => !goal.Enumerate && problem.Model.Objective is null && Incumbent is not null;

    private long ValueOf(Solution solution) => problem.Model.Objective.ValueAt(solution.Values.AsSpan());
}
