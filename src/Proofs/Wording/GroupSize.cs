using System.Globalization;
using System.Numerics;

namespace Symbreak.Proofs.Wording;

/// <summary>
/// How many symmetries a run or a certificate uses. No result rests on it, so the checker does not work it out.
/// </summary>
/// <param name="Relabellings">How many of them are relabellings of the ground set. Null if it lacks some of those.</param>
internal sealed record GroupSize(BigInteger Order, BigInteger? Relabellings)
{
    /// <summary>Numbers with more digits are rounded.</summary>
    private const int MostDigits = 9;

    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    public string Sentence() => "Symmetries: " + (Order.IsOne ? "none used."
        : Relabellings == Order ? $"{Rounded(Order)}, all of them relabellings."
        : Relabellings is { IsOne: false } some ? $"{Rounded(Order)}, of which {Rounded(some)} are relabellings."
        : $"{Rounded(Order)}, found in the model.");

    private static string Rounded(BigInteger number)
    {
        var digits = Digits(number).Length;
        if (digits <= MostDigits)
            return Figures.Grouped(number);
        var halfUp = Digits(number + (5 * BigInteger.Pow(10, digits - 3)));
        var exponent = string.Concat(Digits(halfUp.Length - 1).Select(digit => Superscripts[digit - '0']));
        return $"{halfUp[0]}.{halfUp[1]}·10{exponent}";
    }

    private static string Digits(BigInteger number) => number.ToString(CultureInfo.InvariantCulture);
}
