using System.Globalization;
using System.Text.RegularExpressions;
using Symbreak.Problems.Export;
using Symbreak.Tests.Support;

namespace Symbreak.Problems.Tests;

public sealed class ExportTests : IDisposable
{
    // Wide ranges and large weights, which take binary digits and adders.
    private const string LargeNumbers = """
        ground 3
        family F
        int z in -1500..700
        sum(S in F: 100003 * size(S) + 7) + 1001 * z <= 123456
        sum(S in F: 37 * size(S) * size(S) + 1) - z >= 300
        forall S, T in F: S & T != {}
        maximize z + 90 * count(S in F) + 5
        """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("symbreak export ");

    public void Dispose() => folder.Delete(recursive: true);

    [SkippableFact]
    public void CaDiCaL_agrees_with_brute_force_and_its_assignments_decode_to_solutions()
    {
        var cadical = Programs.Find("cadical");
        Skip.If(cadical is null, "CaDiCaL is not on PATH.");
        Check(Problem.Parse(LargeNumbers));
        RandomFormulaTests.ForSeeds(120, Check);

        void Check(Problem problem)
        {
            var (model, answer) = (problem.Model, BruteForce.Solve(problem));
            var formulation = answer.Optimum is { } best ? Formulation.Reaching(model, best) : new Formulation(model);
            var (exitCode, output) = Programs.Run(cadical, "-q", Export("model.cnf", CnfWriter.Write, formulation));
            Assert.Equal(answer.Feasible ? 10 : 20, exitCode);
            if (!answer.Feasible)
                return;
            var words = output.Split(' ', '\n').ToHashSet();
            var solution = CnfWriter.Decode(model, variable => words.Contains($"{variable}"));
            Assert.True(model.Admits(solution));
            Assert.Equal(new Evaluation(true, answer.Optimum), problem.Evaluate(solution));
            if (answer.Optimum is { } optimum)
            {
                var better = Formulation.Reaching(model, optimum + (model.Objective.Maximize ? 1 : -1));
                Assert.Equal(20, Programs.Run(cadical, "-q", Export("better.cnf", CnfWriter.Write, better)).ExitCode);
            }
        }
    }

    [Fact]
    public void Totalizers_and_adders_accept_exactly_the_sums_within_the_bound()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var weights = Enumerable.Range(0, random.Next(2, 6)).Select(_ => (long)random.Next(1, seed % 3 == 0 ? 2 : 20))
                .ToArray();
            List<Level[]> terms = [.. weights.Select(Level[] (weight, i) => [new Level(weight, i + 1)])];
            var bound = random.NextInt64(weights.Sum());
            var text = new StringWriter();
            var clauses = new ClauseSink(text, weights.Length);
            if (seed % 2 == 0)
                Adders.RequireAtMost(clauses, terms, bound);
            else
                new Totalizer(clauses).RequireAtMost([terms[0]], [.. terms[1..]], bound);

            var cnf = $"c symbreak ground 1\np cnf {clauses.Variables} {clauses.Clauses}\n{text}";
            var model = Problem.Compile(new ProblemSource(ProblemKind.Cnf, "sum", cnf)).Model;
            for (var chosen = 0; chosen < 1 << weights.Length; chosen++)
            {
                long?[] values = [.. model.Variables.Select((_, v) => v < weights.Length ? (chosen >> v) & 1 : (long?)null)];
                Assert.Equal(
                    weights.Zip(values).Sum(pair => pair.First * pair.Second) <= bound,
                    ModelChecks.Complete(model, values) is not null);
            }
        }
    }

    [SkippableTheory]
    [InlineData("lp", "--lp")]
    [InlineData("mps", "--freemps")]
    public void GLPK_agrees_with_brute_force(string format, string flag)
    {
        var glpk = Programs.Find("glpsol");
        Skip.If(glpk is null, "GLPK is not on PATH.");
        CheckSolver(
            format,
            (model, report) => Programs.Run(glpk, flag, model, "-o", report),
            @"(?s)INTEGER OPTIMAL.*?obj = (\S+)",
            "INTEGER EMPTY");
    }

    [SkippableTheory]
    [InlineData("lp")]
    [InlineData("mps")]
    public void CBC_agrees_with_brute_force(string format)
    {
        var cbc = Programs.Find("cbc");
        Skip.If(cbc is null, "CBC is not on PATH.");
        CheckSolver(
            format,
            (model, report) => Programs.Run(cbc, model, "solve", "solu", report),
            @"^Optimal - objective value (\S+)",
            "nfeasible");
    }

    [SkippableFact]
    public void SCIP_reads_OPB_and_agrees_with_brute_force()
    {
        var scip = Programs.Find("scip");
        Skip.If(scip is null, "SCIP is not on PATH.");
        Check(Problem.Parse(LargeNumbers));
        RandomFormulaTests.ForSeeds(40, Check);

        void Check(Problem problem)
        {
            var answer = BruteForce.Solve(problem);
            var path = Export("model.opb", OpbWriter.Write, new Formulation(problem.Model));
            var output = Programs.Run(scip, "-f", path).Output;
            Assert.Contains(answer.Feasible ? "[optimal solution found]" : "[infeasible]", output);
            if (answer.Optimum is null)
                return;
            var rule = Regex.Match(File.ReadAllText(path), @"\* objective = (\S+) (.) minimum").Groups;
            Assert.Equal(
                answer.Optimum,
                Number(rule[1]) + ((rule[2].Value == "-" ? -1 : 1) * Number(Regex.Match(output, @"objective value: +(\S+)").Groups[1])));
        }
    }

    [Theory]
    [InlineData("lp")]
    [InlineData("mps")]
    public void Our_own_exports_read_back_as_the_same_model(string format)
    {
        Check(Problem.Load("two-part"));
        Check(Problem.Load("union-free"));
        Check(
            Problem.Parse(
                "ground 3\nfamily F_1\nfamily Γ'\nint end in 0..3\nint z_1 in -2..2\nend + z_1 <= count(S in F_1) - count(S in Γ')"));
        RandomFormulaTests.ForSeeds(200, Check);

        void Check(Problem problem)
        {
            var model = problem.Model;
            var read = Problem.Load(Export($"model.{format}", WriterOf(format), new Formulation(model))).Model;
            Assert.Equal(model.Ground.Parts.AsEnumerable(), read.Ground.Parts);

            // A row that the tightened bounds contradict comes back as the empty row.
            if (!ModelChecks.RowTexts(read).Contains("0 <= -1"))
                Assert.Equal(ModelChecks.RowTexts(model), ModelChecks.RowTexts(read));
            else
                Assert.False(BruteForce.Solve(problem).Feasible);
            Assert.All(model.Variables.Zip(read.Variables), pair =>
                Assert.Equal((pair.First.Lower, pair.First.Upper), (pair.Second.Lower, pair.Second.Upper)));
            long[] point = [.. read.Variables.Select((variable, v) => v % 2 == 0 ? variable.Lower : variable.Upper)];
            Assert.Equal(model.Objective?.ValueAt(point) ?? 0, read.Objective?.ValueAt(point) ?? 0);
            Assert.True(read.Objective is null || read.Objective.Maximize == model.Objective.Maximize);
        }
    }

    [Fact]
    public void An_exported_CNF_carries_its_map_and_keeps_clauses_as_they_are()
    {
        var model = Problem.Load("antichains").Model;
        var read = Problem.Load(Export("model.cnf", CnfWriter.Write, new Formulation(model)));
        Assert.Equal(ModelChecks.RowTexts(model), ModelChecks.RowTexts(read.Model));
        Assert.Equal((model.Ground.GroupOrder, false), (read.Model.Ground.GroupOrder, read.IsInvarianceAssumed));
    }

    private static Action<TextWriter, Formulation> WriterOf(string format) => format == "lp" ? LpWriter.Write : MpsWriter.Write;

    private static long Number(Group group) => (long)Math.Round(double.Parse(group.Value, CultureInfo.InvariantCulture));

    private void CheckSolver(string format, Action<string, string> solve, string optimal, string infeasible)
    {
        Check(Problem.Parse(LargeNumbers));
        RandomFormulaTests.ForSeeds(60, Check);

        void Check(Problem problem)
        {
            var answer = BruteForce.Solve(problem);
            var report = Path.Combine(folder.FullName, "report");
            File.Delete(report);
            solve(Export($"model.{format}", WriterOf(format), new Formulation(problem.Model)), report);
            var text = File.ReadAllText(report);
            Assert.Matches(answer.Feasible ? optimal : infeasible, text);
            var sign = format == "mps" && problem.Model.Objective is { Maximize: true } ? -1 : 1;
            if (answer.Optimum is not null)
                Assert.Equal(answer.Optimum, sign * Number(Regex.Match(text, optimal).Groups[1]));
        }
    }

    private string Export(string name, Action<TextWriter, Formulation> write, Formulation formulation)
    {
        var path = Path.Combine(folder.FullName, name);
        using var text = File.CreateText(path);
        write(text, formulation);
        return path;
    }
}
