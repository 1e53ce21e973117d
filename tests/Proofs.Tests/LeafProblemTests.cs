using Symbreak.Problems;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

/// <summary>The rows that the checker gives a black box's leaf under listed generators.</summary>
public class LeafProblemTests
{
    /// <summary>Variables 0 to 2 are not all equal, and variable 3 is an integer.</summary>
    private static readonly Problem NotAllEqual = Points("ground 3", "int z in 0..2\n1 <= count(S in F) <= 2\nz >= 3");

    private const string ShiftAndNegation = "generator 0 1 1 2 2 0;generator 0 !0 1 !1 2 !2";

    [Fact]
    public void Copies_come_breadth_first_and_may_hold_negations() => Assert.Equal(
        ["-0 <= -1", "+0+1 <= 1", "+1+2 <= 1", "-0-1 <= -1", "+0+2 <= 1", "-1-2 <= -1", "-0-2 <= -1"],
        RowsOf("b 0;b 1;w a -;w it -;w c -"));

    [Fact]
    public void A_symmetry_constraint_names_an_opposite_literal_once() => Assert.Equal(
        ["-0+1 <= 0", "-0 <= -1", "-0+2 <= 0", "-0-1 <= -1", "-0-2 <= -1"], RowsOf("w it 0"));

    [Theory]
    [InlineData("w it 3")]
    [InlineData("g 1 1;w it 0;w b -")]
    public void Symmetry_constraints_need_a_literal_and_no_split(string tree) =>
        Refused("symmetry constraints need", Text(NotAllEqual, new Claim(null), ShiftAndNegation, $"tree a;{tree}"));

    [Fact]
    public void A_ban_with_too_many_copies_is_refused()
    {
        // Under all changes of sign and place, 9 of 16 literals have 5,857,280 images.
        var free = Points("ground 16", "int z in 0..2\nz >= 3");
        var shift = string.Concat(Enumerable.Range(0, 16).Select(v => $" {v} {(v + 1) % 16}"));
        var tree = string.Concat(Enumerable.Range(0, 9).Select(v => $"b {v};"))
            + string.Join(';', Enumerable.Repeat("w a -", 10));
        Refused("more than the limit", Text(free, new Claim(null), $"generator 0 !1 1 0;generator{shift}", $"tree a;{tree}"));
    }

    private static List<string> RowsOf(string tree)
    {
        List<string> rows = [];
        var verdict = Check(Text(NotAllEqual, new Claim(null), ShiftAndNegation, $"tree a;{tree}"), new CheckOptions
        {
            OnUnproved = (leaf, problem) => rows.AddRange(leaf.Name == "it" ? problem.Restrictions.Select(Spell) : []),
        });
        Assert.Null(verdict.Cause);
        return rows;

        static string Spell(Inequality row) =>
            $"{string.Concat(row.Terms.Select(term => $"{(term.Coefficient < 0 ? '-' : '+')}{term.Variable}"))} <= {row.Bound}";
    }
}
