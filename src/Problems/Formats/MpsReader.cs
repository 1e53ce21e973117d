namespace Symbreak.Problems.Formats;

/// <summary>
/// Reads MPS, fixed or free, with exact numbers. Names cannot contain spaces. What it does not understand, it refuses.
/// </summary>
internal sealed class MpsReader(SourceText source, ProblemSource options)
{
    private static readonly string[] Sections =
        ["NAME", "OBJSENSE", "OBJNAME", "ROWS", "LAZYCONS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"];

    private readonly IntegerProgram program = new(source, Directive.InComments(source, ProblemKind.Mps), options);

    private readonly OrderedDictionary<string, (char Type, Constraint Row)> rows = [];
    private readonly Dictionary<Constraint, Fraction> sides = [];
    private readonly Dictionary<Constraint, Fraction> ranges = [];
    private readonly Dictionary<string, string> vectorNames = [];
    private readonly HashSet<(Constraint, int)> entries = [];
    private (string Name, int Offset)? objectiveName;
    private string section = "";
    private bool inIntegers;
    private int offset;

    public IntegerProgram Read()
    {
        foreach (var line in source.Lines().Where(line => !line.Words[0].StartsWith('*')))
        {
            (offset, var words) = line;
            if (section == "ENDATA")
                throw Error("Expected nothing after ENDATA.");
            if (source.StartsLine(offset) && !MpsSense.IsSense(words[0])
                && (words.Length == 1 || words[0].ToUpperInvariant() is "NAME" or "OBJSENSE" or "OBJNAME"))
                StartSection(words);
            else
                ReadEntry([.. words.TakeWhile(word => word != "$")]); // A dollar sign starts a comment.
        }

        if (section != "ENDATA")
            throw source.Error(
                source.Text.TrimEnd().Length,
                "Expected ENDATA, but found the end of the file.",
                "The file may have been cut off.");
        ApplySides();
        ChooseObjective();
        BoundMarkedColumns();
        return program;
    }

    private void StartSection(string[] words)
    {
        var name = words[0].ToUpperInvariant();
        if (!Sections.Contains(name))
            throw Error(
                $"The section '{words[0]}' is not supported.",
                Spelling.Suggest(name, Sections) ?? "Only linear rows over integer variables are.");

        // Otherwise the entries of a column called "name", in a file with no indents, would be lost.
        if (name == "NAME" && rows.Count > 0)
            throw Error("NAME must come before ROWS.", "If this line is about a variable or a vector, indent it.");
        section = name;
        if (section != "NAME" && words.Length > 1)
            ReadEntry(words[1..]);
    }

    private void ReadEntry(string[] words)
    {
        switch (section, words)
        {
            case ("OBJSENSE", [var sense]) when MpsSense.IsSense(sense):
                break;
            case ("OBJNAME", [var name]) when objectiveName is null && !MpsSense.IsSense(name):
                objectiveName = (name, offset);
                break;
            case ("ROWS" or "LAZYCONS", [[var type], var name]) when char.ToUpperInvariant(type) is 'N' or 'L' or 'G' or 'E':
                if (!rows.TryAdd(name, (char.ToUpperInvariant(type), new Constraint(name, offset))))
                    throw Error($"The row '{name}' is already declared.");
                break;
            case ("COLUMNS", [_, "'MARKER'", "'INTORG'" or "'INTEND'"]):
                inIntegers = words[2] == "'INTORG'";
                break;
            case ("COLUMNS", { Length: 3 or 5 }):
                ReadCoefficients(words);
                break;
            case ("RHS" or "RANGES", { Length: >= 2 and <= 5 }):
                ReadSides(words, section == "RHS" ? sides : ranges);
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

    private void ReadCoefficients(string[] words)
    {
        var isNew = !program.HasColumn(words[0]);
        var column = program.ColumnOf(words[0], offset);
        if (!isNew && program.Columns[column].IsInteger != inIntegers)
            throw Error($"The variable '{words[0]}' is both inside and outside the integer markers.");
        program.Columns[column].IsInteger = inIntegers;
        for (var i = 1; i < words.Length; i += 2)
        {
            var row = RowNamed(words[i]);
            if (!entries.Add((row, column)))
                throw Error($"The variable '{words[0]}' already has a coefficient in {row.Title}.", "Keep only one.");
            row.Terms.Add((column, program.Numbers.ReadFinite(words[i + 1], offset)));
        }
    }

    private void ReadSides(string[] words, Dictionary<Constraint, Fraction> values)
    {
        if (words.Length % 2 == 1)
            RequireOneVector(words[0]);
        for (var i = words.Length % 2; i < words.Length; i += 2)
        {
            var (row, value) = (RowNamed(words[i]), program.Numbers.ReadFinite(words[i + 1], offset));
            if (!values.TryAdd(row, value) && values[row] != value)
                throw Error($"The section {section} already gives {row.Title} the value {values[row]}.", "Keep only one.");
        }
    }

    // A right side b is kept as the constant −b on the left, which is also what the format means by one on the objective.
    private void ApplySides()
    {
        foreach (var (type, row) in rows.Values)
        {
            row.Constant = -sides.GetValueOrDefault(row);
            if (type == 'N')
                continue;
            Fraction? range = ranges.TryGetValue(row, out var given) ? given : type == 'E' ? 0 : null;
            if (type == 'L' || (type == 'E' && range < 0))
                (row.Lower, row.Upper) = (-range?.Magnitude, 0);
            else
                (row.Lower, row.Upper) = (0, range?.Magnitude);
            program.Constraints.Add(row);
        }
    }

    private void ChooseObjective()
    {
        List<Constraint> free = [.. rows.Values.Where(entry => entry.Type == 'N').Select(entry => entry.Row)];
        if (objectiveName is var (name, at))
        {
            offset = at;
            var named = RowNamed(name);
            free = free.Contains(named) ? [named] : throw Error($"The objective '{name}' must have the type N.");
        }

        if (free is [var first, var second, ..])
            source.Warn(second.Offset, $"The objective is {first.Title}. Later rows of the type N, such as this, are ignored.");
        var objective = program.Objective = free.FirstOrDefault() ?? program.Objective;
        program.Maximize = MpsSense.IsMaximum(source);
        if (!MpsSense.IsNegated(program.Directives))
            return;
        program.Maximize = !program.Maximize;
        objective.Constant = -objective.Constant;
        objective.Terms = objective.Terms.ConvertAll(term => (term.Column, -term.Coefficient));
    }

    private void BoundMarkedColumns()
    {
        var bare = program.Columns.FindAll(column => column is { IsInteger: true, IsBinary: false, HasStatedBound: false });
        bare.ForEach(column => column.DeclareBinary());
        if (bare is [var first, ..])
        {
            source.Warn(
                first.Offset,
                $"An integer variable with no bound, such as '{first.Name}', is read as 0/1, as most solvers do. "
                    + "The bound type PL lifts that.");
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
        if (type is not ("LO" or "LI" or "UP" or "UI" or "FX" or "FR" or "MI" or "PL" or "BV"))
            throw Error($"The bound type '{words[0]}' is not supported.");

        var column = program.Columns[program.ColumnOf(words[place], offset)];
        var limit = hasValue ? program.Numbers.ReadLimit(words[^1], offset) : default;
        column.IsInteger |= type is "LI" or "UI";
        if (type == "BV")
            column.DeclareBinary();
        if (type is "LO" or "LI" or "FX" or "FR" or "MI")
            column.SetLower(type is "FR" or "MI" ? null : limit.AsLower(source, offset), offset);
        if (type is "UP" or "UI" or "FX" or "FR" or "PL")
            column.SetUpper(type is "FR" or "PL" ? null : limit.AsUpper(source, offset), offset);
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
