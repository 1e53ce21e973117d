using Symbreak.Problems.Models;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

/// <summary>Variable i is point i, and row 1 allows one point. Name 1 is the cycle through all points.</summary>
public class WideTests
{
    private const string BySum = "s 1 0 1 1;x";

    [Fact]
    public void A_ban_reaches_the_last_point_by_words()
    {
        var copies = Enumerable.Range(1, 63).Select(steps => $"c 0{string.Concat(Enumerable.Repeat(" 1", steps))};").ToList();

        Assert.Equal(1, Accepted(OnPoints(64, $"b 0;p 1 0;x;{string.Concat(copies)}p 0;x")).Value);
        Refused("not refuted", OnPoints(64, $"b 0;p 1 0;x;{string.Concat(copies.SkipLast(2))}p 0;x"));
    }

    [Fact]
    public void Permutations_in_digits_are_for_sixteen_points()
    {
        Accepted(OnPoints(16, $"b 0;p 1 0;x;u 0 1023456789abcdef;{BySum}"));
        Refused("at most 16 points", OnPoints(17, $"b 0;p 1 0;x;u 0 1023456789abcdef0;{BySum}"));
        Refused("more than 16 points", OnPoints(17, BySum, "lemma 1 16 : 1 1 0;p 0;x"));
    }

    [Fact]
    public void Format_1_stays_at_sixteen_points()
    {
        Accepted(InFormat1(OnPoints(16, BySum)));
        Accepted(OnPoints(17, BySum));
        Refused("room for a part", InFormat1(OnPoints(17, BySum)));

        static string InFormat1(string text) => text.With("certificate 2\ncompiler 2\n", "certificate 1\n");
    }

    [Theory]
    [InlineData(64, "member 0 1 9223372036854775808 :", "member 0 1 18446744073709551616 :", "overflows")]
    [InlineData(64, "member 0 1 9223372036854775808 :", "member 0 1 9223372036854775809 :", "not invariant")]
    [InlineData(63, "member 0 1 1 :", "member 0 1 9223372036854775808 :", "no set")]
    [InlineData(64, "member 0 1 1 :", "member 0 1 +1 :", "expected a number")]
    [InlineData(64, "\nground 64", "\nground 64 1", "room for a part")]
    public void A_faulty_set_is_refused(int points, string before, string after, string cause) =>
        Refused(cause, OnPoints(points, BySum).With(before, after));

    private static string OnPoints(int points, string tree, string lemmas = "")
    {
        var problem = Points($"ground {points}", "count(S in F) <= 1\nmaximize count(S in F)");
        return Text(problem, new Claim(new Solution([.. new long[points - 1], 1])), lemmas, $"tree a;{tree}");
    }
}
