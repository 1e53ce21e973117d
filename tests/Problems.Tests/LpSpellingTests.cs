using Symbreak.Problems.Formats;

namespace Symbreak.Problems.Tests;

/// <summary>In these texts a semicolon stands for the end of a line.</summary>
public class LpSpellingTests
{
    [Theory]
    [InlineData("MAXIMISE; z;such that; z <= 7;Int; z;END", "z 0..7")]
    [InlineData(
        "max ;o:;+1 z;s.t.;c_u_:;+1 z;<= 7;c_e_:;ONE_VAR_CONSTANT = 1.0;bounds; -inf <= z <= +inf; z >= -1;general; z;end",
        "z -1..7")]
    [InlineData("Maximize; z + 5 Constant;Subject To; c: z + Rgc = 7;Bounds; Rgc <= 2; Constant = 1;Generals; z;End", "z 5..7")]
    [InlineData("max; t;st; t - 2 x = 1;bin; x;semi;sos;end", "t 0..3, x 0..1")]
    [InlineData("min; z;st; z - 4 x >= 0;bin; x;gen; z;end", "z 0..4, x 0..1")]
    [InlineData("maximize;obj: 1 x;subject to;Bounds;x free;Binary;x;End", "x 0..1")]
    [InlineData("max; x + 0 unused;st;bin; x;end", "x 0..1")]
    [InlineData("max; x +; bin;st; bin + x <= 1;bin; x bin;end", "x 0..1, bin 0..1")]
    public void What_writers_add_is_read_without_a_word(string text, string variables)
    {
        var problem = Lp(text);
        Assert.Equal(variables, Variables(problem));
        Assert.Empty(problem.Warnings);
    }

    [Theory]
    [InlineData("Maximize; bound;Subject To; c: bound <= 3;Generals; bound;End", "bound 0..3", "read as the variable")]
    [InlineData("Maximize;o: a + gen + b;Subject To;Binaries;a;gen;b;End", "a 0..1, gen 0..1, b 0..1", "read as the variable")]
    [InlineData("max; z;st;bounds; z <= 5; z <= 3;gen; z;end", "z 0..3", "already has the upper bound 5")]
    [InlineData("max; z;st; z >= -2;bounds;z <= 1; z Free;gen; z;end", "z -2..1", "keeps its upper bound")]
    [InlineData("max; z;st;gen; z;bin; z;end", "z 0..1", "both general and binary")]
    [InlineData("max; a + b;st;bin;a;whole;b;end", "a 0..1, b 0..1, whole 0..1", "not as a heading")]
    [InlineData("max; x;st; x - 2 k = 0;bin; x;end", "x 0..1", "--integers")]
    [InlineData("max; x;\\* constant term = 5 *\\;st;bin; x;end", "x 0..1", "constant, 5,")]
    [InlineData("max; z;st;Bounds:; z <= 3;gen; z;end", "z 0..3", "has no colon")]
    [InlineData("\\ symbreak parts two and two;max; x;st;bin; x;end", "x 0..1", "not a directive")]
    public void A_doubtful_reading_gets_a_warning(string text, string variables, string warning)
    {
        var problem = Lp(text);
        Assert.Equal(variables, Variables(problem));
        Assert.Contains(warning, problem.Warnings[0]);
    }

    [Theory]
    [InlineData("max; z;st;bounds; z <= 7;bin; z;end", 5, "declared binary, but has the bound 7")]
    [InlineData("max; z;st;bounds; z <= 3; z <= 5;gen; z;end", 6, "already has the upper bound 3")]
    [InlineData("max; z;st;bounds; z >= 1; z free;gen; z;end", 6, "already has the lower bound 1")]
    [InlineData("max; z;min; z;st;bin; z;end", 3, "only one objective")]
    [InlineData("max; a: z; b: z;st;bin; z;end", 3, "only one objective")]
    [InlineData("max; x + z;st;bin; x;Whole; z;end", 6, "not a known heading")]
    [InlineData("max; x + z;st;bin; x;General_Integers; z;end", 6, "not a known heading")]
    [InlineData("max; x + z;st;bin; x Generals z;end", 5, "must start a line")]
    [InlineData("max; z;st; z <= 3;Bonds; z <= 2;gen; z;end", 6, "Did you mean 'Bounds'?")]
    [InlineData("max; z;Subjet To; z <= 3;end", 3, "Did you mean 'Subject'?")]
    [InlineData("max;a + gen + b;st;bin;a;gen;b;end", 6, "Rename the variable")]
    [InlineData("max; 2 x + inf;st;end", 2, "another name")]
    [InlineData("max; z;st;bounds; zz <= 3;bin; z;end", 5, "'zz' is continuous")]
    [InlineData("max; t;st; 2 t - x = 0;bin; x;end", 2, "'t' is continuous")]
    [InlineData("max; z;st; z - x >= 0;bin; x;gen; z;end", 2, "no upper bound")]
    [InlineData(
        "max; x;st; 0.3333333333333333 x + 0.14285714285714285 y <= 1e-1;bounds; x <= 9; y <= 9;gen; x y;end", 4, "--fractions")]
    [InlineData("\\ symbreak gruond 2 2;max; x;st;bin; x;end", 1, "Did you mean 'ground'?")]
    [InlineData("\\ symbrek ground 2 2;max; x;st;bin; x;end", 1, "Did you mean 'symbreak'?")]
    [InlineData("\\ symbreak ground 2;\\ symbreak ground 3;max; x;st;bin; x;end", 2, "already declared")]
    public void What_could_change_the_model_is_refused(string text, int line, string explanation)
    {
        var error = Assert.Throws<ProblemException>(() => Lp(text));
        Assert.Contains(explanation, error.Message);
        Assert.Equal(line, error.Line);
    }

    [Theory]
    [InlineData("\\symbreak ground 1 2", 2)]
    [InlineData("\\* symbreak ground 1 2 *\\", 2)]
    [InlineData("\\\\ Symbreak: Ground 1 2", 2)]
    [InlineData("\\ Symbreak solves this file.", 6)]
    [InlineData("\\ symbreak ground 20", 1)]
    public void A_directive_is_found_in_any_comment(string comment, long symmetries) =>
        Assert.Equal(symmetries, Lp($"{comment};max; y_1 + y_2 + y_3;st;bin; y_1 y_2 y_3;end").Model.Ground.GroupOrder);

    [Theory]
    [InlineData("0.166666666667", "1/6")]
    [InlineData("1.666666666667e-01", "1/6")]
    [InlineData("-0.666666", "-2/3")]
    [InlineData("0.333", "1/3")]
    [InlineData("7.77000777001e-05", "1/12870")]
    [InlineData("0.30000000000000004", "3/10")]
    [InlineData("2.9999999999999996", "3")]
    [InlineData("0.33", null)]
    [InlineData("0.125", null)]
    [InlineData("3.999999", null)]
    [InlineData("0.499999", null)]
    [InlineData("1e-9", null)]
    [InlineData("1.41421356237", null)]
    [InlineData("3.141592653589793", null)]
    public void Only_a_plainly_rounded_decimal_is_read_as_a_fraction(string word, string fraction)
    {
        var text = new SourceText("model", word);
        var written = new NumberReader(text, readFractions: false).ReadFinite(word, 0);
        Assert.Equal(fraction ?? written.ToString(), new NumberReader(text, readFractions: true).ReadFinite(word, 0).ToString());
        Assert.Equal(fraction is null ? 0 : 1, text.Warnings.Count);
    }

    [Fact]
    public void A_looser_bound_replaces_the_earlier_one_only_under_compiler_1()
    {
        const string Text = "Maximize;z;Subject To;Bounds;z <= 5;z <= 7;Generals;z;End";
        var source = new ProblemSource(ProblemKind.Lp, "model", Text.Replace(';', '\n'));
        var stored = Problem.Compile(source with { Compiler = 1 });
        Assert.Equal("z 0..7", Variables(stored));
        Assert.Contains("This looser one replaces it", Assert.Single(stored.Warnings));
        Assert.Throws<ProblemException>(() => Problem.Compile(source));
    }

    private static string Variables(Problem problem) =>
        string.Join(", ", problem.Model.Variables.Select(variable => $"{variable.Symbol} {variable.Lower}..{variable.Upper}"));

    private static Problem Lp(string text) =>
        Problem.Compile(new ProblemSource(ProblemKind.Lp, "model", text.Replace(';', '\n')));
}
