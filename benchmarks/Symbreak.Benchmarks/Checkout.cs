namespace Symbreak.Benchmarks;

internal static class Checkout
{
    private static readonly string Root = Path.GetFullPath("../../../..", AppContext.BaseDirectory);

    /// <summary>The script <c>./symbreak</c>, which runs the product as users get it. Its first call may build.</summary>
    public static string Launcher { get; } = Path.Join(Root, "symbreak");

    /// <summary>A problem, with its parameters, that is built in or else in <c>benchmarks/problems</c>.</summary>
    public static string[] Arguments(string problem)
    {
        var words = problem.Split(' ');
        var file = Path.Join(Root, "benchmarks", "problems", $"{words[0]}.fam");
        return File.Exists(file) ? [file, .. words[1..]] : words;
    }
}
