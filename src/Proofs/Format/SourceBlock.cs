using System.Text;
using Symbreak.Problems;

namespace Symbreak.Proofs.Format;

/// <summary>The first block: the format's version, and all that is needed to compile the problem again.</summary>
internal static class SourceBlock
{
    public const int CurrentFormat = 2;

    public static readonly string[] Kinds = ["fam", "lp", "mps", "cnf"];

    public static ProblemSource Read(Words words, out int format)
    {
        format = ReadVersion(ref words, "symbreak certificate"u8, "format", CurrentFormat);
        var compiler = format == 1 ? 1 : ReadVersion(ref words, "compiler"u8, "compiler", ProblemSource.CurrentCompiler);
        var kind = (ProblemKind)ReadChoice(ref words, "kind"u8, Kinds);
        var useAssumptions = ReadChoice(ref words, "assumptions"u8, ["off", "on"]) == 1;
        var allIntegers = format > 1 && ReadOption(ref words, "option all-integers"u8);
        var readFractions = format > 1 && ReadOption(ref words, "option read-fractions"u8);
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
            Compiler = compiler,
            AllIntegers = allIntegers,
            ReadFractions = readFractions,
            Parameters = parameters,
            UseAssumptions = useAssumptions,
            Family = family,
            Map = ReadLines(ref words, "map"u8),
        };
        return words.AtEnd ? source : throw words.Invalid("expected the end of the source");
    }

    private static int ReadVersion(ref Words words, ReadOnlySpan<byte> keyword, string what, int newest)
    {
        words.Expect(keyword);
        var version = words.Natural();
        if (version == 0)
            throw words.Invalid($"there is no {what} 0");
        words.EndLine();
        return version <= newest
            ? (int)version
            : throw new InvalidProofException($"its {what} has version {version}, and this release knows versions up to {newest}")
            {
                Refusal = Refusal.Newer,
            };
    }

    private static bool ReadOption(ref Words words, ReadOnlySpan<byte> line)
    {
        var isSet = words.Starts(line);
        if (isSet)
            words.EndLine();
        return isSet;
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
