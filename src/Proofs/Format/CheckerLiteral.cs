namespace Symbreak.Proofs.Format;

/// <summary>"x = 1" for a 0/1 variable x, or "x = 0" when negated.</summary>
internal readonly record struct CheckerLiteral(int Variable, bool Negated)
{
    /// <summary>Numbers the literals from 0 without gaps.</summary>
    public int Code => (Variable << 1) | (Negated ? 1 : 0);

    /// <summary>The variable's value when the literal is true.</summary>
    public int TrueValue => Negated ? 0 : 1;

    public CheckerLiteral Opposite => new(Variable, !Negated);

    public static CheckerLiteral OfCode(int code) => new(code >> 1, Negated: int.IsOddInteger(code));

    public override string ToString() => Negated ? $"!{Variable}" : $"{Variable}";
}
