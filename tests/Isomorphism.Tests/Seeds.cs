namespace Symbreak.Isomorphism.Tests;

internal static class Seeds
{
    /// <summary>Where CsCheck starts. It prints the seed of any case that fails.</summary>
    public const string First = "0N0XIzNsQ0O2";
}
