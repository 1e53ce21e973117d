using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Search;

/// <summary>Draws the bounds that single rows force, logging each row that it uses. A false result refutes the node.</summary>
internal sealed class Propagator
{
    /// <summary>
    /// Rows such as x &lt; y &lt; x move wide bounds one step a round. After this many, the relaxation takes over.
    /// </summary>
    private const int MostRounds = 200;

    private readonly Instance instance;
    private readonly Occurrences occurrences;
    private readonly Domains domains;
    private readonly ConflictGraph conflicts;
    private readonly ProofLog log;
    private readonly long[] slacks;
    private readonly List<Literal> free = [];
    private readonly Stack<int> queue = new();
    private readonly bool[] queued;
    private int processed;
    private bool tightening = true;

    public Propagator(Instance instance, Domains domains, ConflictGraph conflicts, ProofLog log)
    {
        this.instance = instance;
        this.domains = domains;
        this.conflicts = conflicts;
        this.log = log;
        occurrences = instance.Occurrences;
        slacks = [.. occurrences.Counters.Select(counter => domains.Slack(instance.Pool[counter.Row]))];
        queued = new bool[slacks.Length];
    }

    /// <summary>The least gain that a solution must have to be of interest, once there is an incumbent.</summary>
    public long? Target { get; set; }

    public bool IsSettled => processed == domains.Trail.Count;

    public Row GoalRow => new(instance.GoalVariables, instance.GoalCoefficients, -Target!.Value);

    /// <summary>Visits the rows that already have something to say under the model's own bounds.</summary>
    public bool Start()
    {
        foreach (var variable in instance.Variables)
        {
            foreach (var literal in (ReadOnlySpan<Literal>)[Literal.Of(variable, false), Literal.Of(variable, true)])
            {
                if (domains.Truth[literal.Code] > 0 && !VisitClauses(literal))
                    return false;
                foreach (var clause in occurrences.HasPairs[literal.Code] ? occurrences.Clauses[literal.Code] : [])
                {
                    if (clause.First == clause.Second)
                        conflicts.Add(literal, clause.First);
                }
            }
        }

        return Enumerable.Range(0, slacks.Length).All(VisitCounter);
    }

    public bool Run()
    {
        var rounds = 0;
        do
        {
            while (!IsSettled)
            {
                var change = domains.Trail[processed++];
                foreach (var term in occurrences.Terms[change.Bound.Code])
                {
                    if ((slacks[term.Counter] -= term.Weight * change.Distance) <= occurrences.Counters[term.Counter].Reach)
                        Enqueue(term.Counter);
                }

                if (!VisitClauses(change.Bound))
                    return false;
            }

            tightening = ++rounds < MostRounds;
            while (queue.TryPop(out var counter))
            {
                queued[counter] = false;
                if (!VisitCounter(counter))
                    return false;
            }

            if (Target is not null && !Visit(RowPool.GoalRow, GoalRow))
                return false;
        }
        while (!IsSettled);
        return true;
    }

    /// <summary>Call before the domains undo their trail to this length.</summary>
    public void Undo(int trailLength)
    {
        while (queue.TryPop(out var counter))
            queued[counter] = false;
        while (processed > trailLength)
        {
            var change = domains.Trail[--processed];
            foreach (var term in occurrences.Terms[change.Bound.Code])
                slacks[term.Counter] += term.Weight * change.Distance;
        }
    }

    private void Enqueue(int counter)
    {
        if (!queued[counter])
            queue.Push(counter);
        queued[counter] = true;
    }

    private bool VisitClauses(Literal madeTrue)
    {
        var truth = domains.Truth;
        foreach (var (first, second, row) in occurrences.Clauses[madeTrue.Code])
        {
            int firstTruth = truth[first.Code], secondTruth = truth[second.Code];
            if ((firstTruth | secondTruth) < 0)
                continue;
            if (firstTruth + secondTruth == 0 && first != second)
            {
                conflicts.Add(first, second);
                continue;
            }

            log.Propagate(row);
            if (firstTruth + secondTruth == 2)
                return false;
            domains.Assign(firstTruth == 0 ? !first : !second);
        }

        return true;
    }

    private bool VisitCounter(int index)
    {
        var counter = occurrences.Counters[index];
        var row = instance.Pool[counter.Row];
        if (slacks[index] < counter.Reach)
            return Visit(counter.Row, row);
        if (counter.MakesConflicts && slacks[index] == 1)
            AddConflicts(row);
        return true;
    }

    private bool Visit(int number, Row row)
    {
        var slack = domains.Slack(row);
        if (slack < 0 || (tightening && domains.Tighten(row, slack)))
            log.Propagate(number);
        return slack >= 0;
    }

    private void AddConflicts(Row row)
    {
        free.Clear();
        for (var i = 0; i < row.Length; i++)
        {
            if (domains.IsFixed(row.Variables[i]))
                continue;
            var literal = Literal.Raising(row.Variables[i], row.Coefficients[i]);
            foreach (var other in free)
                conflicts.Add(literal, other);
            free.Add(literal);
        }
    }
}
