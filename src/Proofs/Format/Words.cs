using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Symbreak.Proofs.Format;

/// <summary>
/// A cursor over whole lines of text. After each word it rests on the space or line feed that follows, so the last
/// line feed stops every scan. Nothing is allocated unless a string is asked for.
/// </summary>
internal ref struct Words(ReadOnlySpan<byte> text, long firstLine)
{
    private const int MostDigits = 19;

    private readonly ReadOnlySpan<byte> text = text;
    private int position;

    public long Line { get; private set; } = firstLine;

    public readonly bool AtEnd => position == text.Length;

    /// <summary>Whether the line has another word.</summary>
    public readonly bool HasMore => text[position] == ' ';

    /// <summary>How many more words the line has.</summary>
    public readonly int Remaining => text.Slice(position, text[position..].IndexOf((byte)'\n')).Count((byte)' ');

    /// <summary>Reads the one letter that starts a line of a tree.</summary>
    public char Letter() =>
        AtEnd ? throw Invalid("the tree ends before each fork has both its children") : (char)text[position++];

    /// <summary>Reads the word that starts a line, if it is this one.</summary>
    public bool Starts(ReadOnlySpan<byte> keyword)
    {
        var starts = text[position..].StartsWith(keyword) && text[position + keyword.Length] is (byte)' ' or (byte)'\n';
        position += starts ? keyword.Length : 0;
        return starts;
    }

    public void Expect(ReadOnlySpan<byte> keyword)
    {
        if (!Starts(keyword))
            throw Invalid($"expected a line that starts with '{Encoding.UTF8.GetString(keyword)}'");
    }

    /// <summary>Reads the next word, if it is this one.</summary>
    public bool Skip(ReadOnlySpan<byte> word)
    {
        var start = position;
        if (HasMore && Word().SequenceEqual(word))
            return true;
        position = start;
        return false;
    }

    public ReadOnlySpan<byte> Word()
    {
        Space();
        var word = text.Slice(position, text[position..].IndexOfAny((byte)' ', (byte)'\n'));
        position += word.Length;
        return word.IsEmpty ? throw Invalid("a word is missing") : word;
    }

    public string Text() => Encoding.UTF8.GetString(Word());

    /// <summary>Reads what is left of the line, which may be nothing.</summary>
    public ReadOnlySpan<byte> Rest()
    {
        Space();
        var rest = text.Slice(position, text[position..].IndexOf((byte)'\n'));
        position += rest.Length;
        return rest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Natural()
    {
        Space();
        return Digits();
    }

    public long Integer()
    {
        Space();
        return Mark('-') ? -Digits() : Digits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int limit, string what)
    {
        var value = Natural();
        return value < limit ? (int)value : throw OutOfRange(what, value);
    }

    /// <summary>Reads a set of points as its bits, of which there may be 64.</summary>
    public ulong Mask(int points)
    {
        var digits = Word();
        if (digits.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            throw Invalid("expected a number");
        if (digits.Length > MostDigits + 1 || !ulong.TryParse(digits, CultureInfo.InvariantCulture, out var mask))
            throw Invalid("a number overflows 64 bits");
        return mask < UInt128.One << points ? mask : throw Invalid($"there is no set {mask}");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CheckerLiteral Literal(int variables)
    {
        var (variable, negated) = Marked(variables, "variable");
        return new CheckerLiteral(variable, negated);
    }

    /// <summary>Reads a number that may have <c>!</c> before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Value, bool IsMarked) Marked(int limit, string what)
    {
        Space();
        var isMarked = Mark('!');
        var value = Digits();
        return value < limit ? ((int)value, isMarked) : throw OutOfRange(what, value);
    }

    public void EndLine()
    {
        if (text[position] != '\n')
            throw Invalid("expected the end of the line");
        position++;
        Line++;
    }

    public readonly InvalidProofException Invalid(string cause) => new(cause, Line);

    private readonly InvalidProofException OutOfRange(string what, long value) => Invalid($"there is no {what} {value}");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Space()
    {
        if (!Mark(' '))
            throw Invalid("expected a space and another word");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Mark(char mark)
    {
        var found = text[position] == mark;
        position += found ? 1 : 0;
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Digits()
    {
        // Nineteen digits cannot wrap 64 unsigned bits, so one test after the loop catches every overflow.
        unchecked
        {
            var bytes = text;
            var end = position;
            ulong value = 0;
            for (uint digit; (digit = (uint)(bytes[end] - '0')) <= 9; end++)
                value = (value * 10) + digit;
            if ((uint)(end - position - 1) >= MostDigits || value > long.MaxValue)
                throw NotDigits(end);
            position = end;
            return (long)value;
        }
    }

    private readonly InvalidProofException NotDigits(int end) =>
        Invalid(end > position ? "a number overflows 64 bits" : text[end] == '-' ? "a number is negative" : "expected a number");
}
