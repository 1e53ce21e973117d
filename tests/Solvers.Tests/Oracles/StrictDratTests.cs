using Symbreak.Tests.Support;
using Symbreak.Tests.Support.Drat;

namespace Symbreak.Solvers.Tests.Oracles;

/// <summary>The checker that other tests trust is itself held against CaDiCaL.</summary>
public class StrictDratTests : OracleBench
{
    private const string Square = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

    private string Formula => PathOf("formula.cnf");

    private string Proof => PathOf("proof.drat");

    [Theory]
    [InlineData("1 0\n0\n", null)]
    [InlineData("3 0\n-3 1 0\nd 2 1 0\n0\n", null)]
    [InlineData("a\u0002\0a\0", null)]
    [InlineData("", "no conflict")]
    [InlineData("0\n", "step 1 does not follow")]
    [InlineData("d 1 2 0\n1 0\n0\n", "step 2 does not follow")]
    [InlineData("1 0\nd 1 0\n0\n", "step 3 does not follow")]
    [InlineData("d 1 0\n", "not there")]
    [InlineData("1", "cut off")]
    [InlineData("a\u0002\0a", "cut off")]
    [InlineData("1 x 0", "not a literal")]
    public void Each_step_is_checked(string proof, string fault)
    {
        File.WriteAllText(Formula, Square);
        File.WriteAllText(Proof, proof);
        var found = StrictDrat.FaultIn(Formula, Proof);
        Assert.True(fault is null ? found is null : found?.Contains(fault, StringComparison.Ordinal) is true, found);
    }

    [SkippableTheory]
    [InlineData("--binary=true")]
    [InlineData("--binary=false")]
    public void A_proof_passes_for_its_formula_and_never_for_a_satisfiable_part_of_it(string form)
    {
        Skip.If(Programs.Find("cadical") is null, "cadical is not on PATH.");
        var random = new Random(1);
        for (var round = 0; round < 5; round++)
        {
            var clauses = Enumerable.Range(0, 300).Select(_ => $"{Literal()} {Literal()} {Literal()} 0").ToList();
            Assert.Equal(20, Solve(Proof));
            Assert.Null(StrictDrat.FaultIn(Formula, Proof));
            while (Solve(PathOf("other.drat")) == 20)
                clauses.RemoveRange(0, 20);
            Assert.NotNull(StrictDrat.FaultIn(Formula, Proof));

            int Solve(string proof)
            {
                File.WriteAllLines(Formula, [$"p cnf 40 {clauses.Count}", .. clauses]);
                return Programs.Run("cadical", "-q", form, Formula, proof).ExitCode;
            }
        }

        int Literal() => random.Next(1, 41) * ((2 * random.Next(2)) - 1);
    }
}
