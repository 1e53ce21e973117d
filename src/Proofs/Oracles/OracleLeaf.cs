using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Oracles;

internal enum OracleLeafKind
{
    Word = 'w',
    Vipr = 'v',
    Drat = 'd',
    Deferred = 'e',
}

/// <summary>A leaf that a black box refuted, or that is left to one.</summary>
/// <param name="Name">Names its proof, or its file in a partition.</param>
/// <param name="Goal">The goal that its problem has, which the tree's goal implies.</param>
/// <param name="Preferred">The variable s, if its problem has the symmetry constraints for p = f ∪ {s}.</param>
internal sealed record OracleLeaf(OracleLeafKind Kind, string Name, Side? Side, Inequality Goal, int? Preferred)
{
    private const int LongestName = 200;

    public static OracleLeaf Read(char letter, ref Words words, Theory theory, CheckerGroup group, Side? side, Inequality goal)
    {
        var kind = (OracleLeafKind)letter;
        var name = words.Text();
        if (name.Length > LongestName || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-'))
            throw words.Invalid($"a leaf's name has at most {LongestName} letters, digits and hyphens");
        if (Side.PathTo(side).Exists(step => step.Kind != SideKind.Split && step.Literal.Negated))
            throw words.Invalid("a black box's leaf is below a Branch on the absence of a set");
        int? preferred = words.Skip("-"u8) ? null : words.Below(theory.Variables.Length, "variable");
        if (preferred is { } variable && (side?.Kind == SideKind.Split || !theory.IsBinary[variable]
            || (group.OnFirstFamilyOnly && !theory.InFirstFamily(variable))))
            throw words.Invalid("symmetry constraints need a variable that a Branch may be on, and no ordinary split above");
        return new OracleLeaf(kind, name, side, kind == OracleLeafKind.Drat ? ReadGoal(ref words, goal) : goal, preferred);
    }

    private static Inequality ReadGoal(ref Words words, Inequality goal)
    {
        if (words.Skip("-"u8))
            return Inequality.Trivial;
        var bound = words.Integer();
        return bound >= goal.Bound
            ? goal with { Bound = bound }
            : throw words.Invalid("the leaf's goal is stronger than the tree's");
    }
}
