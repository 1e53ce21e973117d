using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <summary>
/// Refuses a model file unless each generator maps bounds to bounds, rows to rows and the objective to itself, and
/// points at the line of the file that is to blame.
/// </summary>
internal sealed class InvarianceCheck(IntegerProgram program, ColumnLabels labels, Model model)
{
    public const string Advice =
        "Remove any rows that break symmetry by hand; the search does that itself. If the elements fall into parts, "
        + "give their sizes in a comment such as 'symbreak ground 3 4'.";

    public void Run()
    {
        var rows = new RowSet();
        for (var r = 0; r < model.Rows.Count; r++)
            rows.Add(model.Rows[r]);
        var map = new VariableMap(model);
        foreach (var generator in model.Ground.Generators)
        {
            var images = map.Images(generator);
            CheckBounds(generator, images);
            CheckRows(generator, images, rows);
            CheckObjective(generator, images);
        }
    }

    private static Row Image(Row row, int[] images)
    {
        var variables = Array.ConvertAll(row.Variables.ToArray(), variable => images[variable]);
        var coefficients = row.Coefficients.ToArray();
        Array.Sort(variables, coefficients);
        return new Row(variables, coefficients, row.Bound);
    }

    private void CheckBounds(Permutation generator, int[] images)
    {
        for (var v = 0; v < images.Length; v++)
        {
            var (own, other) = (model.Variables[v], model.Variables[images[v]]);
            if ((own.Lower, own.Upper) == (other.Lower, other.Upper))
                continue;
            var tighter = own.Lower > other.Lower || own.Upper < other.Upper ? v : images[v];
            var difference = $"turns '{NameOf(v)}' into '{NameOf(images[v])}', which has other bounds";
            throw program.Constraints.Find(row => Bounds(row, tighter)) is { } cause
                ? Error(cause.Offset, generator, $"{difference} because of {cause.Title}")
                : Error(program.Columns[tighter].Offset, generator, difference);
        }
    }

    /// <summary>Whether the row is about this variable alone, and gives it one of its final bounds.</summary>
    private bool Bounds(Constraint constraint, int variable) => ProgramCompiler.FormsOf(constraint).Exists(form =>
        form.AtMostZero() is { Variables: [var only] } row && only == variable
            && ModelBuilder.Range(row, model.Variables).Greatest == row.Bound);

    private void CheckRows(Permutation generator, int[] images, RowSet rows)
    {
        for (var r = 0; r < model.Rows.Count; r++)
        {
            if (rows.Contains(Image(model.Rows[r], images)))
                continue;
            var lonely = new RowSet();
            lonely.Add(model.Rows[r]);
            var cause =
                program.Constraints.First(row => ProgramCompiler.FormsOf(row).Exists(form => lonely.Contains(form.AtMostZero())));
            throw Error(
                cause.Offset, generator, $"turns {cause.Title} into {Show(Image(model.Rows[r], images))}, which the model lacks");
        }
    }

    private void CheckObjective(Permutation generator, int[] images)
    {
        if (model.Objective is not { } objective)
            return;
        var costs = objective.Variables.Zip(objective.Coefficients).ToDictionary();
        foreach (var v in objective.Variables.Where(v => costs[v] != costs.GetValueOrDefault(images[v])))
        {
            var change = $"turns '{NameOf(v)}' into '{NameOf(images[v])}', which has another coefficient in the objective";
            throw Error(program.Objective.Offset, generator, change);
        }
    }

    private string Show(Row row)
    {
        const int TermsShown = 8;
        var terms = row.Variables.ToArray().Zip(row.Coefficients.ToArray(), (variable, coefficient) =>
            $"{(coefficient < 0 ? '-' : '+')} {(Math.Abs(coefficient) == 1 ? "" : $"{Math.Abs(coefficient)} ")}{NameOf(variable)}");
        var shown = string.Join(' ', terms.Take(TermsShown)).TrimStart('+', ' ');
        return $"'{shown}{(row.Length > TermsShown ? " …" : "")} <= {row.Bound}'";
    }

    private string NameOf(int variable) => program.Columns[variable].Name;

    private ProblemException Error(int offset, Permutation generator, string effect) =>
        program.Source.Error(offset, $"The model is not invariant: {labels.Describe(generator)} {effect}.", Advice);
}
