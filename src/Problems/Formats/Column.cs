namespace Symbreak.Problems.Formats;

/// <summary>
/// A variable of an LP or MPS file. Solvers disagree on what contradictory declarations mean, so those are refused.
/// </summary>
/// <param name="firstOffset">Where the file first names it.</param>
internal sealed class Column(SourceText source, string name, int firstOffset, int compiler)
{
    private int? lowerOffset;
    private int? upperOffset;

    public string Name => name;

    public int Offset => firstOffset;

    /// <summary>Null for no bound.</summary>
    public Fraction? Lower { get; private set; } = 0;

    /// <summary>Null for no bound.</summary>
    public Fraction? Upper { get; private set; }

    public bool IsInteger { get; set; }

    public bool IsBinary { get; private set; }

    public bool IsContinuous => !IsInteger && !IsBinary;

    public bool HasStatedBound => lowerOffset is not null || upperOffset is not null;

    public void SetLower(Fraction? value, int offset)
    {
        if (lowerOffset is not null && Lower is { } earlier && value != earlier)
            Restate("lower", earlier, isTighter: value > earlier, offset);
        (Lower, lowerOffset) = (value, offset);
    }

    public void SetUpper(Fraction? value, int offset)
    {
        if (upperOffset is not null && Upper is { } earlier && value != earlier)
            Restate("upper", earlier, isTighter: value < earlier, offset);
        (Upper, upperOffset) = (value, offset);
    }

    public void DeclareBinary() => IsBinary = true;

    /// <summary>
    /// Once the whole file is read, narrows a binary variable to 0 and 1. Infinite bounds are what some writers put for none.
    /// </summary>
    public void ApplyBinary()
    {
        if (!IsBinary)
            return;
        if (Lower <= -1 || Upper >= 2)
        {
            var (bound, offset) = Upper >= 2 ? (Upper, upperOffset) : (Lower, lowerOffset);
            throw source.Error(
                offset!.Value,
                $"The variable '{name}' is declared binary, but has the bound {bound}.",
                "Declare it a general integer, or remove the bound.");
        }

        Lower = Lower > 0 ? Lower : 0;
        Upper = Upper < 1 ? Upper : 1;
    }

    public ProblemException Error(string cause, string? suggestion = null) =>
        source.Error(firstOffset, $"The variable '{name}' {cause}", suggestion);

    // If the later bound is the tighter, it makes no difference whether it replaces the earlier one or joins it.
    // Compiler 1 lets a looser one replace it too, as GLPK and CBC do, so that stored proofs still fit their models.
    private void Restate(string side, Fraction earlier, bool isTighter, int offset)
    {
        var cause = $"The variable '{name}' already has the {side} bound {earlier}";
        if (!isTighter && compiler > 1)
            throw source.Error(offset, $"{cause}.", "Keep only the bound that you mean.");
        source.Warn(offset, $"{cause}. This {(isTighter ? "tighter" : "looser")} one replaces it.");
    }
}
