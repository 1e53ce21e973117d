using System.CommandLine;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Problems;
using Symbreak.Problems.Export;

namespace Symbreak.Host.Commands;

internal sealed class ExportCommand() : Verb(
    "export", "Write a problem's model for another solver, or a run's leaves for viprchk.")
{
    public override IReadOnlyList<string> Examples =>
    [
        "export turan n=8 --format lp --output turan.lp",
        "export turan n=8 --format cnf --target 37 --output turan.cnf",
        "export symbreak-runs/chvatal-n8 --format vipr --output leaves --limit 200",
    ];

    public override IReadOnlyList<Argument> Arguments => ProblemArguments.All;

    public override IReadOnlyList<Setting> Accepts =>
        [Settings.Format, Settings.Output, Settings.Target, Settings.Limit, .. ProblemArguments.Accepts];

    public override Task<ExitCode> Run(Invocation invocation)
    {
        var path = invocation.Require(Settings.Output);
        var format = invocation.Get(Settings.Format)
            ?? Path.GetExtension(Gunzip.WithoutEnding(path)).TrimStart('.').ToLowerInvariant();
        if (format == "vipr")
            return Task.FromResult(LeafExport.Run(invocation, invocation.Get(ProblemArguments.Name)!, path));
        Action<TextWriter, Formulation> write = format switch
        {
            "cnf" => CnfWriter.Write,
            "lp" => LpWriter.Write,
            "mps" => MpsWriter.Write,
            "opb" => OpbWriter.Write,
            _ => throw new UsageException($"export needs --format {Settings.Format.Flag.HelpName}."),
        };
        OutputFile.Check(path);
        var problem = ProblemArguments.Load(invocation);
        var formulation = invocation.Get(Settings.Target) is { } target
            ? Formulation.Reaching(problem.Model, target)
            : new Formulation(problem.Model);

        // Rows that are only assumed to be invariant are not so row by row, which is what an LP or MPS file would claim.
        formulation = formulation with { ClaimsSymmetry = format == "cnf" || !problem.IsInvarianceAssumed };
        OutputFile.Write(path, file =>
        {
            using var text = new StreamWriter(file) { NewLine = "\n" };
            write(text, formulation);
        });
        if (format == "cnf" && formulation.Objective is not null)
            Console.Error.WriteLine(
                "CNF has no objective, so the file asks only for a solution. --target VALUE asks for one at least that good.");
        else if (formulation is { Objective: not null, Scale: [var scale] })
            Console.Error.WriteLine(scale);
        OutputFile.Announce(invocation, path);
        return Task.FromResult(ExitCode.Answered);
    }
}
