using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <summary>Why a model file is solved without the symmetry that it seems or claims to have, and the place at fault.</summary>
internal sealed record LostSymmetry(SourceText Source, int Offset, string Cause)
{
    private const int TermsShown = 8;

    private const string Advice =
        "Remove whatever breaks symmetry by hand; the search does that itself. If the elements fall into parts, give their "
        + "sizes with a directive such as 'symbreak ground 3 4'.";

    /// <summary>The reason for which an enumeration is refused.</summary>
    public string Refusal => Source.Error(Offset, Cause, Advice).Message;

    public static LostSymmetry TooManyPoints(Directive ground) =>
        new(ground.Source, ground.Offset, $"The ground set has more than the limit of {GroundSet.MaxWideSize} elements.");

    /// <summary>A member of the family whose image has no column.</summary>
    public static LostSymmetry Of(IntegerProgram program, FamilyReading reading, int member, Rotation generator)
    {
        var column = program.Columns[member];
        var image = string.Join(',', generator.Apply(reading.Sets[member]).Elements.Select(e => reading.Spelling.NameOf(e - 1)));
        var effect = $"turns '{column.Name}' into the set {{{image}}}, which has no variable";
        return At(program, reading, column.Offset, generator, effect);
    }

    /// <summary>Finds the line of an LP or MPS file that is to blame.</summary>
    public static LostSymmetry Of(IntegerProgram program, FamilyReading reading, Model model, Asymmetry fault)
    {
        LostSymmetry Blame(int offset, string effect) => At(program, reading, offset, fault.Generator, effect);
        if (fault.Kind == AsymmetryKind.Row)
        {
            var lonely = new RowSet();
            lonely.Add(model.Rows[fault.At]);
            var row = program.Constraints.First(row => row.Forms().Exists(form => lonely.Contains(form.AtMostZero())));
            var image = Show(program, InvarianceCheck.Image(model.Rows[fault.At], fault.Images));
            return Blame(row.Offset, $"turns {row.Title} into {image}, which the model lacks");
        }

        var change = $"turns '{program.Columns[fault.At].Name}' into '{program.Columns[fault.Images[fault.At]].Name}'";
        if (fault.Kind == AsymmetryKind.Objective)
            return Blame(program.Objective.Offset, $"{change}, which has another coefficient in the objective");
        var tighter = fault.Tighter(model);
        return program.Constraints.Find(row => Bounds(row, tighter, model)) is { } cause
            ? Blame(cause.Offset, $"{change}, which has other bounds because of {cause.Title}")
            : Blame(program.Columns[tighter].Offset, $"{change}, which has other bounds");
    }

    public void Warn() => Source.Warn(Offset, $"{Cause} It is solved without relabellings.");

    private static LostSymmetry At(
        IntegerProgram program, FamilyReading reading, int offset, Rotation generator, string effect) =>
        new(
            program.Source,
            offset,
            $"The model is not invariant: {Asymmetry.Describe(generator, reading.Ground, reading.Spelling.NameOf)} {effect}.");

    /// <summary>Whether the row is about this variable alone, and gives it one of its final bounds.</summary>
    private static bool Bounds(Constraint constraint, int variable, Model model) => constraint.Forms().Exists(form =>
        form.AtMostZero() is { Variables: [var only] } row && only == variable
            && ModelBuilder.Range(row, model.Variables).Greatest == row.Bound);

    private static string Show(IntegerProgram program, Row row)
    {
        string Term(int variable, long coefficient) =>
            $"{(coefficient < 0 ? '-' : '+')} {(Math.Abs(coefficient) == 1 ? "" : $"{Math.Abs(coefficient)} ")}"
                + program.Columns[variable].Name;
        var shown = string.Join(' ', row.Variables.ToArray().Zip(row.Coefficients.ToArray(), Term).Take(TermsShown));
        return $"'{shown.TrimStart('+', ' ')}{(row.Length > TermsShown ? " …" : "")} <= {row.Bound}'";
    }
}
