using Symbreak.Host;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Commands;

SqliteFallback.Register();
return Dispatcher.Run(args,
[
    new SolveCommand(),
    new EnumerateCommand(),
    new EstimateCommand(),
    new VerifyCommand(),
    new ResumeCommand(),
    new StatusCommand(),
    new PartitionCommand(),
    new ExportCommand(),
    new ReportCommand(),
    new JoinCommand(),
    new KeygenCommand(),
    new MoveCommand(),
    new TuneCommand(),
    new ProblemsCommand(),
    new CanonCommand(),
]);
