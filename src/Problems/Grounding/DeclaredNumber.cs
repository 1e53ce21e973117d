using System.Runtime.InteropServices;
using Symbreak.Isomorphism;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Grounding;

/// <summary>The variables of an <c>int</c>, by their indices.</summary>
internal sealed class DeclaredNumber(NumberDeclaration declaration)
{
    private readonly Dictionary<string, int> variables = [];

    public void Add(ulong[] index, int variable) => variables.Add(Key(index), variable);

    /// <summary>The variable that a use means, for the scope's present values.</summary>
    public Func<int> Find(UnknownNumber use, Func<ulong>[] arguments) => () =>
    {
        var index = Array.ConvertAll(arguments, argument => argument());
        return variables.TryGetValue(Key(index), out var variable)
            ? variable
            : throw use.At.Error(
                $"{Describe(index)} does not exist: that index is not among those declared.",
                "Rule that case out with a 'where' before it, or widen the declaration.");
    };

    /// <summary>The unknown as a user would name it.</summary>
    public string Describe(ulong[] index)
    {
        if (declaration.Indices is not { Binders: [_, ..] binders })
            return declaration.Name.ToString();
        var values = binders.Zip(
            index.Select(Subset.OfMask),
            (binder, set) => $"{binder.Name.At.Text} = {(binder.Name.Sort == Sort.Set ? set : set.Elements.First())}");
        return $"'{declaration.Name.Text.Split('[')[0]}' for {string.Join(", ", values)}";
    }

    private static string Key(ulong[] index) => new(MemoryMarshal.Cast<ulong, char>(index.AsSpan()));
}
