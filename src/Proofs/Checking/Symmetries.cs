using System.Collections.Immutable;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// How the relabellings that keep each part act on a model's variables: each goes to the one with the same kind and
/// symbol and the relabelled index. What every generator preserves, the whole group preserves.
/// </summary>
internal sealed class Symmetries
{
    private const int LongestOnStack = 1024;

    private readonly int[][] generators;

    /// <summary>Throws unless each generator permutes the variables and keeps their bounds.</summary>
    public Symmetries(ImmutableArray<Variable> variables, ImmutableArray<int> partSizes)
    {
        PartOfPoint = Relabelling.PartOfEachPoint(partSizes);
        var numbers = new Dictionary<(VariableKind, string, string), int>();
        for (var v = 0; v < variables.Length; v++)
        {
            if (!numbers.TryAdd(Name(variables[v], set => set), v))
                throw new InvalidProofException($"variable {v} has the name of an earlier one");
        }

        generators =
        [
            .. from generator in Relabelling.Generators(partSizes)
               select Enumerable.Range(0, variables.Length).Select(v => ImageOf(v, generator)).ToArray(),
        ];

        int ImageOf(int v, Relabelling generator) =>
            numbers.TryGetValue(Name(variables[v], generator.Apply), out var image)
            && (variables[image].Lower, variables[image].Upper) == (variables[v].Lower, variables[v].Upper)
                ? image
                : throw new InvalidProofException($"the model is not invariant: variable {v} has no image with the same bounds");
    }

    /// <summary>For each point, the set of the points in its part.</summary>
    public int[] PartOfPoint { get; }

    public bool Fix(Inequality row) => generators.All(generator => Image(row, generator) == row);

    public bool KeepWithin(Inequality row, HashSet<Inequality> rows)
    {
        foreach (var generator in generators)
        {
            if (!rows.Contains(Image(row, generator)))
                return false;
        }

        return true;
    }

    /// <summary>The row, then the new images of each row so far under each generator in turn.</summary>
    public IEnumerable<Inequality> Orbit(Inequality row)
    {
        HashSet<Inequality> seen = [row];
        var waiting = new Queue<Inequality>([row]);
        while (waiting.TryDequeue(out var next))
        {
            yield return next;
            foreach (var generator in generators)
            {
                var image = Image(next, generator);
                if (seen.Add(image))
                    waiting.Enqueue(image);
            }
        }
    }

    private static Inequality Image(Inequality row, int[] generator)
    {
        var terms = new Term[row.Terms.Length];

        // Each key holds a term's image in its high half and its place in its low half, so one sort orders both.
        var order = terms.Length <= LongestOnStack ? stackalloc long[terms.Length] : new long[terms.Length];
        for (var i = 0; i < terms.Length; i++)
            order[i] = ((long)generator[row.Terms[i].Variable] << 32) + i;
        order.Sort();
        for (var i = 0; i < terms.Length; i++)
            terms[i] = new Term((int)(order[i] >> 32), row.Terms[(int)(order[i] & int.MaxValue)].Coefficient);
        return new Inequality(terms, row.Bound);
    }

    private static (VariableKind, string, string) Name(Variable variable, Func<Subset, Subset> relabel) =>
        (variable.Kind, variable.Symbol, new string([.. variable.Index.Select(set => (char)relabel(set).Bits)]));
}
