using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Relaxations;

/// <summary>A row of the pool by its number, or else a clique: at most one of these literals.</summary>
internal readonly record struct WeightedRow(int Number, Literal[]? Clique, double Multiplier);

/// <summary>What the multipliers are expected to prove. Only <see cref="ExactSum"/> says what they do prove.</summary>
/// <param name="Slack">The slack of the weighted sum of the rows. Negative refutes the node.</param>
/// <param name="Reach">The most that one variable can move that sum. More than the slack fixes the variable.</param>
/// <param name="Gap">The best guess at how far the true optimum is above refutation.</param>
internal readonly record struct Forecast(double Slack, double Reach, float Gap)
{
    public static Forecast Nothing => new(double.PositiveInfinity, 0, float.PositiveInfinity);
}

/// <summary>The linear relaxation of the current node, in floating point. It only ever suggests.</summary>
internal interface IRelaxation : IDisposable
{
    /// <summary>The value of each free variable after <see cref="Solve"/>. The array is not always the same one.</summary>
    float[] Point { get; }

    /// <summary>Null if children can only be solved one at a time.</summary>
    ChildBounds? Children => null;

    /// <param name="target">The least gain of interest, when there is an incumbent.</param>
    /// <param name="stopping">Ends the solve early, with whatever point and multipliers it has.</param>
    Forecast Solve(long? target, CancellationToken stopping = default);

    /// <summary>Adds the last solve's rows with positive multipliers.</summary>
    void CollectMultipliers(List<WeightedRow> result);

    /// <summary>After a solve that refutes the node by this margin, may add small whole multipliers that do too.</summary>
    bool CollectWholeRefutation(double margin, List<WeightedRow> result) => false;

    /// <summary>Remembers the state at a fork.</summary>
    void Push();

    /// <summary>Returns to the state of the latest fork and forgets it.</summary>
    void Pop();
}
