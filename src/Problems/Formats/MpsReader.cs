using Symbreak.Problems.Export;

namespace Symbreak.Problems.Formats;

/// <summary>
/// Reads MPS, fixed or free, with exact numbers. Names cannot contain spaces. What it does not understand, it refuses.
/// </summary>
internal sealed class MpsReader(SourceText source)
{
    private static readonly string[] Sections = ["NAME", "OBJSENSE", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"];

    private readonly IntegerProgram program = new(source, Directive.InComments(source, "*"));
    private readonly Dictionary<string, (char Type, Constraint Row)> rows = [];
    private readonly Dictionary<Constraint, Int128> ranges = [];
    private readonly Dictionary<string, string> vectorNames = [];
    private string section = "";
    private bool hasObjective;
    private bool inIntegers;
    private int offset;

    public IntegerProgram Read()
    {
        foreach (var line in source.Lines())
        {
            (offset, var words) = line;
            if (words[0].StartsWith('*'))
                program.Maximize |= words[0] == "*SENSE:Maximize"; // PuLP records the sense only in this comment.
            else if (section == "ENDATA")
                throw Error("Expected nothing after ENDATA.");
            else if (source.StartsLine(offset) && (words.Length == 1 || words[0].ToUpperInvariant() is "NAME" or "OBJSENSE")
                && !IsSense(words[0]))
                StartSection(words);
            else
                ReadEntry([.. words.TakeWhile(word => word != "$")]); // A dollar sign starts a comment.
        }

        if (section != "ENDATA")
            throw source.Error(
                source.Text.TrimEnd().Length,
                "Expected ENDATA, but found the end of the file.",
                "The file may have been cut off.");
        ApplyRanges();
        if (program.Directives.Exists(directive => directive.Keyword == MpsWriter.NegatedDirective))
        {
            var objective = program.Objective;
            program.Maximize = !program.Maximize;
            objective.Constant = -objective.Constant;
            for (var i = 0; i < objective.Terms.Count; i++)
                objective.Terms[i] = (objective.Terms[i].Column, -objective.Terms[i].Coefficient);
        }

        return program;
    }

    private static bool IsSense(string word) => word.ToUpperInvariant() is "MAX" or "MAXIMIZE" or "MIN" or "MINIMIZE";

    private void StartSection(string[] words)
    {
        section = words[0].ToUpperInvariant();
        if (!Sections.Contains(section))
            throw Error(
                $"The section '{words[0]}' is not supported.",
                Spelling.Suggest(section, Sections) ?? "Only linear rows over integer variables are.");
        if (section == "OBJSENSE" && words.Length > 1)
            ReadEntry(words[1..]);
    }

    private void ReadEntry(string[] words)
    {
        switch (section, words)
        {
            case ("OBJSENSE", [var sense]) when IsSense(sense):
                program.Maximize = sense.StartsWith("MAX", StringComparison.OrdinalIgnoreCase);
                break;
            case ("ROWS", [[var type], var name]) when char.ToUpperInvariant(type) is 'N' or 'L' or 'G' or 'E':
                AddRow(char.ToUpperInvariant(type), name);
                break;
            case ("COLUMNS", [_, "'MARKER'", "'INTORG'" or "'INTEND'"]):
                inIntegers = words[2] == "'INTORG'";
                break;
            case ("COLUMNS", { Length: 3 or 5 }):
                var column = program.ColumnOf(words[0], offset);
                program.Columns[column].IsInteger |= inIntegers;
                for (var i = 1; i < words.Length; i += 2)
                    RowNamed(words[i]).Terms.Add((column, FixedPoint.ParseFinite(words[i + 1], source, offset)));
                break;
            case ("RHS" or "RANGES", { Length: >= 2 and <= 5 }):
                ReadSides(words);
                break;
            case ("BOUNDS", { Length: >= 2 and <= 4 }):
                ReadBound(words);
                break;
            default:
                throw section == ""
                    ? Error("Expected NAME or ROWS.", "The file must be in the MPS format.")
                    : Error(
                        $"This line does not fit the section {section}.",
                        "Names cannot contain spaces, and only linear rows are supported.");
        }
    }

    private void AddRow(char type, string name)
    {
        var row = new Constraint(name, offset);
        if (!rows.TryAdd(name, (type, row)))
            throw Error($"The row '{name}' is already declared.");
        if (type != 'N')
        {
            (row.Lower, row.Upper) = (type == 'L' ? row.Lower : 0, type == 'G' ? row.Upper : 0);
            program.Constraints.Add(row);
        }
        else if (!hasObjective)
        {
            (program.Objective, hasObjective) = (row, true);
        }
    }

    // A right side b is kept as the constant −b on the left, which is also what the format means by one on the objective.
    private void ReadSides(string[] words)
    {
        if (words.Length % 2 == 1)
            RequireOneVector(words[0]);
        for (var i = words.Length % 2; i < words.Length; i += 2)
        {
            var (row, value) = (RowNamed(words[i]), FixedPoint.ParseFinite(words[i + 1], source, offset));
            if (section == "RHS")
                row.Constant = -value;
            else
                ranges[row] = value;
        }
    }

    private void ApplyRanges()
    {
        foreach (var (type, row) in rows.Values)
        {
            if (!ranges.TryGetValue(row, out var range))
                continue;
            if (type == 'L' || (type == 'E' && range < 0))
                row.Lower = -Int128.Abs(range);
            else
                row.Upper = Int128.Abs(range);
        }
    }

    private void ReadBound(string[] words)
    {
        var type = words[0].ToUpperInvariant();
        var hasValue = type is not ("FR" or "MI" or "PL" or "BV") || words.Length == 4;
        var place = words.Length - (hasValue ? 2 : 1);
        if (place == 2)
            RequireOneVector(words[1]);
        if (place == 0 || !program.HasColumn(words[place]))
            throw Error($"The variable '{words[place]}' is not in the section COLUMNS.");
        var column = program.Columns[program.ColumnOf(words[place], offset)];
        var value = hasValue ? FixedPoint.Parse(words[^1], source, offset) : 0;
        column.IsInteger |= type is "LI" or "UI";
        column.IsBinary |= type == "BV";
        (column.Lower, column.Upper) = type switch
        {
            "LO" or "LI" => (value, column.Upper),
            "UP" or "UI" => (column.Lower, value),
            "FX" => (value, value),
            "FR" => (-FixedPoint.Infinity, FixedPoint.Infinity),
            "MI" => (-FixedPoint.Infinity, column.Upper),
            "PL" => (column.Lower, FixedPoint.Infinity),
            "BV" => (column.Lower, column.Upper),
            _ => throw Error($"The bound type '{words[0]}' is not supported."),
        };
    }

    private void RequireOneVector(string name)
    {
        if (!vectorNames.TryAdd(section, name) && vectorNames[section] != name)
            throw Error($"The section {section} has a second vector, '{name}'.", "Keep only the one that you mean.");
    }

    private Constraint RowNamed(string name) =>
        rows.TryGetValue(name, out var entry)
            ? entry.Row
            : throw Error($"The row '{name}' is not in the section ROWS.", Spelling.Suggest(name, rows.Keys));

    private ProblemException Error(string cause, string? suggestion = null) => source.Error(offset, cause, suggestion);
}
