using Symbreak.Problems.Formats;
using static System.FormattableString;

namespace Symbreak.Problems.Export;

/// <summary>
/// Writes free-format MPS. The format only minimises, and some readers silently ignore the OBJSENSE extension, so an
/// objective to be maximised is negated, with a comment from which our own reader restores it.
/// </summary>
internal static class MpsWriter
{
    public static void Write(TextWriter text, Formulation formulation)
    {
        var (names, variables, costs) = LpWriter.Columns(formulation);
        var entries = names.Select(_ => new List<(int Row, long Coefficient)>()).ToArray();
        var bounds = new List<long>();
        formulation.ForEachRow(row =>
        {
            bounds.Add(row.Bound);
            for (var i = 0; i < row.Length; i++)
                entries[row.Variables[i]].Add((bounds.Count, row.Coefficients[i]));
        });

        foreach (var comment in formulation.Directives.Concat(formulation.Scale))
            text.Write($"* {comment}\n");
        var sign = formulation.Objective is { Maximize: true } ? -1 : 1;
        if (sign < 0)
            text.Write(
                $"* {Directive.Marker} {Directive.Negated} objective: the problem's maximum is minus this file's minimum\n");

        text.Write("NAME model FREE\nROWS\n N obj\n");
        for (var row = 1; row <= bounds.Count; row++)
            text.Write($" L r{row}\n");
        text.Write("COLUMNS\n MARKER 'MARKER' 'INTORG'\n");
        for (var v = 0; v < names.Length; v++)
        {
            text.Write(Invariant($" {names[v]} obj {sign * costs[v]}\n"));
            foreach (var (row, coefficient) in entries[v])
                text.Write(Invariant($" {names[v]} r{row} {coefficient}\n"));
        }

        text.Write(" MARKER 'MARKER' 'INTEND'\nRHS\n");
        for (var row = 1; row <= bounds.Count; row++)
            text.Write(Invariant($" rhs r{row} {bounds[row - 1]}\n"));
        text.Write("BOUNDS\n");
        foreach (var (name, variable) in names.Zip(variables))
            text.Write(Invariant($" LO bnd {name} {variable.Lower}\n UP bnd {name} {variable.Upper}\n"));
        text.Write("ENDATA\n");
    }
}
