using System.Collections.Immutable;
using Symbreak.Isomorphism;

namespace Symbreak.Problems.Models;

public enum VariableKind
{
    /// <summary>0 or 1: whether the family named by the symbol holds the one set of the index.</summary>
    Member,

    /// <summary>A number that the problem declares.</summary>
    Number,

    /// <summary>Introduced by the compiler for a nested formula.</summary>
    Auxiliary,

    /// <summary>0 or 1: whether the number with the same index reaches the value that ends the symbol.</summary>
    Level,
}

/// <summary>
/// A bounded integer unknown. A symmetry sends it to the variable with the same symbol and the relabelled index,
/// in which an element stands as its singleton.
/// </summary>
public sealed record Variable(VariableKind Kind, string Symbol, ImmutableArray<Subset> Index, long Lower, long Upper)
{
    /// <summary>Begins the symbol of an auxiliary variable whose index is a set of sets.</summary>
    internal const string UnorderedPrefix = "_u";

    /// <summary>If so, the index is kept in rising order of the masks, and a relabelled one is put in that order again.</summary>
    internal bool IsUnordered => Kind == VariableKind.Auxiliary && Symbol.StartsWith(UnorderedPrefix, StringComparison.Ordinal);
}
