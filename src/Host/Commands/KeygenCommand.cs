using System.CommandLine;
using Symbreak.Actors.Clustering;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;

namespace Symbreak.Host.Commands;

internal sealed class KeygenCommand() : Verb("keygen", "Make the key that a cluster's hosts share.")
{
    private static readonly Argument<string> KeyFile = new("FILE") { Description = "Where to write it. It must not exist." };

    public override IReadOnlyList<string> Examples => ["keygen cluster.key"];

    public override IReadOnlyList<Argument> Arguments => [KeyFile];

    public override Task<ExitCode> Run(Invocation invocation)
    {
        var path = invocation.Get(KeyFile)!;
        ClusterKey.Generate(path);
        if (invocation.Get(Settings.Json))
            JsonOutput.Print(writer => writer.WriteString("key", Path.GetFullPath(path)));
        else
            Console.WriteLine($"Wrote {path}. Give it to every host with --key, and keep it as you would a password.");
        return Task.FromResult(ExitCode.Answered);
    }
}
