using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// One auxiliary variable for each short junction of memberships in one family, all positive or all negative, wherever it arose.
/// Its symbol tells the family, the sign and the connective, and its index is the unordered collection of the sets. So a
/// relabelling sends it to the variable of the relabelled junction.
/// </summary>
internal sealed class SharedConditions(ModelBuilder model)
{
    // A longer junction is seldom met twice, and the names that it came from make a shorter index.
    private const int MostLiterals = 12;

    private readonly Dictionary<(string Family, bool IsNegative, bool IsConjunction), string> symbols = [];
    private readonly Dictionary<(bool IsConjunction, string Literals), int> variables = [];

    /// <summary>Whether every junction of what these parts ground to is shared.</summary>
    public static bool Covers(List<Rule> parts) =>
        parts.Count <= MostLiterals && parts[0].OnlyMember is { } first && parts.TrueForAll(
            part => part.OnlyMember is { } member && member.Family == first.Family && member.IsPositive == first.IsPositive);

    /// <summary>Null if the compound is of another form.</summary>
    public int? VariableOf(Compound compound)
    {
        if (compound is not GroundJunction { Compounds: [], Literals: { Length: <= MostLiterals } literals } junction)
            return null;
        var key = (junction.IsConjunction, new string(MemoryMarshal.Cast<Literal, char>(literals.AsSpan())));
        if (variables.TryGetValue(key, out var variable))
            return variable;
        var members = Array.ConvertAll(literals, literal => model.Variables[literal.Variable]);
        if (!Array.TrueForAll(members, member => member.Kind == VariableKind.Member && member.Symbol == members[0].Symbol)
            || !Array.TrueForAll(literals, literal => literal.IsNegative == literals[0].IsNegative))
            return null;

        var kind = (members[0].Symbol, literals[0].IsNegative, junction.IsConjunction);
        symbols.TryAdd(kind, $"_u{symbols.Count + 1}");
        ImmutableArray<Subset> index = [.. members.Select(member => member.Index[0]).OrderBy(set => set.Mask)];
        return variables[key] = model.AddVariable(new Variable(VariableKind.Auxiliary, symbols[kind], index, 0, 1));
    }
}
