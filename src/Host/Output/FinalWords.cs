using Symbreak.Actors.Runs;
using Symbreak.Proofs.Wording;

namespace Symbreak.Host.Output;

/// <summary>Prints a run's result, in the words that the checker has for it.</summary>
internal static class FinalWords
{
    public static void Print(Question question, RunResult result)
    {
        Screen.Say(question.Description is "" ? question.Title : $"{question.Title}: {question.Description}");
        Console.WriteLine();
        Screen.Print(FindingWords.Lines(question, result.ToFinding(), Screen.Width));
    }

    public static void PrintAssumptions(IReadOnlyList<string> assumptions) =>
        Screen.Print(FindingWords.Assumptions(assumptions, Screen.Width));

    public static void PrintHowToCheck(RunResult result)
    {
        if (result.Certificate is { } path)
            Console.WriteLine($"Check it with: {Phrases.Command("verify", Phrases.ShortPath(path))}");
    }
}
