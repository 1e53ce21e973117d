using System.Runtime.CompilerServices;

namespace Symbreak.Isomorphism.Kernels;

/// <summary>A value for each point, with no allocation.</summary>
[InlineArray(GroundSet.MaxSize)]
internal struct PerPoint<T>
{
    private T first;
}
