namespace Symbreak.Problems.Formats;

/// <summary>
/// The lists of general and binary variables. Any word fits such a list, so a heading that is unknown or misplaced would pass
/// for a variable, and give the names after it the wrong type. It betrays itself as a plain word that occurs in no row.
/// </summary>
internal sealed class LpDeclarations(IntegerProgram program, LpTokens tokens)
{
    private readonly List<(int Column, int Offset, bool StartsLine, bool IsOutdented)> newWords = [];
    private int lastIndent;

    public void Read(bool isBinary)
    {
        if (tokens.Kind != LpTokenKind.Name)
            throw tokens.Unexpected("a variable");
        var (name, offset) = (tokens.Text, tokens.Offset);
        var isNew = !program.HasColumn(name);
        var number = program.ColumnOf(name, offset);
        var indent = tokens.StartsLine ? tokens.Indent : lastIndent;
        var isCapitalised = tokens.StartsLine && char.IsUpper(name[0]) && name.All(sign => char.IsLetter(sign) || sign == '_');
        if (isNew && name.Length > 2 && (isCapitalised || name.TrimEnd('.', ';').All(char.IsLetter)))
            newWords.Add((number, offset, tokens.StartsLine, indent < lastIndent && indent <= tokens.HeadingIndent));
        lastIndent = indent;

        var column = program.Columns[number];
        if (isBinary ? column.IsInteger : column.IsBinary)
            program.Source.Warn(offset, $"'{name}' is declared both general and binary. It is read as binary.");
        if (isBinary)
            column.DeclareBinary();
        else
            column.IsInteger = true;
        tokens.Advance();
    }

    /// <summary>To be called at the end, as sections may come in any order.</summary>
    public void Check()
    {
        if (newWords.Count == 0)
            return;
        var used = program.Constraints.SelectMany(row => row.Terms).Select(term => term.Column).ToHashSet();
        foreach (var (number, offset, startsLine, isOutdented) in newWords)
        {
            var (column, source) = (program.Columns[number], program.Source);
            if (used.Contains(number) || column.HasStatedBound)
                continue;
            if (LpHeadings.IsHeading(column.Name))
                throw source.Error(offset, $"The heading '{column.Name}' must start a line.", "If it is a variable, rename it.");
            var suggestion = LpHeadings.Suggest(column.Name);
            if (isOutdented || (startsLine && suggestion is not null))
            {
                throw source.Error(
                    offset,
                    $"'{column.Name}' is not a known heading, nor a variable of any row.",
                    suggestion ?? "The lists of variables are headed 'Generals' and 'Binaries'.");
            }

            source.Warn(offset, $"'{column.Name}' is in no row. It is read as a variable, and not as a heading.");
        }
    }
}
