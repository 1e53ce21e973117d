using System.Collections.Immutable;
using Symbreak.Isomorphism;

namespace Symbreak.Problems.Syntax;

/// <param name="Condition">A formula without unknowns about the set in slot 0.</param>
internal sealed record FamilyDeclaration(Token Name, Expression? Condition);

/// <summary>An unknown, or one for each case of some binders. They take the slots from 0 on, for the bounds too.</summary>
/// <param name="Name">Its text is the variables' symbol.</param>
internal sealed record NumberDeclaration(Token Name, Expression Lower, Expression Upper)
{
    /// <summary>The binders and their <c>where</c>, as an <c>exists</c> without a body or unknowns.</summary>
    public Aggregate? Indices { get; init; }
}

/// <summary>A family that is given by its members.</summary>
internal sealed class FixedFamily(IEnumerable<ulong> members)
{
    public ImmutableSortedSet<ulong> Members { get; } = [.. members];

    /// <summary>The classes of points that lie in the same members: at most 64 sets, which tell apart all that it can.</summary>
    public ImmutableSortedSet<ulong> Atoms => field ??=
    [
        .. Members.Aggregate<ulong, ulong[]>(
            [Members.Aggregate(0UL, (union, member) => union | member)],
            (atoms, member) => [.. atoms.SelectMany(atom => new[] { atom & member, atom & ~member }).Where(atom => atom != 0)]),
    ];
}

/// <param name="At">The statement's first token.</param>
internal sealed record Statement(Token At, Expression Expression)
{
    /// <summary>
    /// Whether it asks for the same patterns of members again and again, as <c>maximal</c> does for each set that is left out.
    /// </summary>
    public bool RepeatsPatterns { get; init; }
}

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

    /// <summary>What the symmetries must keep. A fixed set stands as the family of that one set.</summary>
    public List<FixedFamily> Fixed { get; } = [];

    /// <summary>
    /// Whether it uses a form that the first release lacked. Only then are its formulas simplified, since any other source
    /// must keep its meaning and the model that its certificates cite.
    /// </summary>
    public bool UsesLaterForms { get; set; }

    /// <summary>See <see cref="ProblemSource.Compiler"/>.</summary>
    public int Compiler { get; init; } = ProblemSource.CurrentCompiler;

    public List<Statement> Formulas { get; } = [];

    public List<string> Assumptions { get; } = [];

    public Statement? Objective { get; set; }

    public bool Maximize => Objective?.At.Is("maximize") ?? false;
}
