using System.Text.RegularExpressions;

namespace Symbreak.Problems.Formats;

/// <summary>
/// Reads the CPLEX LP format. Solvers' own readers round every number to floating point, and the checker, which reads the
/// file again, may use no solver; hence a reader of our own. What it does not understand, it refuses.
/// </summary>
internal sealed partial class LpReader
{
    private readonly SourceText source;
    private readonly LpTokens tokens;
    private readonly IntegerProgram program;
    private readonly LpDeclarations declarations;

    public LpReader(SourceText source, ProblemSource options)
    {
        this.source = source;
        tokens = new LpTokens(source);
        var directives = Directive.InComments(source, ProblemKind.Lp);
        program = new IntegerProgram(source, directives, options);
        declarations = new LpDeclarations(program, tokens);
    }

    public IntegerProgram Read()
    {
        ReadObjective();
        while (tokens.Section != LpSection.End)
        {
            var heading = tokens.Text.ToUpperInvariant();
            Action readEntry = tokens.Section switch
            {
                null => throw tokens.Unexpected("'End'", "The file may have been cut off."),
                LpSection.Rows => ReadConstraint,
                LpSection.Bounds => ReadBound,
                LpSection.Generals => () => declarations.Read(isBinary: false),
                LpSection.Binaries => () => declarations.Read(isBinary: true),
                LpSection.Maximize or LpSection.Minimize => throw tokens.Error("A model can have only one objective."),
                _ => () => throw tokens.Error(
                    $"The section {heading} is not supported.", "Only linear rows over integer variables are."),
            };
            for (tokens.Advance(); tokens.Kind != LpTokenKind.Section;)
                readEntry();
        }

        tokens.Advance();
        if (tokens.Text != "")
            throw tokens.Unexpected("nothing after 'End'");
        declarations.Check();
        return program;
    }

    private static string Reverse(string relation) => relation switch { "<" => ">", ">" => "<", _ => "=" };

    private void ReadObjective()
    {
        if (tokens.Section is not (LpSection.Maximize or LpSection.Minimize))
            throw tokens.Unexpected("'Maximize' or 'Minimize'", "The file must be in the CPLEX LP format.");
        program.Maximize = tokens.Section == LpSection.Maximize;
        tokens.Advance();
        program.Objective = StartRow();
        ReadTerms(program.Objective);
        if (tokens.Kind == LpTokenKind.Label)
            throw tokens.Unexpected(
                "'+', '-' or 'Subject To'", "A model can have only one objective, and a heading has no colon.");
        if (tokens.Kind != LpTokenKind.Section)
            throw tokens.Unexpected("'+', '-' or 'Subject To'");
        if (GlpkConstant().Match(source.Text, 0, tokens.Offset) is { Success: true } comment)
        {
            var constant = comment.Groups[1].Value;
            source.Warn(
                comment.Index, $"The objective's constant, {constant}, is only in this comment, so values do not include it.");
        }
    }

    private Constraint StartRow()
    {
        var offset = tokens.Offset;
        var name = tokens.Kind == LpTokenKind.Label ? tokens.Advance() : null;
        if (name is not null && tokens.StartsLine && LpHeadings.IsHeading(name))
            source.Warn(offset, $"'{name}:' is read as the name of a row. A heading has no colon.");
        return new Constraint(name, offset);
    }

    private void ReadConstraint()
    {
        var row = StartRow();
        var isRange = ReadTerms(row) && row.Terms.Count == 0;
        var relation = ReadRelation();
        if (isRange)
        {
            Bound(row, Reverse(relation), new Limit(row.Constant, row.Constant.Sign < 0));
            row.Constant = 0;
            if (!ReadTerms(row) || relation == "=" || tokens.Text != relation)
                throw source.Error(row.Offset, "A row that starts with a number must be a range, such as '1 <= x + y <= 2'.");
            tokens.Advance();
        }

        Bound(row, relation, ReadLimit());
        if (!tokens.StartsLine && tokens.Kind is not (LpTokenKind.Label or LpTokenKind.Section))
            throw tokens.Unexpected(
                "the end of the row", "The right side of a row is one number, and indicator rows are not supported.");
        program.Constraints.Add(row);
    }

    private void Bound(Constraint row, string relation, Limit limit)
    {
        if (relation != "<")
            row.Lower = limit.AsLower(source, row.Offset);
        if (relation != ">")
            row.Upper = limit.AsUpper(source, row.Offset);
    }

    /// <summary>Whether there were any.</summary>
    private bool ReadTerms(Constraint row)
    {
        var isFirst = true;
        while (tokens.Kind == LpTokenKind.Sign || (isFirst && tokens.Kind is LpTokenKind.Number or LpTokenKind.Name))
        {
            isFirst = false;
            Fraction coefficient = ReadSigns();
            var offset = tokens.Offset;
            if (tokens.Kind == LpTokenKind.Number)
                coefficient *= program.Numbers.ReadFinite(tokens.Advance(), offset);
            else if (tokens.Kind != LpTokenKind.Name)
                throw tokens.Unexpected("a number or a variable");

            if (tokens.Kind == LpTokenKind.Name)
                row.Terms.Add((ReadColumn(), coefficient));
            else
                row.Constant += coefficient;
        }

        return !isFirst;
    }

    private void ReadBound()
    {
        var offset = tokens.Offset;
        (Limit Limit, string Relation)? before = tokens.Kind == LpTokenKind.Name ? null : (ReadLimit(), ReadRelation());
        var column = program.Columns[ReadColumn()];
        if (before is var (limit, relation))
            Bound(column, Reverse(relation), limit, offset);
        if (before is null && tokens.Text.Equals("free", StringComparison.OrdinalIgnoreCase))
        {
            tokens.Advance();
            column.SetLower(null, offset);

            // This pair of lines is how CBC writes a variable that has an upper bound alone.
            if (column.Upper is { } upper)
                source.Warn(offset, $"'{column.Name}' is free below, and keeps its upper bound {upper}.");
        }
        else if (before is null || tokens.Kind == LpTokenKind.Relation)
        {
            Bound(column, ReadRelation(), ReadLimit(), offset);
        }
    }

    private void Bound(Column column, string relation, Limit limit, int offset)
    {
        if (relation != "<")
            column.SetLower(limit.AsLower(source, offset), offset);
        if (relation != ">")
            column.SetUpper(limit.AsUpper(source, offset), offset);
    }

    private int ReadSigns()
    {
        var sign = 1;
        while (tokens.Kind == LpTokenKind.Sign)
            sign *= tokens.Advance() == "-" ? -1 : 1;
        return sign;
    }

    private Limit ReadLimit()
    {
        var sign = ReadSigns();
        var offset = tokens.Offset;
        var limit = tokens.Kind == LpTokenKind.Number
            ? program.Numbers.ReadLimit(tokens.Advance(), offset)
            : throw tokens.Unexpected("a number");
        return sign < 0 ? limit.Negated : limit;
    }

    private string ReadRelation() =>
        tokens.Kind == LpTokenKind.Relation ? tokens.Advance() : throw tokens.Unexpected("'<=', '>=' or '='");

    private int ReadColumn()
    {
        var offset = tokens.Offset;
        return tokens.Kind == LpTokenKind.Name
            ? program.ColumnOf(tokens.Advance(), offset)
            : throw tokens.Unexpected("a variable");
    }

    [GeneratedRegex(@"\\\* constant term = (\S+) \*\\")]
    private static partial Regex GlpkConstant();
}
