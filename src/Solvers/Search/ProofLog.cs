using System.Buffers.Text;
using System.Runtime.CompilerServices;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Bans;
using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Search;

/// <summary>Writes a tree in the text of docs/certificate-format.md.</summary>
internal sealed class ProofLog(TreeGroup group) : IBanLog
{
    private const int LongestWord = 24;

    private readonly int groundSize = (group as PointGroup)?.Ground.Size ?? 0;
    private readonly Names names = new((group as LiteralGroup)?.Generators ?? []);
    private byte[] text = new byte[1 << 16];
    private bool inPropagation;

    public int Length { get; private set; }

    public byte[] ToArray() => text[..Length];

    /// <summary>Goes back to a length at which a line had just ended.</summary>
    public void Truncate(int length)
    {
        Length = length;
        inPropagation = false;
        names.ForgetFrom(length);
    }

    /// <summary>Drops the text, but goes on as if its names had been read. For a log that is only measured.</summary>
    public void Discard()
    {
        Length = 0;
        inPropagation = false;
        names.Backdate();
    }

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

    public void UseBan(int depth, List<Letter> word)
    {
        names.MakeRoom();
        foreach (var letter in word)
            Name(letter.Symmetry);
        Begin('c');
        Number(depth);
        foreach (var letter in word)
            Number(names[letter.Symmetry]);
        EndLine();
    }

    /// <summary>Gives the element's name, after writing the lines that define it if it has none.</summary>
    public int Name(Symmetry symmetry)
    {
        if (names.Has(symmetry))
            return names[symmetry];
        foreach (var letter in symmetry.Word)
            Name(letter.Symmetry);
        var name = names.Add(symmetry, Mark());
        Begin('n');
        Number(name);
        foreach (var letter in symmetry.Word)
            Word(names[letter.Symmetry], letter.IsInverse);
        EndLine();
        return name;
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

    /// <summary>Starts the steps that show that these literals, with rising variables, are not all true.</summary>
    public void Suppose(ReadOnlySpan<Literal> literals)
    {
        Begin('r');
        foreach (var literal in literals)
            Word(literal);
        EndLine();
    }

    public void Conclude() => Line('q');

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

    private void Word(Literal literal) => Word(literal.Variable, literal.IsNegative);

    private void Word(int number, bool isMarked)
    {
        Reserve();
        text[Length++] = (byte)' ';
        if (isMarked)
            text[Length++] = (byte)'!';
        Digits(number);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Number(long number)
    {
        Reserve();
        var (bytes, end) = (text, Length);
        bytes[end++] = (byte)' ';
        if ((ulong)number >= 100)
        {
            Length = end;
            Digits(number);
            return;
        }

        // Most numbers of a sum have one digit or two, and which is unpredictable, so the second may overwrite the first.
        var (tens, units) = Math.DivRem((uint)number, 10);
        bytes[end] = (byte)('0' + tens);
        end += tens > 0 ? 1 : 0;
        bytes[end] = (byte)('0' + units);
        Length = end + 1;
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
