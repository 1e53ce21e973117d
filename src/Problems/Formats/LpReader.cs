namespace Symbreak.Problems.Formats;

/// <summary>
/// Reads the CPLEX LP format. Solvers' own readers round every number to floating point, and the checker, which reads the
/// file again, may use no solver; hence a reader of our own. What it does not understand, it refuses.
/// </summary>
internal sealed class LpReader(SourceText source)
{
    private readonly LpTokens tokens = new(source);
    private readonly IntegerProgram program = new(source, Directive.InComments(source, "\\"));

    public IntegerProgram Read()
    {
        if (tokens is not { Kind: LpTokenKind.Section, Text: ['M', ..] })
            throw tokens.Unexpected("'Maximize' or 'Minimize'", "The file must be in the CPLEX LP format.");
        program.Maximize = tokens.Advance().StartsWith("MAX", StringComparison.Ordinal);
        program.Objective = StartRow();
        ReadTerms(program.Objective);
        if (tokens.Kind != LpTokenKind.Section)
            throw tokens.Unexpected("'+', '-' or 'Subject To'");

        while (tokens.Text != "END")
        {
            Action readEntry = tokens.Text switch
            {
                "SUBJECT TO" or "SUCH THAT" or "S.T." or "ST" or "ST." or "LAZY CONSTRAINTS" => ReadConstraint,
                "BOUND" or "BOUNDS" => ReadBound,
                "GEN" or "GENERAL" or "GENERALS" or "INTEGER" or "INTEGERS" => () => ReadColumn().IsInteger = true,
                "BIN" or "BINARY" or "BINARIES" => () => ReadColumn().IsBinary = true,
                "" => throw tokens.Unexpected("'End'", "The file may have been cut off."),
                ['M', ..] => throw tokens.Error("A model can have only one objective."),
                var section => () => throw tokens.Error(
                    $"The section {section} is not supported.", "Only linear rows over integer variables are."),
            };
            for (tokens.Advance(); tokens.Kind != LpTokenKind.Section;)
                readEntry();
        }

        tokens.Advance();
        return tokens.Text == "" ? program : throw tokens.Unexpected("nothing after 'End'");
    }

    private static (Int128 Lower, Int128 Upper) Apply(string relation, Int128 value, Int128 lower, Int128 upper) =>
        (relation == "<" ? lower : value, relation == ">" ? upper : value);

    private static string Reverse(string relation) => relation switch { "<" => ">", ">" => "<", _ => "=" };

    private Constraint StartRow()
    {
        var offset = tokens.Offset;
        return new Constraint(tokens.Kind == LpTokenKind.Label ? tokens.Advance() : null, offset);
    }

    private void ReadConstraint()
    {
        var row = StartRow();
        var isRange = ReadTerms(row) && row.Terms.Count == 0;
        var relation = ReadRelation();
        if (isRange)
        {
            (row.Lower, row.Upper) = Apply(Reverse(relation), row.Constant, row.Lower, row.Upper);
            row.Constant = 0;
            if (!ReadTerms(row) || relation == "=" || tokens.Text != relation)
                throw source.Error(row.Offset, "A row that starts with a number must be a range, such as '1 <= x + y <= 2'.");
            tokens.Advance();
        }

        (row.Lower, row.Upper) = Apply(relation, ReadNumber(), row.Lower, row.Upper);
        if (!tokens.StartsLine && tokens.Kind is not (LpTokenKind.Label or LpTokenKind.Section))
            throw tokens.Unexpected(
                "the end of the row", "The right side of a row is one number, and indicator rows are not supported.");
        program.Constraints.Add(row);
    }

    /// <summary>Whether there were any.</summary>
    private bool ReadTerms(Constraint row)
    {
        var isFirst = true;
        while (tokens.Kind == LpTokenKind.Sign || (isFirst && tokens.Kind is LpTokenKind.Number or LpTokenKind.Name))
        {
            isFirst = false;
            var coefficient = ReadSigns() * FixedPoint.One;
            var offset = tokens.Offset;
            if (tokens.Kind == LpTokenKind.Number)
                coefficient = Int128.Sign(coefficient) * FixedPoint.ParseFinite(tokens.Advance(), source, offset);
            else if (tokens.Kind != LpTokenKind.Name)
                throw tokens.Unexpected("a number or a variable");

            if (tokens.Kind == LpTokenKind.Name)
                row.Terms.Add((ReadColumnNumber(), coefficient));
            else
                row.Constant += coefficient;
        }

        return !isFirst;
    }

    private void ReadBound()
    {
        var before = tokens.Kind == LpTokenKind.Name ? default((Int128 Value, string Relation)?) : (ReadNumber(), ReadRelation());
        var column = ReadColumn();
        if (before is var (value, relation))
            (column.Lower, column.Upper) = Apply(Reverse(relation), value, column.Lower, column.Upper);
        if (before is null && tokens.Text.Equals("free", StringComparison.OrdinalIgnoreCase))
        {
            tokens.Advance();
            (column.Lower, column.Upper) = (-FixedPoint.Infinity, FixedPoint.Infinity);
        }
        else if (before is null || tokens.Kind == LpTokenKind.Relation)
        {
            (column.Lower, column.Upper) = Apply(ReadRelation(), ReadNumber(), column.Lower, column.Upper);
        }
    }

    private int ReadSigns()
    {
        var sign = 1;
        while (tokens.Kind == LpTokenKind.Sign)
            sign *= tokens.Advance() == "-" ? -1 : 1;
        return sign;
    }

    private Int128 ReadNumber()
    {
        var sign = ReadSigns();
        var offset = tokens.Offset;
        return tokens.Kind == LpTokenKind.Number
            ? sign * FixedPoint.Parse(tokens.Advance(), source, offset)
            : throw tokens.Unexpected("a number");
    }

    private string ReadRelation() =>
        tokens.Kind == LpTokenKind.Relation ? tokens.Advance() : throw tokens.Unexpected("'<=', '>=' or '='");

    private Column ReadColumn() => program.Columns[ReadColumnNumber()];

    private int ReadColumnNumber()
    {
        var offset = tokens.Offset;
        return tokens.Kind == LpTokenKind.Name
            ? program.ColumnOf(tokens.Advance(), offset)
            : throw tokens.Unexpected("a variable");
    }
}
