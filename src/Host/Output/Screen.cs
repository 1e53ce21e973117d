using Symbreak.Proofs.Wording;

namespace Symbreak.Host.Output;

/// <summary>Prints lines that hold text from a file. They are folded here, so that a terminal never has to.</summary>
internal static class Screen
{
    private const int NarrowestTerminal = 40;
    private const int UsualTerminal = 80;

    public static int Width => WidthOf(Console.IsOutputRedirected);

    public static void Print(IEnumerable<string> lines)
    {
        foreach (var line in lines)
            Console.WriteLine(line);
    }

    /// <summary>Prints running text as one line of standard output.</summary>
    public static void Say(string text) => Print(PlainText.Fold(PlainText.Line(text), Width));

    /// <summary>Prints running text as one line of standard error.</summary>
    public static void Complain(string text)
    {
        foreach (var line in PlainText.Fold(PlainText.Line(text), WidthOf(Console.IsErrorRedirected)))
            Console.Error.WriteLine(line);
    }

    private static int WidthOf(bool isRedirected)
    {
        try
        {
            return isRedirected ? VerdictWords.WidthOffTerminal
                : Console.WindowWidth is >= NarrowestTerminal and var columns ? columns
                : UsualTerminal;
        }
        catch (IOException)
        {
            return UsualTerminal;
        }
    }
}
