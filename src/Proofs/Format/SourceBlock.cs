using System.Text;
using Symbreak.Problems;

namespace Symbreak.Proofs.Format;

/// <summary>The first block: the format's version, and all that is needed to compile the problem again.</summary>
internal static class SourceBlock
{
    private static readonly string[] Kinds = ["fam", "lp", "mps", "cnf"];

    public static void Write(TextWriter text, ProblemSource source)
    {
        text.Write(
            $"symbreak certificate 1\nkind {Kinds[(int)source.Kind]}\nassumptions {(source.UseAssumptions ? "on" : "off")}\n");
        foreach (var (name, value) in source.Parameters)
            text.Write(FormattableString.Invariant($"parameter {name} {value}\n"));
        WriteLines(text, "name", source.Name);
        WriteLines(text, "prefix", source.Family);
        WriteLines(text, "source", source.Text);
        WriteLines(text, "map", source.Map);
    }

    public static ProblemSource Read(Words words)
    {
        if (!words.Starts("symbreak certificate"u8))
            throw words.Invalid("this is not a Symbreak certificate");
        if (words.Natural() is not 1 and var version)
            throw words.Invalid($"the format has version {version}, and this release reads only version 1");
        words.EndLine();
        var kind = (ProblemKind)ReadChoice(ref words, "kind"u8, Kinds);
        var useAssumptions = ReadChoice(ref words, "assumptions"u8, ["off", "on"]) == 1;
        OrderedDictionary<string, long> parameters = [];
        for (; words.Starts("parameter"u8); words.EndLine())
        {
            if (!parameters.TryAdd(words.Text(), words.Integer()))
                throw words.Invalid("a parameter has two values");
        }

        var name = ReadLines(ref words, "name"u8) ?? throw words.Invalid("expected the problem's name");
        var family = ReadLines(ref words, "prefix"u8);
        var source = new ProblemSource(
            kind, name, ReadLines(ref words, "source"u8) ?? throw words.Invalid("expected the problem's source"))
        {
            Parameters = parameters,
            UseAssumptions = useAssumptions,
            Family = family,
            Map = ReadLines(ref words, "map"u8),
        };
        return words.AtEnd ? source : throw words.Invalid("expected the end of the source");
    }

    private static void WriteLines(TextWriter text, string keyword, string? value)
    {
        if (value is not null)
            text.Write($"{keyword} {value.Replace("\n", $"\n{keyword} ", StringComparison.Ordinal)}\n");
    }

    private static string? ReadLines(ref Words words, ReadOnlySpan<byte> keyword)
    {
        StringBuilder? value = null;
        for (; words.Starts(keyword); words.EndLine())
            value = (value?.Append('\n') ?? new StringBuilder()).Append(Encoding.UTF8.GetString(words.Rest()));
        return value?.ToString();
    }

    private static int ReadChoice(ref Words words, ReadOnlySpan<byte> keyword, string[] choices)
    {
        words.Expect(keyword);
        var choice = Array.IndexOf(choices, words.Text());
        if (choice < 0)
            throw words.Invalid($"expected one of {string.Join(", ", choices)}");
        words.EndLine();
        return choice;
    }
}
