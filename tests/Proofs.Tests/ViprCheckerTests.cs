using System.Text;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;
using Symbreak.Proofs.Oracles;
using Symbreak.Proofs.Vipr;
using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

public class ViprCheckerTests
{
    // No two points of the triangle, yet two of them: by cases, with the variables renamed and reordered as SCIP does.
    private const string ByCases = """
        % a comment
        VER 1.0
        VAR 3 t_F_3 t_F_1 t_F_2
        INT 3 0 1 2
        OBJ min 3 0 -1 1 -1 2 -1
        CON 5 1
        B G 0 1 1 1
        C1 L 1 2 0 1 1 1
        C2 L 2 2 0 2 2 2
        C3 L 1.0 2 1 1 2 1
        goal L -2 OBJ
        RTP infeas
        SOL 0
        DER 5
        A5 L 0 1 1 1 { asm } -1
        A6 G 1 1 1 1 { asm } -1
        D7 G 1 0 { lin 3 4 -1 5 -1 2 -1/2 } -1
        D8 G 1 0 { lin 4 4 -1 1 -1 3 -1 6 1 } -1 global
        D9 G 1 0 { uns 7 5 8 6 } -1
        """;

    private const string ByRounding = """
        VER 1.1
        VAR 3 F_1 F_2 F_3
        INT 3 0 1 2
        OBJ max 3 0 1 1 1 2 1
        CON 3 0
        C0 L 1 2 0 1 1 1
        C1 L 1 2 0 1 2 1
        C2 L 1 2 1 1 2 1
        RTP range 1 1
        SOL 1 best 1 0 1
        DER 1
        D3 L 1 OBJ { rnd 3 0 1/2 1 1/2 2 1/2 } -1
        """;

    [Theory]
    [InlineData(ByCases)]
    [InlineData(ByRounding)]
    public void A_proof_refutes_the_goal_that_it_is_about_and_no_weaker_one(string proof)
    {
        Assert.Null(Fault(proof, toBeat: 1));
        Assert.Contains("not about this node's problem", Fault(proof, toBeat: 0));
    }

    [Theory]
    [InlineData(ByCases, "C1 L 1", "C1 L 0", "not about this node's problem")]
    [InlineData(ByCases, "B G 0", "B G 1", "not about this node's problem")]
    [InlineData(ByCases, "C1 L 1", "C1 E 1", "not about this node's problem")]
    [InlineData(ByCases, "t_F_3", "t_G_3", "no variable")]
    [InlineData(ByCases, "5 -1 2", "5 1 2", "wrong sign")]
    [InlineData(ByCases, "D7 G 1 0 { lin 3 4 -1 5 -1", "D7 G 1 0 { lin 3 4 -1 5 -2", "does not give")]
    [InlineData(ByCases, "A6 G 1", "A6 G 2", "do not cover")]
    [InlineData(ByCases, "7 5 8 6", "7 6 8 5", "rests on assumptions")]
    [InlineData(ByCases, "DER 5", "DER 4", "rests on assumptions")]
    [InlineData(ByCases, "DER 5", "DER 6", "cut off")]
    [InlineData(ByCases, "uns 7 5 8", "uns 7 5 9", "below 9")]
    [InlineData(ByCases, "lin 3", "lin weak", "viprcomp")]
    [InlineData(ByRounding, "rnd 3", "lin 3", "does not give")]
    [InlineData(ByRounding, "2 1/2 }", "2 1/3 }", "fractional coefficients")]
    [InlineData(ByRounding, "rnd 3 0 1/2 1 1/2 2 1/2", "sol", "not about this node's problem")]
    public void A_faulty_proof_is_refused(string proof, string before, string after, string cause) =>
        Assert.Contains(cause, Fault(proof.With(before, after), toBeat: 1));

    [Theory]
    [InlineData(ByCases)]
    [InlineData(ByRounding)]
    public void No_damage_crashes_the_reader_or_refutes_a_problem_that_has_a_solution(string proof) =>
        Assert.All(Enumerable.Range(0, 3000), seed => Assert.NotNull(Fault(Mutations.Of(proof, seed), toBeat: 0)));

    [Fact]
    public void A_nodes_takes_and_the_copies_of_its_bans_may_be_assumed()
    {
        var (take, ban) = Side.Branch(null, new Format.CheckerLiteral(0, Negated: false));
        var taken = ByRounding.With("CON 3 0", "CON 4 0").With("RTP", "T G 1 1 0 1\nRTP");
        var banned = ByRounding.With("CON 3 0", "CON 4 0").With("RTP", "T L 0 1 2 1\nRTP");
        Assert.Equal((null, null), (Fault(taken, 1, take), Fault(banned, 1, ban)));
        Assert.NotNull(Fault(taken, 1, ban));
        Assert.NotNull(Fault(banned, 1, take));
    }

    private static string Fault(string proof, long toBeat, Side side = null)
    {
        var model = Triangle.Model;
        var copies = new CopyLister(model, isRelabellings: true, generators: null);
        var rows = new NodeProblem(copies, side, Inequality.Beating(model.Objective, toBeat), null).AllRows;
        try
        {
            ViprChecker.Check(
                new MemoryStream(Encoding.UTF8.GetBytes(proof)), model.Variables, VariableNames.Of(model), rows, default);
            return null;
        }
        catch (InvalidProofException invalid)
        {
            return invalid.Message;
        }
    }
}
