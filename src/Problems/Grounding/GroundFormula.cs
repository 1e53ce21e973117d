using System.Runtime.InteropServices;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// A formula with all its names bound: true, false, a literal, or a compound. The first three cost no allocation.
/// </summary>
internal readonly struct GroundFormula
{
    private const int TrueCode = -1;
    private const int FalseCode = -2;
    private const int CompoundCode = -3;

    /// <summary>A literal's code, or one of those three.</summary>
    private readonly int code;

    public GroundFormula(Literal literal) => code = literal.Code;

    public GroundFormula(Compound compound)
    {
        code = CompoundCode;
        Compound = compound;
    }

    private GroundFormula(bool truth) => code = truth ? TrueCode : FalseCode;

    /// <summary>The literal, if it is one.</summary>
    public Literal Literal => new(code);

    public Compound? Compound { get; }

    public bool IsLiteral => code >= 0;

    public static GroundFormula Of(bool truth) => new(truth);

    public bool Is(bool truth) => code == (truth ? TrueCode : FalseCode);
}

/// <summary>
/// A ground formula that may need an auxiliary variable. The rule that it came from and the values of that rule's free names
/// determine it, so they name the variable, and a symmetry acts on the variable through them.
/// </summary>
internal abstract class Compound(Rule origin)
{
    public int Rule { get; } = origin.Number;

    public string Index { get; } = origin.Scope.ValuesOf(origin.Names);
}

/// <summary>All, or at least one, of two or more parts.</summary>
internal sealed class GroundJunction(Rule origin, bool isConjunction, Literal[] literals, Compound[] compounds)
    : Compound(origin)
{
    public bool IsConjunction { get; } = isConjunction;

    public Literal[] Literals { get; } = literals;

    public Compound[] Compounds { get; } = compounds;
}

/// <summary>A sum is at most 0.</summary>
internal sealed class GroundInequality(Rule origin, GroundSum sum) : Compound(origin)
{
    public GroundSum Sum { get; } = sum;
}

/// <summary>Gathers the parts of a conjunction or a disjunction. The result does not depend on their order.</summary>
internal struct JunctionBuilder(Rule origin, bool isConjunction)
{
    // About what a compound takes in memory, counted in literals.
    private const int CompoundSize = 8;

    private List<Literal>? literals;
    private List<Compound>? compounds;

    /// <summary>False if the part decides the whole.</summary>
    public bool Add(GroundFormula part)
    {
        if (part.IsLiteral)
        {
            (literals ??= []).Add(part.Literal);
            origin.Scope.Hold(1);
        }
        else if (part.Compound is GroundJunction inner && inner.IsConjunction == isConjunction)
        {
            (literals ??= []).AddRange(inner.Literals);
            (compounds ??= []).AddRange(inner.Compounds);
            origin.Scope.Hold(inner.Literals.Length + inner.Compounds.Length);
        }
        else if (part.Compound is not null)
        {
            (compounds ??= []).Add(part.Compound);
            origin.Scope.Hold(CompoundSize);
        }

        return !part.Is(!isConjunction);
    }

    public readonly GroundFormula Build()
    {
        var sorted = CollectionsMarshal.AsSpan(literals);
        return (Literal.SortDistinct(sorted), compounds?.Count ?? 0) switch
        {
            (-1, _) => GroundFormula.Of(!isConjunction),
            (0, 0) => GroundFormula.Of(isConjunction),
            (1, 0) => new GroundFormula(sorted[0]),
            (0, 1) => new GroundFormula(compounds![0]),
            var (count, _) => new GroundFormula(
                new GroundJunction(origin, isConjunction, sorted[..count].ToArray(), compounds?.ToArray() ?? [])),
        };
    }
}
