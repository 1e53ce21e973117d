using Symbreak.Actors.Runs;
using Symbreak.Isomorphism;

namespace Symbreak.Host.Output;

/// <summary>A result in plain words. Only a certified result is called proved.</summary>
internal static class FinalWords
{
    private const int MostSetsShown = 500;

    public static void Print(Question question, RunResult result)
    {
        Console.WriteLine(
            Phrases.Wrap(question.Description is "" ? question.Title : $"{question.Title}: {question.Description}"));
        Console.WriteLine();
        PrintResult(question, result);
    }

    public static void PrintResult(Question question, RunResult result)
    {
        Console.WriteLine(Phrases.Wrap(Verdict(question, result)));
        if (result is { Classes: null, Witness: { } witness })
            PrintWitness(witness, result.Numbers);
        PrintAssumptions(result.Assumptions);
        Console.WriteLine(Phrases.Wrap(Evidence(result)));
    }

    public static void PrintAssumptions(IReadOnlyList<string> assumptions)
    {
        Console.WriteLine(assumptions.Count == 0 ? "Assumptions: none." : "Assumptions, taken on trust:");
        foreach (var reason in assumptions)
            Console.WriteLine("  - " + Phrases.Wrap(reason, indent: "    "));
    }

    public static void PrintHowToCheck(RunResult result)
    {
        if (result.Certificate is { } path)
            Console.WriteLine($"Check it with: {Phrases.Command("verify", Phrases.ShortPath(path))}");
    }

    public static string Verdict(Question question, RunResult result)
    {
        var lead = result.Certified ? "Proved" : "Found";
        return result switch
        {
            { DeferredLeaves: > 0 } =>
                $"Unfinished: {Phrases.Count(result.DeferredLeaves, "leaf is", "leaves are")} left to other solvers.",
            { Status: RunVerdict.Unfinished, Value: { } best } => $"Unfinished. The best value so far is {best}.",
            { Status: RunVerdict.Unfinished } => "Unfinished.",
            { Status: RunVerdict.Infeasible } => $"{lead} infeasible: {question.Title} has no solution.",
            { Classes: not null, Value: { } value } =>
                $"{lead}: the {question.Optimum} is {value}, and the optimal solutions form {Classes(result)}.",
            { Classes: not null } => $"{lead}: the solutions form {Classes(result)}.",
            { Status: RunVerdict.Optimal } => $"{lead} optimal: the {question.Optimum} for {question.Title} is {result.Value}.",
            _ => $"{lead} feasible: {question.Title} has a solution.",
        };
    }

    public static string Evidence(RunResult result)
    {
        var size = $"{Phrases.Count(result.Nodes, "node")}, {Phrases.Count(result.Leaves, "leaf", "leaves")}";
        return result switch
        {
            { DeferredLeaves: > 0 } => $"Those and the pruned nodes cover everything, but the answer is not certified ({size}).",
            { Status: RunVerdict.Unfinished } => $"Nothing is certified yet ({size} so far).",
            { Certified: false } =>
                $"Not certified: {Phrases.Count(result.TrustedLeaves, "leaf rests", "leaves rest")} on a solver's word ({size}).",
            { Status: RunVerdict.Feasible, Classes: null } => "Certified: the witness was checked against the statement.",
            _ => $"Certified: every step was checked in exact arithmetic ({size}).",
        };
    }

    private static string Classes(RunResult result) =>
        $"{Phrases.Count(result.Classes!.Value, "isomorphism class", "isomorphism classes")} ({result.Labelled:N0} labelled)";

    public static string Numbers(IReadOnlyDictionary<string, long> numbers, bool isWholeWitness) =>
        numbers.Count == 0 ? "Every variable is 0."
        : string.Join(", ", numbers.Take(MostSetsShown).Select(number => $"{number.Key} = {number.Value}"))
            + (numbers.Count > MostSetsShown ? ", … (--json gives them all)" : isWholeWitness ? " (all others are 0)" : "");

    private static void PrintWitness(IReadOnlyDictionary<string, Family> families, IReadOnlyDictionary<string, long>? numbers)
    {
        foreach (var (name, family) in families)
        {
            var count = family.Members.Length;
            var sets = string.Join(", ", Phrases.InReadingOrder(family).Take(MostSetsShown));
            var rest = count > MostSetsShown ? ", … (--json gives them all)" : "";
            Console.WriteLine(
                "  " + Phrases.Wrap(
                    $"{name} = {{{sets}{rest}}} ({Phrases.Count(count, "set")})", new string(' ', name.Length + 6)));
        }

        if (numbers is not null)
            Console.WriteLine("  " + Phrases.Wrap(Numbers(numbers, isWholeWitness: families.Count == 0), "  "));
    }
}
