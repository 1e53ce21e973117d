namespace Symbreak.Benchmarks;

internal static class Checkout
{
    private static readonly string Root = Path.GetFullPath("../../../..", AppContext.BaseDirectory);

    /// <summary>The script <c>./symbreak</c>, which runs the product as users get it. Its first call may build.</summary>
    public static string Launcher { get; } = Path.Join(Root, "symbreak");
}
