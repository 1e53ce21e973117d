using static Symbreak.Proofs.Wording.Figures;

namespace Symbreak.Proofs.Wording;

/// <summary>A result in plain words. Only a certified result is called proved.</summary>
internal static class FindingWords
{
    private const int MostShown = 500;
    private const int MostZerosShown = 20;
    private const int WitnessWidth = 100;

    /// <summary>Keeps a name and its value on one line while folding. No name that is shown has this kind of space.</summary>
    private const string Unbroken = "\u00A0=\u00A0";

    /// <summary>The verdict, the witness, the symmetries, the assumptions and the evidence, folded to the width.</summary>
    public static IEnumerable<string> Lines(Question question, Finding finding, int width) =>
    [
        .. PlainText.Fold(Verdict(question, finding), width),
        .. Witness(finding, Math.Min(width, WitnessWidth)),
        .. finding.Symmetries is { } size ? PlainText.Fold(size.Sentence(), width) : [],
        .. Assumptions(finding.Assumptions, width),
        .. PlainText.Fold(Evidence(finding), width),
    ];

    public static IEnumerable<string> Assumptions(IReadOnlyList<string> reasons, int width) =>
        reasons.SelectMany(reason => PlainText.Fold("  - " + PlainText.Line(reason), width))
            .Prepend(reasons.Count == 0 ? "Assumptions: none." : "Assumptions, taken on trust:");

    public static string Verdict(Question question, Finding finding)
    {
        var lead = finding.Certified ? "Proved" : "Found";
        return finding switch
        {
            { DeferredLeaves: > 0 } =>
                $"Unfinished: {Count(finding.DeferredLeaves, "leaf is", "leaves are")} left to other solvers.",
            { Status: ProofStatus.Unfinished, ExactValue: { } best } => $"Unfinished. The best value so far is {best}.",
            { Status: ProofStatus.Unfinished } => "Unfinished.",
            { Status: ProofStatus.Infeasible } => $"{lead} infeasible: {question.Title} has no solution.",
            { Classes: not null, ExactValue: { } value } =>
                $"{lead}: the {question.Optimum} is {value}, and the optimal solutions form {Classes(finding)}.",
            { Classes: not null } => $"{lead}: the solutions form {Classes(finding)}.",
            { Status: ProofStatus.Optimal, ExactValue: { } value } =>
                $"{lead} optimal: the {question.Optimum} for {question.Title} is {value}.",
            _ => $"{lead} feasible: {question.Title} has a solution.",
        };
    }

    public static string Evidence(Finding finding)
    {
        var size = $"{Count(finding.Nodes, "node")}, {Count(finding.Leaves, "leaf", "leaves")}";
        return finding switch
        {
            { DeferredLeaves: > 0 } => $"Those and the pruned nodes cover everything, but the answer is not certified ({size}).",
            { Status: ProofStatus.Unfinished } => $"Nothing is certified yet ({size} so far).",
            { Certified: false, TrustedLeaves: 0 } => $"Not certified: the certificate is missing or damaged ({size}).",
            { Certified: false } => $"Not certified: {OnWord(finding)} ({size}).",
            { Status: ProofStatus.Feasible, Classes: null } => "Certified: the witness was checked against the statement.",
            _ => $"Certified: every step was checked in exact arithmetic ({size}).",
        };
    }

    public static string OnWord(Finding finding) =>
        $"{Count(finding.TrustedLeaves, "leaf rests", "leaves rest")} on a solver's word";

    public static string Numbers(IReadOnlyDictionary<string, long> numbers, bool isWholeWitness)
    {
        var hidesZeros = isWholeWitness || numbers.Keys.Any(name => name.EndsWith(']'))
            || numbers.Values.Count(value => value == 0) > MostZerosShown;
        var shown = numbers.Where(number => number.Value != 0 || !hidesZeros).ToList();
        return shown.Count == 0 ? $"Every {(isWholeWitness ? "" : "other ")}variable is 0."
            : string.Join(", ", shown.Take(MostShown).Select(number => $"{Symbol(number.Key)} = {Plain(number.Value)}"))
                + (shown.Count > MostShown ? ", … (--json gives them all)" : hidesZeros ? " (all others are 0)" : "");
    }

    /// <summary>Unlike a title, a variable's name is never cut short: two long ones may differ only at their ends.</summary>
    private static string Symbol(string name) => PlainText.Escape(name).Replace(" ", "<U+0020>", StringComparison.Ordinal);

    private static string Classes(Finding finding) =>
        $"{Count(finding.Classes!.Value, "isomorphism class", "isomorphism classes")} "
        + $"({Grouped(finding.Labelled ?? 0)} labelled)";

    private static IEnumerable<string> Witness(Finding finding, int width)
    {
        if (finding is not { Classes: null, Witness: { } families })
            yield break;
        foreach (var (name, family) in families)
        {
            var count = family.Members.Length;
            var sets = string.Join(", ", InReadingOrder(family)[..Math.Min(count, MostShown)]);
            var rest = count > MostShown ? ", … (--json gives them all)" : "";
            var opening = $"  {PlainText.Name(name)} = {{";
            var indent = new string(' ', Math.Min(opening.Length, width / 2));
            foreach (var line in PlainText.Fold($"{opening}{sets}{rest}}} ({Count(count, "set")})", width, indent))
                yield return line.TrimEnd();
        }

        if (finding.Numbers is { } numbers)
        {
            var text = Numbers(numbers, isWholeWitness: families.Count == 0).Replace(" = ", Unbroken, StringComparison.Ordinal);
            foreach (var line in PlainText.Fold("  " + text, width))
                yield return line.Replace(Unbroken[0], ' ').TrimEnd();
        }
    }
}
