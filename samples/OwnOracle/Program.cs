using Symbreak.Actors;
using Symbreak.Problems;
using Symbreak.Samples.OwnOracle;
using Symbreak.Solvers.Oracles;

var runs = args is [var folder] ? folder : "symbreak-runs";
var problem = Problem.Parse("""
    # The most edges on 7 vertices without a triangle.
    ground 7
    family E of S where size(S) = 2
    forall T where size(T) = 3: count(S in E where S subset T) <= 2
    maximize count(S in E)
    """);

var answer = await Prover.SolveAsync(problem, Path.Combine(runs, "mantel"));
Console.WriteLine($"{answer.Status} {answer.Value}, certified: {answer.Certified}");
Console.WriteLine(answer.Witness!["E"]);

var options = new ProverOptions
{
    Oracle = new BacktrackingOracle(),
    Splitting = new OracleSettings { Timeout = TimeSpan.FromMilliseconds(20) },
};
var second = await Prover.SolveAsync(problem, Path.Combine(runs, "mantel-backtracking"), options);
Console.WriteLine($"{second.Status} {second.Value}, certified: {second.Certified}");
Console.WriteLine(string.Join("; ", second.Assumptions));
