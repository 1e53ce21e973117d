namespace Symbreak.Benchmarks;

internal static class Checkout
{
    /// <summary>The script <c>./symbreak</c>, which runs the product as users get it. Its first call may build.</summary>
    public static string Launcher { get; } = Path.GetFullPath("../../../../symbreak", AppContext.BaseDirectory);
}
