using System.Globalization;
using System.Text.RegularExpressions;
using Symbreak.Problems;

namespace Symbreak.Host.CommandLine;

/// <summary>
/// Reads families as Symbreak, JSON, Python, Sage and GAP print them. Each starts on a line of its own and runs on until its
/// brackets close, since Symbreak and GAP wrap long ones. No line is read before the family above it has been handed over.
/// </summary>
/// <param name="name">What messages call the input.</param>
/// <param name="groundSize">The elements run from 1 to this.</param>
internal sealed partial class FamilyReader(TextReader input, string name, int groundSize)
{
    private const string Openings = "[{(";
    private const string Closings = "]})";

    private string line = "";
    private int position;
    private long lineNumber;
    private long firstLine;

    private bool AtLineEnd => position == line.Length || line[position] == '#';

    /// <summary>Each family as a list of sets, and each set as a list of elements. Either may hold repeats.</summary>
    /// <exception cref="UsageException">The input has a mistake.</exception>
    public IEnumerable<List<List<int>>> ReadAll()
    {
        List<List<int>>? family = null;
        while (NextLine())
        {
            if (AtLineEnd)
                continue;
            firstLine = lineNumber;
            var startsFamily = family is null || !CountOpening().IsMatch(line, position);
            if (startsFamily)
            {
                Accept(Label());
                family = ReadFamily();
            }

            ReadEnding(family!);
            if (startsFamily)
                yield return family!;
        }
    }

    // A prompt, then a name that is assigned to.
    [GeneratedRegex(@"\G((gap>|sage:|>>>|Out ?\[[0-9]+\]:)\s*)?(\p{L}[\w']*(\[[0-9]+\])?\s*:?=)?")]
    private static partial Regex Label();

    [GeneratedRegex(@"\G(set|frozenset|Set|list|tuple)\s*\(")]
    private static partial Regex Constructor();

    [GeneratedRegex(@"\G[-+]?[0-9]+(\.[0-9]+)?")]
    private static partial Regex Numeral();

    [GeneratedRegex(@"\G\([0-9][0-9,]*(?=\s+sets?\)|\s*$)")]
    private static partial Regex CountOpening();

    [GeneratedRegex(@"\G(\w{1,20}|\.+|[\uD800-\uDBFF]?.)")]
    private static partial Regex Word();

    private List<List<int>> ReadFamily()
    {
        List<List<int>> sets = [];
        ReadCollection("a family such as [[1,2],[1,3]]", () => sets.Add(ReadSet()));
        return sets;
    }

    private List<int> ReadSet()
    {
        List<int> elements = [];
        if (Sees("…") || Sees("..."))
            throw Error("the family is cut short here. Give all its sets, as --json prints them.");
        ReadCollection("a set such as [1,2]", () => ReadElements(elements), () => ReadPythonRange(elements));
        return elements;
    }

    /// <summary>Items in brackets, perhaps inside a constructor such as <c>frozenset(…)</c>.</summary>
    /// <param name="readOther">Reads another form of the collection, if that comes next.</param>
    private void ReadCollection(string expected, Action readItem, Func<bool>? readOther = null)
    {
        SkipToWord();
        var isConstructed = Accept(Constructor()) is not null;
        var isEmpty = (isConstructed && Sees(")")) || Take("∅");
        if (!isEmpty && readOther?.Invoke() != true)
        {
            var kind = Openings.IndexOf(line[position], StringComparison.Ordinal);
            if (kind < 0)
                throw Unexpected(expected);
            position++;
            var closing = Closings[kind].ToString();
            while (!Take(closing))
            {
                readItem();
                if (!Sees(closing) && !Take(","))
                    throw Unexpected($"',' or '{closing}'");
            }
        }

        if (isConstructed)
            Expect(")");
    }

    /// <summary>One element, or the end of a range: <c>[4 .. 7]</c>, or with GAP's step, <c>[1, 3 .. 7]</c>.</summary>
    private void ReadElements(List<int> elements)
    {
        var first = ReadNumber();
        if (!Take(".."))
        {
            elements.Add(Element(first));
            return;
        }

        var last = ReadNumber();
        if (elements.Count > 1 || Sees(","))
            throw Error("a range must be the whole set, as in [2 .. 5] or [1, 3 .. 7].");
        var step = elements is [var before] ? first - before : 1;
        if (step == 0 || (last - first) % step != 0)
            throw Error($"steps of {step} do not lead from {first} to {last}.");
        AddRange(elements, first, last + step, step);
    }

    private bool ReadPythonRange(List<int> elements)
    {
        if (!Take("range("))
            return false;
        var first = ReadNumber();
        var (start, stop) = Take(",") ? (first, ReadNumber()) : (0, first);
        var step = Take(",") ? ReadNumber() : 1;
        if (step == 0)
            throw Error("a range cannot have steps of 0.");
        Expect(")");
        AddRange(elements, start, stop, step);
        return true;
    }

    private void AddRange(List<int> elements, long start, long stop, long step)
    {
        for (var element = start; step > 0 ? element < stop : element > stop; element += step)
            elements.Add(Element(element));
    }

    private long ReadNumber()
    {
        SkipToWord();
        var numeral = Accept(Numeral()) ?? throw Unexpected($"an element from 1 to {groundSize}");
        return int.TryParse(numeral, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Error($"an element must be a whole number from 1 to {groundSize}.");
    }

    private int Element(long number) =>
        number == 0 ? throw Error($"there is no element 0: the elements run from 1 to {groundSize}. Add 1 to each.")
        : number < 0 || number > groundSize ? throw Error($"there is no element {number}: they run from 1 to {groundSize}.")
        : (int)number;

    /// <summary>What may follow a family: Symbreak's <c>(13 sets)</c>, GAP's semicolons, or the comma of a list.</summary>
    private void ReadEnding(List<List<int>> family)
    {
        SkipBlanks();
        if (Accept(CountOpening()) is { } count)
        {
            if (!Take("sets)") && !Take("set)"))
                throw Unexpected("'sets)'");
            if (count[1..].Replace(",", "", StringComparison.Ordinal) != $"{family.Count}")
                throw Error($"the count in brackets is not that of the sets, which is {family.Count}.");
        }

        while (!AtLineEnd && (line[position] is ';' or ',' || char.IsWhiteSpace(line[position])))
            position++;
        if (!AtLineEnd)
            throw Unexpected("the end of the line after a family");
    }

    private string? Accept(Regex pattern)
    {
        var match = pattern.Match(line, position);
        position += match.Length;
        return match.Success ? match.Value : null;
    }

    private bool Sees(string word)
    {
        SkipToWord();
        return line.AsSpan(position).StartsWith(word, StringComparison.Ordinal);
    }

    private bool Take(string word)
    {
        if (!Sees(word))
            return false;
        position += word.Length;
        return true;
    }

    private void Expect(string word)
    {
        if (!Take(word))
            throw Unexpected($"'{word}'");
    }

    private void SkipToWord()
    {
        SkipBlanks();
        while (AtLineEnd)
        {
            if (!NextLine())
                throw new UsageException($"{name}:{firstLine}: the input ends before this family's brackets close.");
        }
    }

    private void SkipBlanks() => position = line.Length - line.AsSpan(position).TrimStart().Length;

    private bool NextLine()
    {
        if (input.ReadLine() is not { } next)
            return false;
        line = next;
        lineNumber++;
        position = 0;
        SkipBlanks();
        return true;
    }

    private UsageException Unexpected(string expected) =>
        Error($"expected {expected}, but found '{Characters.Printable(Word().Match(line, position).Value)}'.");

    // A missing bracket shows only on a later line, so the message opens with the line where the family does.
    private UsageException Error(string cause)
    {
        var later = lineNumber == firstLine ? "" : $"this family runs on to line {lineNumber}, and there: ";
        return new UsageException($"{name}:{firstLine}: {later}{cause}");
    }
}
