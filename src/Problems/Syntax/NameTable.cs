namespace Symbreak.Problems.Syntax;

/// <summary>
/// The names that mean something at the parser's place. A bound name may hide an outer one, but not a declared one.
/// Papers tell a family from its members by the typeface, so a script F and a plain F may be two names. Where only one of them
/// is known, the other stands for it.
/// </summary>
internal sealed class NameTable
{
    private readonly Dictionary<string, Func<Token, Expression>> values = [];
    private readonly Dictionary<string, int> families = [];
    private readonly List<string> bound = [];
    private readonly HashSet<string> declaredLooks = [];
    private readonly Dictionary<string, List<string>> declaredByPlain = [];

    public int BoundCount => bound.Count;

    public void Declare(Token name, Func<Token, Expression> meaning)
    {
        Register(name);
        values.Add(name.Text, meaning);
    }

    public void DeclareFamily(Token name)
    {
        Register(name);
        families.Add(name.Text, families.Count);
    }

    public BoundName Bind(Token name)
    {
        Introduce(name);
        if (bound.Count == Limits.NamesInScope)
            throw name.Error($"More names are bound here than the limit of {Limits.NamesInScope}.");
        bound.Add(name.Text);
        return new BoundName(name, bound.Count - 1);
    }

    /// <summary>Forgets all bound names but the first <paramref name="count"/>.</summary>
    public void Unbind(int count) => bound.RemoveRange(count, bound.Count - count);

    /// <summary>The family's place in the order of declaration, or -1 if the token is no family.</summary>
    public int FamilyOf(Token token) => token.Kind == TokenKind.Name ? families.GetValueOrDefault(Meant(token), -1) : -1;

    public bool IsFamilyAsWritten(Token token) => token.Kind == TokenKind.Name && families.ContainsKey(token.Text);

    public bool Knows(Token name) => IsKnown(Meant(name));

    public Expression Resolve(Token name)
    {
        var meant = Meant(name);
        if (bound.LastIndexOf(meant) is >= 0 and var slot)
            return new BoundName(name, slot);
        if (values.TryGetValue(meant, out var meaning))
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
            Hints.For(name)
                ?? LookAlike(name, candidates)
                ?? Spelling.Suggest(name.Text, candidates)
                ?? "Declare a name before its first use, or bind it with 'forall' or 'exists'.");

    private static string? LookAlike(Token name, List<string> candidates) =>
        candidates.Find(other => Letters.Look(other) == Letters.Look(name.Text)) is { } twin
            ? $"Did you mean '{twin}'? It looks the same, but is written with other characters."
            : null;

    private bool IsDeclared(string name) => values.ContainsKey(name) || families.ContainsKey(name);

    private bool IsKnown(string name) => IsDeclared(name) || bound.Contains(name);

    private string Meant(Token name)
    {
        if (IsKnown(name.Text))
            return name.Text;
        var plain = Letters.Plain(name.Text);
        var alike = bound.Where(other => Letters.Plain(other) == plain).Union(declaredByPlain.GetValueOrDefault(plain, []));
        return alike.ToList() is [var only] ? only : name.Text;
    }

    private void Register(Token name)
    {
        Introduce(name);
        declaredLooks.Add(Letters.Look(name.Text));
        var plain = Letters.Plain(name.Text);
        declaredByPlain.TryAdd(plain, []);
        declaredByPlain[plain].Add(name.Text);
    }

    private void Introduce(Token name)
    {
        if (IsDeclared(name.Text))
            throw name.Error($"The name {name} is already declared.", "Choose another name.");
        var look = Letters.Look(name.Text);
        if (declaredLooks.Contains(look) || bound.Exists(other => other != name.Text && Letters.Look(other) == look))
            name.Warn($"The name {name} looks like an earlier one, but has other characters, so they are two names.");
    }
}
