using System.Collections.Immutable;

namespace Symbreak.Problems.Models;

/// <summary>A value for each variable of a model.</summary>
public sealed record Solution(ImmutableArray<long> Values);
