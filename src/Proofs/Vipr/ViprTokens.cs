using System.Globalization;
using System.Numerics;
using System.Text;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Vipr;

/// <summary>A fraction with a positive denominator, not always in lowest terms.</summary>
internal readonly record struct Fraction(BigInteger Numerator, BigInteger Denominator);

/// <summary>The words of a VIPR file, which any white space separates. A word that starts with % starts a comment.</summary>
internal sealed class ViprTokens(Stream file)
{
    private const int MaxWordLength = 1 << 16;
    private const NumberStyles Signed = NumberStyles.AllowLeadingSign;

    private readonly byte[] buffer = new byte[1 << 16];
    private readonly byte[] word = new byte[MaxWordLength];
    private int position;
    private int end;

    public long Line { get; private set; } = 1;

    public ReadOnlySpan<byte> Next()
    {
        while (Peek() is >= 0 and (<= ' ' or '%') and var blank)
        {
            if (blank == '%')
                SkipLine();
            else
                Line += buffer[position++] == '\n' ? 1 : 0;
        }

        var length = 0;
        for (; Peek() > ' '; position++)
            word[length < MaxWordLength ? length++ : throw Invalid("a word is too long")] = buffer[position];
        return length > 0 ? word.AsSpan(0, length) : throw Invalid("the file is cut off");
    }

    public string Text() => Encoding.UTF8.GetString(Next());

    public void Expect(string keyword)
    {
        if (Text() != keyword)
            throw Invalid($"expected '{keyword}'");
    }

    public int Below(int limit) => Below(Next(), limit);

    public int Below(ReadOnlySpan<byte> digits, int limit) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var value) && value < limit
            ? value
            : throw Invalid($"expected a whole number below {limit}");

    /// <summary>An integer, a fraction or a finite decimal.</summary>
    public Fraction Value()
    {
        var text = Next();
        if (text.IndexOf((byte)'/') is >= 0 and var slash)
            return Integer(text[(slash + 1)..]) is { Sign: > 0 } denominator
                ? new(Integer(text[..slash]), denominator)
                : throw Invalid("a denominator is not positive");
        return text.IndexOf((byte)'.') is >= 0 and var point
            ? new(Integer([.. text[..point], .. text[(point + 1)..]]), BigInteger.Pow(10, text.Length - point - 1))
            : new(Integer(text), BigInteger.One);
    }

    public void SkipLine()
    {
        while (Peek() is >= 0 and not '\n')
            position++;
    }

    public InvalidProofException Invalid(string cause) => new(cause, Line);

    private BigInteger Integer(ReadOnlySpan<byte> text) =>
        long.TryParse(text, Signed, CultureInfo.InvariantCulture, out var small) ? small
        : BigInteger.TryParse(Encoding.UTF8.GetString(text), Signed, CultureInfo.InvariantCulture, out var large) ? large
        : throw Invalid("expected a number");

    private int Peek()
    {
        if (position == end)
            (position, end) = (0, file.Read(buffer));
        return position < end ? buffer[position] : -1;
    }
}
