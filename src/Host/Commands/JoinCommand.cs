using System.CommandLine;
using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Host.Running;
using Runs = Symbreak.Actors.Runs.Run;

namespace Symbreak.Host.Commands;

internal sealed class JoinCommand() : Verb("join", "Lend this machine to a clustered run, until its search ends.")
{
    private static readonly Argument<string> Hosts =
        new("HOST:PORT") { Description = "A host of the run, or several with commas between them." };

    public override IReadOnlyList<string> Examples =>
        ["join node1:7000 --journal postgresql://ada@db:5432/runs --listen node2:7000 --key cluster.key"];

    public override IReadOnlyList<Argument> Arguments => [Hosts];

    public override IReadOnlyList<Setting> Accepts => [.. RunSession.Accepts, Settings.Run];

    public override async Task<ExitCode> Run(Invocation invocation)
    {
        var addresses = invocation.Get(Hosts)!;
        var folder = invocation.Get(Settings.Run) ?? Path.Combine(RunFolders.DefaultParent, "joined");
        var engines = Engines.Factory(invocation, joinedAs: $"{Environment.MachineName}-{invocation.Get(Settings.Listen)}");
        HostProgress share;
        using (var session = new RunSession(invocation, addresses, folder, showsProgress: false))
        {
            share = await Deadline.Of(invocation).Await(
                () => Runs.JoinAsync(addresses.Split(','), session.RunSettings, engines, Signals.Stopping));
        }

        if (invocation.Get(Settings.Json))
        {
            JsonOutput.Print(writer =>
            {
                writer.WriteString("address", share.Address);
                writer.WriteNumber("nodes", share.Nodes);
            });
        }
        else
        {
            Console.WriteLine(
                $"The search has ended, and this host did {share.Nodes:N0} of its nodes. The first host gives the result.");
        }

        return ExitCode.Answered;
    }
}
