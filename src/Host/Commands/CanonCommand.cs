using System.CommandLine;
using System.Text;
using System.Text.Json;
using Symbreak.Host.CommandLine;
using Symbreak.Host.Output;
using Symbreak.Isomorphism;
using Symbreak.Proofs.Wording;

namespace Symbreak.Host.Commands;

internal sealed class CanonCommand() : Verb("canon", "Give the canonical form, automorphism count and class size of each family.")
{
    private static readonly Argument<string> Input = new("FILE")
    {
        Description = "One JSON array of sets a line. Default: standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public override IReadOnlyList<string> Examples => ["canon --ground 7 classes.jsonl", "canon --ground 5,5 < families.jsonl"];

    public override IReadOnlyList<Argument> Arguments => [Input];

    public override IReadOnlyList<Setting> Accepts => [Settings.Ground];

    public override Task<ExitCode> Run(Invocation invocation)
    {
        var ground = invocation.Require(Settings.Ground);
        var path = invocation.Get(Input) is null or "-" ? null : invocation.Get(Input);
        using var input = new StreamReader(path is null ? Console.OpenStandardInput() : File.OpenRead(path));
        using var output = new BufferedStream(Console.OpenStandardOutput());
        using var lines = new JsonLines(output);
        for (var number = 1L; input.ReadLine() is { } line; number++)
        {
            if (string.IsNullOrWhiteSpace(line))
                continue;
            var form = CanonicalForm.Of(ground, ReadFamily(line, ground) ?? throw new UsageException(
                $"{path ?? "standard input"}:{number}: expected sets of elements from 1 to {ground.Size}, as in [[1,2],[1,3]]."));
            lines.Write(writer =>
            {
                writer.WriteStartObject();
                writer.WriteFamily("canonical", form.Family);
                writer.WriteNumber("automorphisms", form.Automorphisms);
                writer.WriteNumber("classSize", form.ClassSize);
                writer.WriteEndObject();
            });

            // A program at the other end of a pipe may wait for each answer before it asks again.
            if (path is null)
                output.Flush();
        }

        return Task.FromResult(ExitCode.Answered);
    }

    private static Family? ReadFamily(string line, GroundSet ground)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(line));
        List<Subset> sets = [];
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartArray)
                return null;
            while (reader.Read() && reader.TokenType == JsonTokenType.StartArray)
            {
                var bits = 0;
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    if (reader.TokenType != JsonTokenType.Number || !reader.TryGetInt32(out var element) || element < 1
                        || element > ground.Size)
                        return null;
                    bits |= 1 << (element - 1);
                }

                sets.Add(new Subset((ushort)bits));
            }

            return reader.TokenType == JsonTokenType.EndArray && !reader.Read() ? new Family(sets) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
