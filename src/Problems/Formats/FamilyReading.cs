using System.Collections.Immutable;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <summary>The columns of one symbol, read as distinct sets. It tells how relabellings would act on all the columns.</summary>
/// <param name="Sets">By column.</param>
internal sealed record FamilyReading(string Symbol, SetSpelling Spelling, GroundSet Ground, Dictionary<int, Subset> Sets)
{
    /// <summary>Null unless the spelling makes distinct sets of the members, within the ground set or the limit.</summary>
    public static FamilyReading? Of(
        string symbol, SetSpelling spelling, GroundSet? ground, int mostPoints, IndexedName[] names, List<int> members)
    {
        var sets = new Dictionary<int, Subset>();
        foreach (var c in members)
        {
            var (lists, limit) = (names[c].Lists, ground?.Size ?? mostPoints);
            if ((lists.Length > 1 && lists.Any(list => list.Length != 1)) || spelling.PointsOf(names[c].Items) is not { } points
                || SetOf(points, limit) is not { } set || set.Size < points.Length)
                return null;
            sets.Add(c, set);
        }

        var size = sets.Values.SelectMany(set => set.Elements).Append(Math.Max(spelling.Width, 1)).Max();
        return size <= mostPoints && sets.Values.Distinct().Count() == sets.Count
            ? new FamilyReading(symbol, spelling, ground ?? new GroundSet(size), sets)
            : null;
    }

    /// <summary>A member that a generator sends to a set with no column, if there is one.</summary>
    public (int Column, Rotation Generator)? FindGap()
    {
        var held = Sets.Values.ToHashSet();
        foreach (var generator in Ground.Generators)
        {
            foreach (var (c, _) in Sets.Where(pair => !held.Contains(generator.Apply(pair.Value))))
                return (c, generator);
        }

        return null;
    }

    public FamilyReading WithoutSymmetry() => this with { Ground = new GroundSet([.. Enumerable.Repeat(1, Ground.Size)]) };

    /// <summary>
    /// Gives the members their sets. The columns of another symbol move with their indices, read as sets or else as tuples,
    /// if that permutes them; otherwise they stay put. A wrong guess can only lose symmetry, since invariance is checked.
    /// </summary>
    /// <param name="mayMove">Which of the other names may move.</param>
    public Model Label(Model model, IndexedName[] names, Func<IndexedName, bool> mayMove)
    {
        var variables = model.Variables.ToArray();
        foreach (var (c, set) in Sets)
            variables[c] = variables[c] with { Kind = VariableKind.Member, Symbol = Symbol, Index = [set] };
        foreach (var columns in Enumerable.Range(0, names.Length).Where(c => !Sets.ContainsKey(c)).GroupBy(c => names[c].Symbol))
        {
            if (!columns.All(c => mayMove(names[c])) || columns.All(c => names[c].Style == IndexStyle.None))
                continue;
            SetSpelling[] spellings =
                Spelling.IsLiteral ? [Spelling] : [Spelling, SetSpelling.Elements(columns.Select(c => names[c].Items))];
            var labellings = from spelling in spellings
                             from asTuples in (bool[])[false, true]
                             select LabelGroup([.. columns.Select(c => (variables[c], names[c]))], spelling, asTuples);

            // Our own exports have auxiliary variables whose sets come in no order.
            if (columns.Key.StartsWith(Variable.UnorderedPrefix, StringComparison.Ordinal))
            {
                labellings = labellings.Append(LabelGroup(
                    [.. columns.Select(c => (variables[c] with { Kind = VariableKind.Auxiliary }, names[c]))], Spelling, false));
            }

            foreach (var (c, variable) in columns.Zip(labellings.FirstOrDefault(labelled => labelled is not null) ?? []))
                variables[c] = variable;
        }

        return new Model(new Relabellings(Ground, []), [Symbol], [.. variables], model.Rows, model.Objective)
        {
            HasColumnNames = true,
        };
    }

    private static Subset? SetOf(int[] points, int size) =>
        points.All(point => point < size) ? Subset.Of([.. points.Select(point => point + 1)]) : null;

    private List<Variable>? LabelGroup(List<(Variable, IndexedName)> group, SetSpelling spelling, bool asTuples)
    {
        var labelled = new List<Variable>();
        foreach (var (variable, name) in group)
        {
            var index = ImmutableArray.CreateBuilder<Subset>();
            foreach (var list in asTuples ? name.Items.Select(string[] (item) => [item]) : name.Lists)
            {
                if (spelling.PointsOf(list) is not { } points || SetOf(points, Ground.Size) is not { } set)
                    return null;
                index.Add(set);
            }

            labelled.Add(variable with { Symbol = name.Symbol, Index = index.ToImmutable() });
        }

        var map = new VariableMap(labelled);
        return map.Images(set => set).Distinct().Count() == labelled.Count
            && Ground.Generators.All(generator => !map.Images(generator).Contains(-1))
                ? labelled
                : null;
    }
}
