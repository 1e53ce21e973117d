using System.Globalization;

namespace Symbreak.Problems.Export;

/// <summary>
/// Hands out DIMACS variables, and counts the clauses that it is given. It writes them too, if it has somewhere to.
/// </summary>
internal sealed class ClauseSink(TextWriter? text, int variables)
{
    public int Variables { get; private set; } = variables;

    public long Clauses { get; private set; }

    public int NewVariable() => checked(++Variables);

    /// <summary>A literal 0 is false, and is left out.</summary>
    public void Add(params ReadOnlySpan<int> literals)
    {
        Clauses++;
        if (text is null)
            return;
        Span<char> word = stackalloc char[12];
        foreach (var literal in literals)
        {
            if (literal == 0)
                continue;
            literal.TryFormat(word, out var length, provider: CultureInfo.InvariantCulture);
            word[length] = ' ';
            text.Write(word[..(length + 1)]);
        }

        text.Write("0\n");
    }
}
