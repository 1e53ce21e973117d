using System.Collections.Immutable;
using Symbreak.Isomorphism;

namespace Symbreak.Problems.Models;

/// <summary>
/// Bounded integer variables and linear rows, closed under the ground set's symmetries.
/// In each row and in the objective, the constant and the largest magnitudes of the terms add up to at most
/// <see cref="MaxMagnitude"/>, so their sums fit 64 bits with room to spare.
/// </summary>
public sealed class Model
{
    public const long MaxMagnitude = 1L << 50;

    private readonly SetTable memberVariables;

    internal Model(
        Relabellings relabellings,
        ImmutableArray<string> families,
        ImmutableArray<Variable> variables,
        RowList rows,
        Objective? objective)
    {
        Relabellings = relabellings;
        Families = families;
        Variables = variables;
        Rows = rows;
        Objective = objective;
        memberVariables = new SetTable(Ground);
        for (var v = 0; v < variables.Length; v++)
        {
            if (IsInFirstFamily(variables[v]))
                memberVariables.Add(variables[v].Index[0].Mask, v);
        }
    }

    /// <summary>
    /// The ground set. Fixed sets and families cut its parts into runs of elements that they do not tell apart.
    /// </summary>
    public GroundSet Ground => Relabellings.Runs;

    /// <summary>The relabellings that keep the declared parts and all that is fixed. Classes are counted under these.</summary>
    internal Relabellings Relabellings { get; }

    /// <summary>
    /// The families' names. The first is the one that is branched on, reported and counted. There may be none.
    /// </summary>
    public ImmutableArray<string> Families { get; }

    internal string? FirstFamily => Families.IsEmpty ? null : Families[0];

    public ImmutableArray<Variable> Variables { get; }

    /// <summary>Whether the symbols come from an LP or MPS file, and so are not to be read as <see cref="Symbols"/>.</summary>
    internal bool HasColumnNames { get; init; }

    /// <summary>The objective's denominator, or null where values are whole.</summary>
    internal long? Denominator => Objective is { Denominator: > 1 } objective ? objective.Denominator : null;

    public RowList Rows { get; }

    /// <summary>Null when the question is whether a solution exists.</summary>
    public Objective? Objective { get; }

    /// <summary>The variable that says whether the first family holds the set, or -1 if the family cannot hold it.</summary>
    public int VariableOf(Subset set) => memberVariables[set.Mask];

    internal bool IsInFirstFamily(Variable variable) => variable.Kind == VariableKind.Member && variable.Symbol == FirstFamily;

    public Family FamilyIn(Solution solution, string name) =>
        new(Variables
            .Where((variable, v) => variable.Kind == VariableKind.Member && variable.Symbol == name && solution.Values[v] == 1)
            .Select(variable => variable.Index[0]));

    /// <summary>A family's class under the relabellings that keep the declared parts and all that is fixed.</summary>
    /// <exception cref="ArgumentException">A member lies outside the ground set.</exception>
    public CanonicalForm CanonicalFormOf(Family family) => Relabellings.FormOf(family);

    /// <summary>Whether the values meet every bound and row, in exact arithmetic.</summary>
    public bool Admits(Solution solution)
    {
        var values = solution.Values;
        if (values.Length != Variables.Length
            || Variables.Where((variable, v) => values[v] < variable.Lower || values[v] > variable.Upper).Any())
            return false;
        for (var r = 0; r < Rows.Count; r++)
        {
            var row = Rows[r];
            long sum = 0;
            for (var i = 0; i < row.Length; i++)
                sum = checked(sum + (row.Coefficients[i] * values[row.Variables[i]]));
            if (sum > row.Bound)
                return false;
        }

        return true;
    }
}
