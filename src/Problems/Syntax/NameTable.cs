namespace Symbreak.Problems.Syntax;

/// <summary>
/// The names that mean something at the parser's place. A bound name may hide an outer one, but not a declared one.
/// Papers tell a family from its members by the typeface, so a script F and a plain F may be two names. Where only one of them
/// is known, the other stands for it.
/// </summary>
internal sealed class NameTable
{
    private readonly Dictionary<string, (int Order, Meaning Meaning)> declared = [];
    private readonly HashSet<string> declaredLooks = [];
    private readonly Dictionary<string, List<string>> declaredByPlain = [];
    private List<(string Name, Meaning Meaning)> bound = [];
    private int slots;
    private int visible = int.MaxValue;

    public int DeclaredCount => declared.Count;

    /// <summary>The name of the definition that is being declared, which its own text may not use.</summary>
    public string? Defining { get; set; }

    /// <summary>The slots of the bound sets and elements that were looked up since this was last cleared.</summary>
    public ulong Mentioned { get; set; }

    /// <summary>The names that are bound now, to go back to with <see cref="Unbind"/>.</summary>
    public (int Names, int Slots) Mark => (bound.Count, slots);

    public void Declare(Token name, Meaning meaning)
    {
        Introduce(name);
        declaredLooks.Add(Letters.Look(name.Text));
        var plain = Letters.Plain(name.Text);
        declaredByPlain.TryAdd(plain, []);
        declaredByPlain[plain].Add(name.Text);
        declared.Add(name.Text, (declared.Count, meaning));
    }

    public void Bind(Token name, Meaning meaning)
    {
        Introduce(name);
        if (bound.Count == Limits.Nesting)
            throw name.Error($"More names are bound here than the limit of {Limits.Nesting}.");
        bound.Add((name.Text, meaning));
    }

    public BoundName Bind(Token name)
    {
        var slot = TakeSlot(name, name.IsCapitalized ? Sort.Set : Sort.Element);
        Bind(name, new PlainMeaning(slot.Sort, use => Mention(use, slot)));
        return slot;
    }

    /// <summary>A slot for a set or an element, which has no name of its own.</summary>
    public BoundName TakeSlot(Token at, Sort sort) => new(at, slots++, sort);

    public BoundName Mention(Token use, BoundName name)
    {
        Mentioned |= name.Names;
        return new BoundName(use, name.Slot, name.Sort);
    }

    public void Unbind((int Names, int Slots) mark)
    {
        bound.RemoveRange(mark.Names, bound.Count - mark.Names);
        slots = mark.Slots;
    }

    /// <summary>
    /// Parses a definition's text, which sees only the first so many declared names and none of the bound ones.
    /// </summary>
    public T InDefinition<T>(int declaredBefore, Func<T> parse)
    {
        var outer = (bound, visible, slots);
        bound = [];
        visible = declaredBefore;
        var result = parse();
        (bound, visible, slots) = outer;
        return result;
    }

    public Meaning? Find(Token token) =>
        token.Kind == TokenKind.Name ? AsWritten(token.Text) ?? AsWritten(Meant(token)) : null;

    public bool IsFamily(Token token) => Find(token)?.Sort == Sort.Family;

    public bool IsFamilyAsWritten(Token token) =>
        token.Kind == TokenKind.Name && IsDeclared(token.Text) && declared[token.Text].Meaning.Sort == Sort.Family;

    public bool Knows(Token name) => Find(name) is not null;

    public bool IsBound(Token name) => bound.Exists(entry => entry.Name == name.Text);

    /// <summary>Whether it is <c>S_i</c> for an S that takes indices.</summary>
    public bool IsIndexed(Token name) =>
        NameParser.SubscriptAt(name.Text) is > 0 and var split && Find(name with { Text = name.Text[..split] }) is IndexedMeaning;

    public bool KnowsAsWritten(Token name) => AsWritten(name.Text) is not null;

    /// <summary>The token, with a note if it is taken for a name in another typeface.</summary>
    public Token Annotate(Token name) => !KnowsAsWritten(name) && Knows(name) ? name with { StandsFor = Meant(name) } : name;

    /// <summary>Whether it is the given word, and no name that means something here.</summary>
    public bool IsFreeWord(Token token, string word) => token.IsWord(word) && !Knows(token);

    /// <param name="sort">Suggests only names of this sort.</param>
    public ProblemException Unknown(Token name, Sort? sort = null)
    {
        if (name.Text == Defining)
            return name.Error($"The definition of {name} uses itself.", "Definitions cannot be recursive. Try 'i in 1..k'.");
        var names = bound.Concat(declared.Select(entry => (Name: entry.Key, entry.Value.Meaning)))
            .Where(entry => AsWritten(entry.Name) is not null && (sort is null || entry.Meaning.Sort == sort));
        if (sort is null && name.Text.Length == 1 && Hints.For(name) is null && !names.Any(entry => Looks(entry.Name, name)))
            return Unknown(name, []);
        string[] words = name.Text.Length > 1 && sort is null ? [.. Lexer.Keywords, .. FunctionParser.Words, .. Words] : [];
        return Unknown(name, [.. names.Select(entry => entry.Name), .. words.Where(word => word != name.Text)]);
    }

    // Any letter is one slip away from any other, so only another case or a look-alike is worth suggesting.
    private static bool Looks(string known, Token name) =>
        Letters.Look(known).Equals(Letters.Look(name.Text), StringComparison.OrdinalIgnoreCase);

    private static string[] Words => ["define", "fixed", "set", "maximal", "minimal"];

    private static ProblemException Unknown(Token name, List<string> candidates) =>
        name.Error(
            $"The name {name} is not declared.",
            Hints.For(name)
                ?? LookAlike(name, candidates)
                ?? Spelling.Suggest(name.Text, candidates)
                ?? (name.Source.Text.AsSpan(name.Offset) is var rest && rest.StartsWith(name.Text + "(", StringComparison.Ordinal)
                    ? $"Define it above its first use, as in 'define {name.Text}(S) = ...'."
                    : "Declare it first, as in 'param k = 3', or bind it, as in 'forall A, B in F where A subset B: ...'."));

    private static string? LookAlike(Token name, List<string> candidates) =>
        candidates.Find(other => Letters.Look(other) == Letters.Look(name.Text)) is { } twin
            ? $"Did you mean '{twin}'? It looks the same, but is written with other characters."
            : null;

    private bool IsDeclared(string name) => declared.TryGetValue(name, out var entry) && entry.Order < visible;

    private Meaning? AsWritten(string name)
    {
        for (var i = bound.Count - 1; i >= 0; i--)
        {
            if (bound[i].Name == name)
                return bound[i].Meaning;
        }

        return IsDeclared(name) ? declared[name].Meaning : null;
    }

    private string Meant(Token name)
    {
        var plain = Letters.Plain(name.Text);
        var alike = bound.Select(entry => entry.Name).Where(other => Letters.Plain(other) == plain)
            .Union(declaredByPlain.GetValueOrDefault(plain, []).Where(IsDeclared));
        return alike.ToList() is [var only] ? only : name.Text;
    }

    private void Introduce(Token name)
    {
        if (IsDeclared(name.Text))
            throw name.Error($"The name {name} is already declared.", "Choose another name.");

        // A definition's names were looked at where it was declared.
        if (visible < declared.Count)
            return;
        var look = Letters.Look(name.Text);
        if (declaredLooks.Contains(look) || bound.Exists(other => other.Name != name.Text && Letters.Look(other.Name) == look))
            name.Warn($"The name {name} looks like an earlier one, but has other characters, so they are two names.");
    }
}
