using System.CommandLine;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Isomorphism;
using Symbreak.Proofs.Wording;

namespace Symbreak.Host.Commands;

internal sealed class CanonCommand() : Verb("canon", "Give the canonical form, automorphism count and class size of each family.")
{
    private static readonly Argument<string> Input = new("FILE")
    {
        Description = "Families as Symbreak, JSON, Python, Sage or GAP print them. Default: standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public override IReadOnlyList<string> Examples => ["canon --ground 7 classes.jsonl", "canon --ground 5,5 < families.jsonl"];

    public override IReadOnlyList<Argument> Arguments => [Input];

    public override IReadOnlyList<Setting> Accepts => [Settings.Ground, Settings.Fixed];

    public override Task<ExitCode> Run(Invocation invocation)
    {
        var ground = invocation.Require(Settings.Ground);
        var relabellings = new Relabellings(ground, invocation.Get(Settings.Fixed) is { } file ? ReadFixed(file, ground) : []);
        var path = invocation.Get(Input) is null or "-" ? null : invocation.Get(Input);
        using var input = new StreamReader(path is null ? Console.OpenStandardInput() : File.OpenRead(path));
        using var output = new BufferedStream(Console.OpenStandardOutput());
        using var lines = new JsonLines(output);
        foreach (var family in Read(input, path ?? "standard input", ground))
        {
            var form = relabellings.FormOf(family);
            lines.Write(writer =>
            {
                writer.WriteStartObject();
                writer.WriteFamily("canonical", form.Family);
                writer.WriteNumberOrNull("automorphisms", form.BigAutomorphisms);
                writer.WriteNumberOrNull("classSize", form.BigClassSize);
                writer.WriteEndObject();
            });

            // A program at the other end of a pipe may wait for each answer before it asks again.
            if (path is null)
                output.Flush();
        }

        return Task.FromResult(ExitCode.Answered);
    }

    private static List<Family> ReadFixed(string path, GroundSet ground)
    {
        using var input = new StreamReader(File.OpenRead(path));
        return [.. Read(input, path, ground)];
    }

    private static IEnumerable<Family> Read(StreamReader input, string name, GroundSet ground) =>
        new FamilyReader(input, name, ground.Size).ReadAll()
            .Select(sets => new Family(sets.Select(elements => Subset.Of([.. elements]))));
}
