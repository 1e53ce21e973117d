namespace Symbreak.Problems.Syntax;

/// <summary>
/// The names that mean something at the parser's place. A bound name may hide an outer one, but not a declared one.
/// </summary>
internal sealed class NameTable
{
    private readonly Dictionary<string, Func<Token, Expression>> values = [];
    private readonly Dictionary<string, int> families = [];
    private readonly List<string> bound = [];

    public int BoundCount => bound.Count;

    public void Declare(Token name, Func<Token, Expression> meaning)
    {
        RequireUndeclared(name);
        values.Add(name.Text, meaning);
    }

    public void DeclareFamily(Token name)
    {
        RequireUndeclared(name);
        families.Add(name.Text, families.Count);
    }

    public BoundName Bind(Token name)
    {
        RequireUndeclared(name);
        if (bound.Count == Limits.NamesInScope)
            throw name.Error($"More names are bound here than the limit of {Limits.NamesInScope}.");
        bound.Add(name.Text);
        return new BoundName(name, bound.Count - 1);
    }

    /// <summary>Forgets all bound names but the first <paramref name="count"/>.</summary>
    public void Unbind(int count) => bound.RemoveRange(count, bound.Count - count);

    /// <summary>The family's place in the order of declaration, or -1 if the token is no family.</summary>
    public int FamilyOf(Token token) => token.Kind == TokenKind.Name ? families.GetValueOrDefault(token.Text, -1) : -1;

    public bool Knows(Token name) => values.ContainsKey(name.Text) || bound.Contains(name.Text) || FamilyOf(name) >= 0;

    public Expression Resolve(Token name)
    {
        if (bound.LastIndexOf(name.Text) is >= 0 and var slot)
            return new BoundName(name, slot);
        if (values.TryGetValue(name.Text, out var meaning))
            return meaning(name);
        if (FamilyOf(name) >= 0)
            throw name.Error($"{name} is a family, so it can only follow 'in'.", $"Its size is 'count(S in {name.Text})'.");
        var keywords = name.Text.Length > 1 ? Lexer.Keywords : [];
        throw Unknown(name, [.. bound, .. values.Keys, .. families.Keys, .. keywords]);
    }

    /// <summary>The error for an unknown name that follows <c>SET in</c>.</summary>
    public ProblemException UnknownFamily(Token name) => Unknown(name, [.. families.Keys]);

    private static ProblemException Unknown(Token name, List<string> candidates) =>
        name.Error(
            $"The name {name} is not declared.",
            Spelling.Suggest(name.Text, candidates)
                ?? "Declare a name before its first use, or bind it with 'forall' or 'exists'.");

    private void RequireUndeclared(Token name)
    {
        if (values.ContainsKey(name.Text) || FamilyOf(name) >= 0)
            throw name.Error($"The name {name} is already declared.", "Choose another name.");
    }
}
