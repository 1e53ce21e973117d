using System.Runtime.InteropServices;
using Symbreak.Isomorphism;

namespace Symbreak.Problems.Models;

/// <summary>How relabellings of the ground set act on a model's variables. Safe on any thread.</summary>
internal sealed class VariableMap
{
    private readonly IReadOnlyList<Variable> variables;
    private readonly Dictionary<string, int> byKey = [];

    public VariableMap(Model model)
        : this(model.Variables)
    {
    }

    public VariableMap(IReadOnlyList<Variable> variables)
    {
        this.variables = variables;
        for (var v = 0; v < variables.Count; v++)
            byKey[Key(variables[v], set => set)] = v;
    }

    /// <summary>For each variable, the one with the same symbol and the relabelled index, or -1 if there is none.</summary>
    public int[] Images(Func<Subset, Subset> relabel)
    {
        var images = new int[variables.Count];
        for (var v = 0; v < images.Length; v++)
            images[v] = byKey.GetValueOrDefault(Key(variables[v], relabel), -1);
        return images;
    }

    public int[] Images(Permutation permutation) => Images(permutation.Apply);

    public int[] Images(Rotation rotation) => Images(rotation.Apply);

    private static string Key(Variable variable, Func<Subset, Subset> relabel)
    {
        Span<Subset> index = stackalloc Subset[variable.Index.Length];
        for (var i = 0; i < index.Length; i++)
            index[i] = relabel(variable.Index[i]);
        if (variable.IsUnordered)
            MemoryMarshal.Cast<Subset, ulong>(index).Sort();
        return string.Concat([(char)index.Length], MemoryMarshal.Cast<Subset, char>(index), variable.Symbol);
    }
}
