using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

internal enum SideKind
{
    Take,
    Ban,
    Split,
}

/// <summary>What one side of a fork says of its variable: that it is at least the value, or at most.</summary>
internal readonly record struct Limit(int Variable, long Value, bool IsLower)
{
    public static Limit AtLeast(int variable, long value) => new(variable, value, IsLower: true);

    public static Limit AtMost(int variable, long value) => new(variable, value, IsLower: false);

    /// <summary>The limit under which a 0/1 variable makes the literal true.</summary>
    public static Limit Of(CheckerLiteral literal) =>
        literal.Negated ? AtMost(literal.Variable, 0) : AtLeast(literal.Variable, 1);

    public Inequality Row => IsLower
        ? new Inequality([new Term(Variable, -1)], -Value)
        : new Inequality([new Term(Variable, 1)], Value);
}

/// <summary>One child of a fork, which confines a variable. Its links upwards are the whole path of a node.</summary>
internal sealed class Side(Side? above, SideKind kind, Limit limit)
{
    public Side? Above { get; } = above;

    public Side? TakeAbove { get; } = above?.Kind == SideKind.Take ? above : above?.TakeAbove;

    public int Depth { get; } = above is null ? 0 : above.Depth + 1;

    public SideKind Kind { get; } = kind;

    public Limit Limit { get; } = limit;

    public int Variable => Limit.Variable;

    /// <summary>For a take or a ban, the literal of its Branch: true in the take, and false in the ban.</summary>
    public CheckerLiteral Literal => new(Variable, Negated: Kind == SideKind.Take ? !Limit.IsLower : Limit.IsLower);

    /// <summary>For a take or a split, what it says as a row.</summary>
    public Inequality Row => Limit.Row;

    /// <summary>Reads the rest of a line that starts with b, l or g.</summary>
    public static (Side First, Side Second) ReadFork(char letter, ref Words words, Theory theory, CheckerGroup group, Side? above)
    {
        if (letter != 'b')
        {
            var variable = words.Below(theory.Variables.Length, "variable");
            if (letter == 'l')
                return Split(above, variable, words.Integer());
            var (low, high) = Split(above, variable, words.Integer() - 1);
            return (high, low);
        }

        var literal = words.Literal(theory.Variables.Length);
        if (!theory.IsBinary[literal.Variable])
            throw words.Invalid($"a Branch is on variable {literal.Variable}, which is not of the first family or otherwise 0/1");
        if (group.OnFirstFamilyOnly && !theory.InFirstFamily(literal.Variable))
            throw words.Invalid($"a Branch is on variable {literal.Variable}, which is not of the first family");
        return above?.Kind == SideKind.Split
            ? throw words.Invalid("a Branch is below an ordinary split")
            : Branch(above, literal);
    }

    public static (Side First, Side Second) Branch(Side? above, CheckerLiteral literal) =>
        (new Side(above, SideKind.Take, Limit.Of(literal)), new Side(above, SideKind.Ban, Limit.Of(literal.Opposite)));

    /// <summary>x ≤ cut and x ≥ cut + 1.</summary>
    public static (Side Low, Side High) Split(Side? above, int variable, long cut) =>
        (new Side(above, SideKind.Split, Limit.AtMost(variable, cut)),
            new Side(above, SideKind.Split, Limit.AtLeast(variable, cut + 1)));

    /// <summary>The sides from the root down to this one.</summary>
    public static List<Side> PathTo(Side? last)
    {
        List<Side> path = [];
        for (var side = last; side is not null; side = side.Above)
            path.Add(side);
        path.Reverse();
        return path;
    }

    /// <summary>For a take or a ban, its own literal and those of the takes above it.</summary>
    public IEnumerable<CheckerLiteral> Chain()
    {
        for (var side = this; side is not null; side = side.TakeAbove)
            yield return side.Literal;
    }
}
