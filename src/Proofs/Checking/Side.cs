using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

internal enum SideKind
{
    Take,
    Ban,
    Split,
}

/// <summary>One child of a fork, which confines a variable. Its links upwards are the whole path of a node.</summary>
internal sealed class Side(Side? above, SideKind kind, int variable, Interval range)
{
    public Side? Above { get; } = above;

    public Side? TakeAbove { get; } = above?.Kind == SideKind.Take ? above : above?.TakeAbove;

    public int Depth { get; } = (above?.Depth ?? -1) + 1;

    public SideKind Kind { get; } = kind;

    public int Variable { get; } = variable;

    public Interval Range { get; } = range;

    /// <summary>For a take or a ban, the literal of its Branch.</summary>
    public CheckerLiteral Literal => new(Variable, Negated: (Range.Lower == 0) == (Kind == SideKind.Take));

    /// <summary>For a take or a split, what it says as a row.</summary>
    public Inequality Row => Range.Lower == long.MinValue || Range.Upper == 0
        ? new Inequality([new Term(Variable, 1)], Range.Upper)
        : new Inequality([new Term(Variable, -1)], -Range.Lower);

    /// <summary>Reads the rest of a line that starts with b, l or g.</summary>
    public static (Side First, Side Second) ReadFork(char letter, ref Words words, Theory theory, Side? above)
    {
        if (letter != 'b')
        {
            var variable = words.Below(theory.Variables.Length, "variable");
            var (low, high) = Split(above, variable, checked(words.Integer() - (letter == 'l' ? 0 : 1)));
            return letter == 'l' ? (low, high) : (high, low);
        }

        var literal = words.Literal(theory.Variables.Length);
        if (!theory.InFirstFamily(literal.Variable))
            throw words.Invalid($"a Branch is on variable {literal.Variable}, which is not of the first family");
        return above?.Kind == SideKind.Split
            ? throw words.Invalid("a Branch is below an ordinary split")
            : Branch(above, literal);
    }

    public static (Side First, Side Second) Branch(Side? above, CheckerLiteral literal)
    {
        var taken = literal.Negated ? 0 : 1;
        return (new Side(above, SideKind.Take, literal.Variable, new Interval(taken, taken)),
            new Side(above, SideKind.Ban, literal.Variable, new Interval(1 - taken, 1 - taken)));
    }

    /// <summary>x ≤ cut and x ≥ cut + 1.</summary>
    public static (Side Low, Side High) Split(Side? above, int variable, long cut) =>
        (new Side(above, SideKind.Split, variable, new Interval(long.MinValue, cut)),
            new Side(above, SideKind.Split, variable, new Interval(checked(cut + 1), long.MaxValue)));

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
