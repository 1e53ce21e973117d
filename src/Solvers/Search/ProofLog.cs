using System.Buffers.Text;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Search;

/// <summary>Writes a tree in the text of docs/certificate-format.md.</summary>
internal sealed class ProofLog(int groundSize)
{
    private const int LongestWord = 24;

    private byte[] text = new byte[1 << 16];
    private bool inPropagation;

    public int Length { get; private set; }

    public byte[] ToArray() => text[..Length];

    /// <summary>Goes back to a length at which a line had just ended.</summary>
    public void Truncate(int length) => (Length, inPropagation) = (length, false);

    /// <summary>Ends the line in hand and gives a length that <see cref="Truncate"/> accepts.</summary>
    public int Mark()
    {
        if (inPropagation)
            EndLine();
        return Length;
    }

    public void Propagate(int row)
    {
        if (!inPropagation)
            Begin('p');
        inPropagation = true;
        Number(row);
    }

    public void UseBan(int depth, Permutation permutation)
    {
        Begin('u');
        Number(depth);
        Reserve();
        text[Length++] = (byte)' ';
        for (var point = 0; point < groundSize; point++)
            text[Length++] = "0123456789abcdef"u8[permutation[point]];
        EndLine();
    }

    public void Clique(long multiplier, ReadOnlySpan<Literal> literals)
    {
        Begin('k');
        Number(multiplier);
        foreach (var literal in literals)
            Word(literal);
        EndLine();
    }

    /// <param name="rows">Rising.</param>
    public void Sum(ReadOnlySpan<int> rows, ReadOnlySpan<long> multipliers)
    {
        Begin('s');
        for (var i = 0; i < rows.Length; i++)
        {
            Number(multipliers[i]);
            Number(rows[i] - (i == 0 ? 0 : rows[i - 1]));
        }

        EndLine();
    }

    public void Fork(Fork fork)
    {
        if (fork.IsBranch)
        {
            Begin('b');
            Word(fork.First);
        }
        else
        {
            Begin(fork.First.IsNegative ? 'l' : 'g');
            Number(fork.First.Variable);
            Number(fork.Value);
        }

        EndLine();
    }

    public void Refuted() => Line('x');

    public void Open() => Line('o');

    public void Found(Solution solution)
    {
        Begin('f');
        for (var variable = 0; variable < solution.Values.Length; variable++)
        {
            if (solution.Values[variable] == 0)
                continue;
            Number(variable);
            Number(solution.Values[variable]);
        }

        EndLine();
    }

    private void Line(char kind)
    {
        Begin(kind);
        EndLine();
    }

    private void Begin(char kind)
    {
        Mark();
        Reserve();
        text[Length++] = (byte)kind;
    }

    private void EndLine()
    {
        text[Length++] = (byte)'\n';
        inPropagation = false;
    }

    private void Word(Literal literal)
    {
        Reserve();
        text[Length++] = (byte)' ';
        if (literal.IsNegative)
            text[Length++] = (byte)'!';
        Digits(literal.Variable);
    }

    private void Number(long number)
    {
        Reserve();
        text[Length++] = (byte)' ';
        Digits(number);
    }

    private void Digits(long number)
    {
        Utf8Formatter.TryFormat(number, text.AsSpan(Length), out var written);
        Length += written;
    }

    private void Reserve()
    {
        if (Length + LongestWord > text.Length)
            Array.Resize(ref text, 2 * text.Length);
    }
}
