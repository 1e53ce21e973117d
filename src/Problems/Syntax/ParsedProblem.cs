using Symbreak.Isomorphism;

namespace Symbreak.Problems.Syntax;

/// <param name="Condition">A formula without unknowns about the set in slot 0.</param>
internal sealed record FamilyDeclaration(Token Name, Expression? Condition);

internal sealed record NumberDeclaration(Token Name, Expression Lower, Expression Upper);

/// <param name="At">The statement's first token.</param>
internal sealed record Statement(Token At, Expression Expression);

/// <summary>A parsed problem, with its parameters put in. It lacks the <c>assume</c> statements that are not in force.</summary>
internal sealed class ParsedProblem
{
    public required SourceText Text { get; init; }

    public required string Description { get; init; }

    /// <summary>Those found so far. Grounding adds to them.</summary>
    public IReadOnlyList<string> Warnings => Text.Warnings;

    public Dictionary<string, long> Parameters { get; } = [];

    /// <summary>Empty until it is declared.</summary>
    public GroundSet Ground { get; set; } = new();

    public List<FamilyDeclaration> Families { get; } = [];

    public List<NumberDeclaration> Numbers { get; } = [];

    public List<Statement> Formulas { get; } = [];

    public List<string> Assumptions { get; } = [];

    public Statement? Objective { get; set; }

    public bool Maximize => Objective?.At.Is("maximize") ?? false;
}
