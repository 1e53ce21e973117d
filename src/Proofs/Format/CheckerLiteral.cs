namespace Symbreak.Proofs.Format;

/// <summary>"x = 1" for a 0/1 variable x, or "x = 0" when negated.</summary>
internal readonly record struct CheckerLiteral(int Variable, bool Negated)
{
    /// <summary>Numbers the literals from 0 without gaps.</summary>
    public int Code => (2 * Variable) + (Negated ? 1 : 0);

    public CheckerLiteral Opposite => new(Variable, !Negated);

    public override string ToString() => Negated ? $"!{Variable}" : $"{Variable}";
}
