using System.Globalization;

namespace Symbreak.Tests.Support.Drat;

/// <summary>Reads formulas in DIMACS, and proofs as text or in the binary form. Bad ones give a FormatException.</summary>
internal static class DratFiles
{
    public static IEnumerable<int[]> Clauses(string path) =>
        TextSteps(File.ReadLines(path).Where(line => !line.StartsWith('p'))).Select(step => step.Clause);

    /// <summary>Each binary step ends in a zero byte, which text never has.</summary>
    public static IEnumerable<(bool Deletes, int[] Clause)> Steps(string path) =>
        File.ReadAllBytes(path) is var bytes && bytes.Contains((byte)0) ? BinarySteps(bytes) : TextSteps(File.ReadLines(path));

    private static IEnumerable<(bool Deletes, int[] Clause)> TextSteps(IEnumerable<string> lines)
    {
        List<int> clause = [];
        var deletes = false;
        foreach (var word in lines.Where(line => !line.StartsWith('c'))
            .SelectMany(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)))
        {
            if (word == "d" && clause.Count == 0 && !deletes)
            {
                deletes = true;
            }
            else if (!int.TryParse(word, CultureInfo.InvariantCulture, out var literal) || literal == int.MinValue)
            {
                throw new FormatException("a word is not a literal");
            }
            else if (literal != 0)
            {
                clause.Add(literal);
            }
            else
            {
                yield return (deletes, [.. clause]);
                clause.Clear();
                deletes = false;
            }
        }

        if (deletes || clause.Count > 0)
            throw new FormatException("the last clause is cut off");
    }

    /// <summary>A step is 'a' or 'd', then twice each variable, plus one if negated, in groups of seven bits, then 0.</summary>
    private static IEnumerable<(bool Deletes, int[] Clause)> BinarySteps(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        while (reader.BaseStream.ReadByte() is >= 0 and var kind)
        {
            if (kind is not ('a' or 'd'))
                throw new FormatException("a step neither adds nor deletes");
            List<int> clause = [];
            while (Number() is not 0 and var code)
                clause.Add(code < 2 ? throw new FormatException("a number is not a literal") : code / 2 * (1 - (2 * (code % 2))));
            yield return (kind == 'd', [.. clause]);
        }

        int Number()
        {
            try
            {
                return reader.Read7BitEncodedInt();
            }
            catch (EndOfStreamException)
            {
                throw new FormatException("the last clause is cut off");
            }
        }
    }
}
