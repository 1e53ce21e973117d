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
            byKey[Key(variables[v], Permutation.Identity)] = v;
    }

    /// <summary>The variable with the same symbol and the relabelled index, or -1 if there is none.</summary>
    public int Image(int variable, Permutation permutation) => byKey.GetValueOrDefault(Key(variables[variable], permutation), -1);

    /// <summary>The <see cref="Image"/> of every variable.</summary>
    public int[] Images(Permutation permutation)
    {
        var images = new int[variables.Count];
        for (var v = 0; v < images.Length; v++)
            images[v] = Image(v, permutation);
        return images;
    }

    private static string Key(Variable variable, Permutation permutation)
    {
        Span<char> index = stackalloc char[variable.Index.Length + 1];
        index[0] = (char)variable.Index.Length;
        for (var i = 0; i < variable.Index.Length; i++)
            index[i + 1] = (char)permutation.Apply(variable.Index[i]).Bits;
        return string.Concat(index, variable.Symbol);
    }
}
