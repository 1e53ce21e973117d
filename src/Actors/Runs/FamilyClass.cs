using System.Numerics;
using Symbreak.Isomorphism;

namespace Symbreak.Actors.Runs;

/// <summary>An isomorphism class, by its canonical form and its number of labelled members.</summary>
internal sealed record FamilyClass(Family Canonical, BigInteger Size);
