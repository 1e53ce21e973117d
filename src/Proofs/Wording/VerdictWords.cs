namespace Symbreak.Proofs.Wording;

/// <summary>What <c>verify</c> says. Only a whole proof opens with the words "The certificate is valid".</summary>
internal static class VerdictWords
{
    /// <summary>A file or a pipe has no edge, so only a line far longer than any honest one is folded there.</summary>
    public const int WidthOffTerminal = 400;

    public static IEnumerable<string> Lines(Verdict verdict, int width, GroupSize? symmetries = null)
    {
        if (verdict.Status == VerdictStatus.Invalid)
            return [Opening(verdict.Refusal)];
        var question = Question.OfCertificate(verdict.Problem!);
        var finding = Finding.Of(verdict) with { Symmetries = symmetries };
        return
        [
            Opening(finding), "",
            .. SourceWords.Lines(question, verdict.Problem!, width), "",
            .. FindingWords.Lines(question, finding, width),
        ];
    }

    /// <summary>Why an invalid certificate proves nothing, on one line.</summary>
    public static string Cause(Verdict verdict) => verdict switch
    {
        { Refusal: Refusal.Newer } => $"The certificate was not checked: {verdict.Cause}. Upgrade Symbreak.",
        { Refusal: Refusal.Foreign } => $"This is not a Symbreak certificate: {verdict.Cause}.",
        { Line: { } line } => $"line {line}: {verdict.Cause}",
        _ => verdict.Cause!,
    };

    public static string Opening(Finding finding) => finding switch
    {
        { Certified: true } => "The certificate is valid.",
        { DeferredLeaves: > 0 } =>
            $"Not a proof yet: the partition holds, but {Figures.Count(finding.DeferredLeaves, "leaf is", "leaves are")} open.",
        _ => $"Not a proof: {FindingWords.OnWord(finding)}. The rest was checked.",
    };

    private static string Opening(Refusal refusal) => refusal switch
    {
        Refusal.Foreign => "This is not a Symbreak certificate.",
        Refusal.Newer => "The certificate is from a later release, and was not checked.",
        _ => "The certificate is invalid. It proves nothing.",
    };
}
