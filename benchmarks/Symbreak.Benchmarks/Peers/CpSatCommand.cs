using System.CommandLine;
using Google.OrTools.Sat;
using Symbreak.Problems;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Hunting;

namespace Symbreak.Benchmarks.Peers;

/// <summary>The process in which the peers benchmark runs CP-SAT.</summary>
internal static class CpSatCommand
{
    public const string Name = "cp-sat";
    public const string TimedOut = "time-out";

    public static Command Create()
    {
        var (path, cap) = (new Argument<string>("MODEL"), new Argument<int>("SECONDS"));
        var command = new Command(Name) { path, cap };
        command.Hidden = true;
        command.SetAction(
            parsed => Console.WriteLine($"answer {Solve(Problem.Load(parsed.GetValue(path)!).Model, parsed.GetValue(cap))}"));
        return command;
    }

    private static string Solve(Model model, int cap)
    {
        var unmerged = MergedModel.Of(model, Symmetry.Identity(model.Variables.Length))!;

        // With no limit on rows, there is no model only if one row alone cannot be met.
        if (unmerged.ToCpSat(incumbent: null, int.MaxValue) is not { } translated)
            return "infeasible";
        using var solver = new CpSolver { StringParameters = $"num_workers:8 max_time_in_seconds:{cap}" };
        return solver.Solve(translated) switch
        {
            CpSolverStatus.Infeasible => "infeasible",
            CpSolverStatus.Optimal when model.Objective is null => "feasible",
            CpSolverStatus.Optimal => $"{model.Objective!.ValueAt([.. solver.Response!.Solution])}",
            CpSolverStatus.ModelInvalid => throw new InvalidOperationException("CP-SAT refuses the model."),
            _ => TimedOut,
        };
    }
}
