using System.CommandLine;
using Symbreak.Benchmarks;
using Symbreak.Benchmarks.Groups;
using Symbreak.Benchmarks.Kernels;
using Symbreak.Benchmarks.Paper;
using Symbreak.Benchmarks.Peers;
using Symbreak.Benchmarks.Runs;

return await new RootCommand("Symbreak's benchmarks. Run them on a quiet machine.")
{
    PeersCommand.Create(),
    SymmetryCommand.Create(),
    FieldCommand.Create(),
    EstimatesCommand.Create(),
    AgainstCommand.Create(),
    CpSatCommand.Create(),
    GroundingCommand.Create(),
    KernelsCommand.Create(),
    PaperCommand.Create(),
    StartUpCommand.Create(),
    SlotsCommand.Create(),
    HostsCommand.Create(),
}.Parse(args).InvokeAsync();
