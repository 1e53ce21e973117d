using System.CommandLine;
using Symbreak.Benchmarks;
using Symbreak.Benchmarks.Kernels;

return await new RootCommand("Symbreak's benchmarks. Run them on a quiet machine.")
{
    GroundingCommand.Create(),
    KernelsCommand.Create(),
    StartUpCommand.Create(),
}.Parse(args).InvokeAsync();
