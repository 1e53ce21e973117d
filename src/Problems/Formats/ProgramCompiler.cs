using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <summary>
/// Turns an LP or MPS file into a problem, if it is pure integer, bounded and invariant. Column c becomes variable c.
/// </summary>
internal static class ProgramCompiler
{
    public static Problem Compile(ProblemSource source, IntegerProgram program)
    {
        var labels = new ColumnLabels(program, source.Family);
        var builder = new ModelBuilder();
        foreach (var (column, variable) in program.Columns.Zip(labels.Variables))
            builder.AddVariable(WithBounds(program.Source, column, variable));
        foreach (var row in program.Constraints)
            program.Source.Blame(row.Offset, () => FormsOf(row).ForEach(form => builder.AddRow(form.AtMostZero())));
        Objective? objective = null;
        if (program.HasObjective)
            program.Source.Blame(
                program.Objective.Offset, () => objective = builder.ObjectiveOf(ObjectiveForm(program), program.Maximize));

        var model = builder.Build(labels.Ground, [labels.Family], objective);
        new InvarianceCheck(program, labels, model).Run();
        return new Problem(source with { Family = labels.Family }, model, program.Evaluate)
        {
            Description = $"An integer program whose variables {labels.Family}_… form a family of sets.",
        };
    }

    /// <summary>For each finite side of the row, the integer form that is at most 0 exactly when that side holds.</summary>
    public static List<LinearForm> FormsOf(Constraint row)
    {
        var divisor = row.Terms.Aggregate(Int128.Zero, (common, term) => GreatestCommonDivisor(common, term.Coefficient));
        divisor = divisor == 0 ? FixedPoint.One : divisor;
        var forms = new List<LinearForm>();
        foreach (var (sign, side) in (ReadOnlySpan<(int, Int128)>)[(1, row.Upper), (-1, -row.Lower)])
        {
            if (side > 0 && !FixedPoint.IsFinite(side))
                continue;
            var form = new LinearForm();
            form.AddConstant(checked((long)-FixedPoint.FloorDivide(side - (sign * row.Constant), divisor)));
            foreach (var (column, coefficient) in row.Terms)
                form.Add(column, checked((long)(sign * coefficient / divisor)));
            forms.Add(form);
        }

        return forms;
    }

    private static Int128 GreatestCommonDivisor(Int128 left, Int128 right) =>
        right == 0 ? Int128.Abs(left) : GreatestCommonDivisor(right, left % right);

    private static LinearForm ObjectiveForm(IntegerProgram program)
    {
        static long Whole(Int128 value) => value % FixedPoint.One == 0
            ? checked((long)(value / FixedPoint.One))
            : throw new ProblemException(
                "The objective has a number that is not whole.", "Multiply the objective so that all its numbers are whole.");
        var form = new LinearForm();
        form.AddConstant(Whole(program.Objective.Constant));
        foreach (var (column, coefficient) in program.Objective.Terms)
            form.Add(column, Whole(coefficient));
        return form;
    }

    private static Variable WithBounds(SourceText source, Column column, Variable variable)
    {
        ProblemException Error(string cause, string? suggestion = null) =>
            source.Error(column.Offset, $"The variable '{column.Name}' {cause}", suggestion);
        var lower = column.IsBinary ? Int128.Max(column.Lower, 0) : column.Lower;
        var upper = column.IsBinary ? Int128.Min(column.Upper, FixedPoint.One) : column.Upper;
        if (!column.IsInteger && !column.IsBinary && (lower != upper || lower % FixedPoint.One != 0))
            throw Error("is continuous, and only pure integer models can be solved.", "Declare it integer or binary.");
        if (!FixedPoint.IsFinite(lower) || !FixedPoint.IsFinite(upper))
            throw Error("is unbounded.", "Give it a lower and an upper bound, or declare it binary.");
        var (least, greatest) =
            (-(long)FixedPoint.FloorDivide(-lower, FixedPoint.One), (long)FixedPoint.FloorDivide(upper, FixedPoint.One));
        if (least > greatest)
            throw Error("has no whole value between its bounds.");
        return variable.Kind == VariableKind.Member && (least < 0 || greatest > 1)
            ? throw Error("belongs to the family, so it must be binary.")
            : variable with { Lower = least, Upper = greatest };
    }
}
