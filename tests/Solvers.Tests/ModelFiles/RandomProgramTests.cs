using System.Text;
using Symbreak.Problems;
using Symbreak.Proofs;
using Symbreak.Tests.Support;

namespace Symbreak.Solvers.Tests.ModelFiles;

/// <summary>Small programs with bounds left out, against a search of a box that holds an optimal solution.</summary>
public class RandomProgramTests : ModelFileBench
{
    private const int Columns = 3;

    [Fact]
    public void Inferred_bounds_slacks_and_constants_keep_the_optimum()
    {
        var solved = 0;
        for (var seed = 0; seed < 600; seed++)
        {
            var program = new RandomProgram(seed);
            Problem problem;
            try
            {
                problem = Problem.Compile(new ProblemSource(ProblemKind.Lp, $"seed {seed}", program.Text));
            }
            catch (ProblemException refusal) when (refusal.Cause.Contains("unbounded", StringComparison.Ordinal))
            {
                continue;
            }

            // The box reaches past the model's bounds, so it would show any better solution that they cut off nearby.
            var reach = problem.Model.Variables.Max(variable => Math.Max(-variable.Lower, variable.Upper)) + 6;
            if (reach > 30)
                continue;
            Assert.True(program.Optimum((int)reach) == Solve(problem).Value, program.Text);
            solved++;
        }

        Assert.InRange(solved, 200, 600);
    }

    [SkippableTheory]
    [InlineData("--wlp", "model.lp", 1)]
    [InlineData("--wlp", "model.lp.gz", 1)]
    [InlineData("--wmps", "model.mps", -1)]
    [InlineData("--wfreemps", "model.mps.gz", -1)]
    [InlineData("cbc", "model.lp", -1)]
    [InlineData("cbc", "model.mps", -1)]
    public void What_GLPK_and_CBC_write_is_read_with_its_symmetry(string writer, string name, int sign)
    {
        Skip.If(Programs.Find("glpsol") is null || Programs.Find("cbc") is null, "GLPK or CBC is not on PATH.");
        File.WriteAllText(PathOf("model.mod"), $$"""
            set V := 1..4;
            var y{i in V, j in V: i < j} binary;
            var d{V} integer;
            var low integer <= 9;
            var total;
            {{(sign > 0 ? "maximize" : "minimize")}} o: {{sign}} * total;
            s.t. t{i in V, j in V, k in V: i < j and j < k}: 1 <= y[i,j] + y[i,k] + y[j,k] <= 2;
            s.t. degree{v in V}: d[v] = sum{i in V, j in V: i < j and (i = v or j = v)} y[i,j];
            s.t. least{v in V}: 0 <= d[v] - low <= 3;
            s.t. define: total = low + sum{i in V, j in V: i < j} y[i,j];
            end;

            """);
        if (writer == "cbc")
        {
            Programs.Run("glpsol", "-m", PathOf("model.mod"), "--check", "--wfreemps", PathOf("first.mps"));
            Programs.Run("cbc", PathOf("first.mps"), "-presolve", "off", "-export", PathOf(name));
        }
        else
        {
            Programs.Run("glpsol", "-m", PathOf("model.mod"), "--check", writer, PathOf(name));
        }

        var problem = Problem.Load(File.Exists(PathOf(name)) ? PathOf(name) : PathOf(name + ".gz"));
        var verdict = Solve(problem);
        Assert.Equal((VerdictStatus.Optimal, 6 * sign), (verdict.Status, verdict.Value));

        // CBC's LP files have serial names.
        Assert.Equal((writer, name) == ("cbc", "model.lp") ? 1 : 24, problem.Model.Ground.GroupOrder);
    }

    private sealed class RandomProgram
    {
        private readonly List<(int[] Coefficients, int? Lower, int? Upper)> rows = [];
        private readonly int[] costs;
        private readonly int sense;

        public RandomProgram(int seed)
        {
            var random = new Random(seed);
            int[] Coefficients() => [.. Enumerable.Range(0, Columns).Select(_ => random.Next(-3, 4) * random.Next(2))];
            string Sum(int[] coefficients, double scale) =>
                string.Concat(coefficients.Select((a, c) => $" {(a < 0 ? '-' : '+')} {Math.Abs(a) * scale} x_{c + 1}"));
            (costs, sense) = (Coefficients(), random.Next(2) == 0 ? 1 : -1);
            var text = new StringBuilder($"{(sense > 0 ? "max" : "min")}\n o:{Sum(costs, 1)} + 2 one\nst\n fix: 2 one = 1\n");
            var bounds = new StringBuilder("bounds\n");
            for (var r = random.Next(1, 6); r > 0; r--)
            {
                var (coefficients, side, width) = (Coefficients(), random.Next(-3, 9), random.Next(-5, 5));
                var scale = random.Next(2) == 0 ? 1 : 0.25;
                rows.Add((coefficients, width < 0 ? null : side - width, side));
                text.Append($" r{r}:{Sum(coefficients, scale)} {(width < 0 ? "<=" : $"+ {scale} Rgr{r} =")} {side * scale}\n");
                bounds.Append(width < 0 ? "" : $" Rgr{r} <= {width}\n");
            }

            for (var c = 0; c < Columns; c++)
            {
                int? lower = random.Next(4) == 0 ? null : random.Next(-2, 1), upper = random.Next(2) == 0 ? null : random.Next(4);
                rows.Add(([.. Enumerable.Range(0, Columns).Select(other => other == c ? 1 : 0)], lower, upper));
                bounds.Append($" {lower?.ToString() ?? "-inf"} <= x_{c + 1} <= {upper?.ToString() ?? "+inf"}\n");
            }

            Text = $"{text}{bounds}generals\n x_1 x_2 x_3\nend\n";
        }

        public string Text { get; }

        public long? Optimum(int reach)
        {
            var range = Enumerable.Range(-reach, (2 * reach) + 1);
            var merits = from x in range
                         from y in range
                         from z in range
                         where rows.TrueForAll(
                             row => Dot(row.Coefficients, x, y, z) is var sum && !(sum < row.Lower || sum > row.Upper))
                         select (long?)(sense * (Dot(costs, x, y, z) + 1));
            return sense * merits.Max();
        }

        private static int Dot(int[] coefficients, int x, int y, int z) =>
            (coefficients[0] * x) + (coefficients[1] * y) + (coefficients[2] * z);
    }
}
