using Symbreak.Problems.Models;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Relaxations;

internal readonly record struct LiteralTerm(int Code, float Weight);

/// <summary>
/// The instance's rows in the form that the relaxation reads fastest: positive weights on literals, up to a capacity, in
/// single precision. A literal's value is its variable's distance from the model's lower bound, or from the upper one if
/// the literal is negative. Rows go by their numbers in the pool.
/// </summary>
internal sealed class LiteralRows
{
    private readonly int[] starts;
    private readonly LiteralTerm[] terms;

    public LiteralRows(Instance instance)
    {
        var (pool, root) = (instance.Pool, new Domains(instance.Model));
        (starts, Capacities) = (new int[pool.End + 1], new float[pool.End]);
        foreach (var number in instance.Rows)
            starts[number + 1] = pool[number].Length;
        for (var number = 0; number < pool.End; number++)
            starts[number + 1] += starts[number];
        terms = new LiteralTerm[starts[^1]];
        foreach (var number in instance.Rows)
        {
            var row = pool[number];
            Capacities[number] = root.Slack(row);
            for (var i = 0; i < row.Length; i++)
                terms[starts[number] + i] =
                    new LiteralTerm(Literal.Raising(row.Variables[i], row.Coefficients[i]).Code, Math.Abs(row.Coefficients[i]));
        }
    }

    public float[] Capacities { get; }

    public ReadOnlySpan<LiteralTerm> this[int number] => terms.AsSpan(starts[number], starts[number + 1] - starts[number]);
}
