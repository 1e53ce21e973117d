using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Search;

/// <summary>
/// A choice between two children. In the first, the variable of <paramref name="First"/> is at least
/// <paramref name="Value"/>, or at most that if the literal is negative. In the second, it is not.
/// </summary>
/// <param name="IsBranch">The calculus's Branch, whose second child is a ban, and not an ordinary split.</param>
internal readonly record struct Fork(Literal First, long Value, bool IsBranch)
{
    public Outlook? Outlook { get; init; }

    public static Fork On(Literal literal, bool isBranch) => new(literal, literal.IsNegative ? 0 : 1, isBranch);

    public void Enter(Domains domains, bool first)
    {
        var bound = first ? First : !First;
        var value = first ? Value : Value + (First.IsNegative ? 1 : -1);
        domains.Move(bound, bound.IsNegative ? domains.Upper[bound.Variable] - value : value - domains.Lower[bound.Variable]);
    }
}
