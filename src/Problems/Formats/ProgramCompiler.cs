using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <summary>
/// Turns an LP or MPS file into a problem, if it is pure integer and bounded. The columns become the variables in their order,
/// less the slacks and constants that are taken out.
/// </summary>
internal static class ProgramCompiler
{
    public static Problem Compile(ProblemSource source, IntegerProgram program)
    {
        program.Columns.ForEach(column => column.ApplyBinary());
        new ContinuousColumns(program, source).Resolve();
        var (bare, bounds) = Build(program);
        var (model, family, whyNoClasses) = new FamilyChoice(
            program, bare, source, c => bare.Variables[c] is { Lower: >= 0, Upper: <= 1 } && !bounds.IsCapped(c)).Choose();
        return new Problem(source with { Family = family }, model, program.Evaluate)
        {
            Description = model.Families.IsEmpty
                ? "An integer program."
                : $"An integer program whose variables {family}_… form a family of sets.",
            ColumnNames = program.Columns.ConvertAll(column => column.Name),
            WhyNoClasses = whyNoClasses,
            Warnings = program.Source.Warnings,
        };
    }

    /// <summary>The model with no family.</summary>
    private static (Model, BoundInference) Build(IntegerProgram program)
    {
        var bounds = new BoundInference(program);
        var builder = new ModelBuilder { HasColumnNames = true };
        foreach (var (c, column) in program.Columns.Index())
        {
            var (lower, upper) = bounds.BoundsOf(c);
            builder.AddVariable(new Variable(VariableKind.Number, column.Name, [], lower, upper));
        }

        foreach (var row in program.Constraints)
            program.Blame(row, () => row.Forms().ForEach(form => builder.AddRow(form.AtMostZero())));
        Objective? objective = null;
        if (program.HasObjective)
            program.Source.Blame(
                program.Objective.Offset, () => objective = builder.ObjectiveOf(ObjectiveForm(program), program.Maximize));
        return (builder.Build(new GroundSet(1), [], objective), bounds);
    }

    private static LinearForm ObjectiveForm(IntegerProgram program)
    {
        static long Whole(Fraction value) => value.IsWhole
            ? (long)value.Numerator
            : throw new ProblemException(
                "The objective has a number that is not whole.", "Multiply the objective so that all its numbers are whole.");
        var form = new LinearForm();
        form.AddConstant(Whole(program.Objective.Constant));
        foreach (var (column, coefficient) in program.Objective.Terms)
            form.Add(column, Whole(coefficient));
        return form;
    }
}
