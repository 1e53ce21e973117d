using Symbreak.Problems.Models;
using Symbreak.Proofs.Checking;

namespace Symbreak.Proofs.Format;

/// <summary>The claim and its witness.</summary>
internal static class ClaimBlock
{
    /// <summary>
    /// Throws unless the witness is a solution of the model, and the claim's words are the ones that go with it.
    /// </summary>
    public static Claim Read(Words words, StatedModel model)
    {
        var heading = words;
        words.Expect("claim"u8);
        var wording = System.Text.Encoding.UTF8.GetString(words.Rest());
        words.EndLine();
        Solution? witness = null;
        if (words.Starts("witness"u8))
        {
            witness = ModelText.ReadSolution(ref words, model.Variables.Length);
            if (!model.Admits(witness.Values.AsSpan()))
                throw words.Invalid("the witness breaks the model");
            words.EndLine();
        }

        var claim = new Claim(witness, wording.StartsWith("enumeration", StringComparison.Ordinal));
        if (wording != Wording(claim, model.Objective))
            throw heading.Invalid(
                $"the claim does not go with its witness, which would make it '{Wording(claim, model.Objective)}'");
        return words.AtEnd ? claim : throw words.Invalid("expected the end of the claim");
    }

    public static string Wording(Claim claim, Objective? objective) =>
        claim.Witness is { } witness && objective is not null
            ? FormattableString.Invariant(
                $"{(claim.Enumeration ? "enumeration" : "optimal")} {objective.ExactValueAt(witness.Values.AsSpan())}")
            : claim.Enumeration ? "enumeration"
            : claim.Witness is null ? "infeasible"
            : "feasible";
}
