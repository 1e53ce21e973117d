using System.Collections.Immutable;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <summary>
/// Reads from the columns' names how relabellings act on them. The family's columns give the ground set. The columns of
/// another symbol move with their indices, read as sets or else as tuples, if that permutes them; otherwise they stay put.
/// A wrong guess can only get a model refused, since invariance is checked afterwards.
/// </summary>
internal sealed class ColumnLabels
{
    private readonly IntegerProgram program;
    private readonly IndexedName[] names;
    private readonly int firstElement;

    public ColumnLabels(IntegerProgram program, string? prefix)
    {
        this.program = program;
        names = [.. program.Columns.Select(column => IndexedName.Of(column.Name))];
        var declared = program.Directives.Find(directive => directive.Words is ["family", _])?.Words[1];
        var symbols = names.Where(name => name.Lists.Length == 1).Select(name => name.Symbol).Distinct().ToList();
        var choices = symbols.Count == 0
            ? "No variable is named like y_1_2_3."
            : $"The prefixes in this model are: {string.Join(", ", symbols.Take(10))}.";
        Family = prefix?.TrimEnd('_') ?? declared ?? (symbols is [var only] ? only : null)
            ?? throw program.Source.Error(
                "Say which variables are the family, with '--family y' for names like y_1_2_3.", choices);
        var members = Enumerable.Range(0, names.Length).Where(c => names[c].Symbol == Family).ToList();
        if (Family != declared && !symbols.Contains(Family))
            throw program.Source.Error($"No variable is named like {Family}_1_2_3.", choices);

        var elements = members.SelectMany(c => names[c].Numbers).ToHashSet();
        firstElement = elements.Contains(0) ? 0 : 1;
        Ground = Directive.GroundIn(program.Directives)
            ?? new GroundSet(Math.Clamp(elements.DefaultIfEmpty().Max() + 1 - firstElement, 1, GroundSet.MaxSize));
        Variables = [.. program.Columns.Select(column => new Variable(VariableKind.Number, column.Name, [], 0, 0))];
        LabelFamily(members);
        foreach (var group in Enumerable.Range(0, names.Length).Where(c => names[c].Symbol != Family)
            .GroupBy(c => names[c].Symbol))
        {
            if (group.All(c => names[c].Numbers.All(IsElement)) && !TryLabel([.. group], name => name.Lists))
                TryLabel([.. group], name => [.. name.Numbers.Select(int[] (number) => [number])]);
        }
    }

    public string Family { get; }

    public GroundSet Ground { get; }

    /// <summary>One for each column, without its bounds.</summary>
    public Variable[] Variables { get; }

    /// <summary>The generator in words, with elements numbered as the file numbers them.</summary>
    public string Describe(Permutation generator)
    {
        var moved = Enumerable.Range(0, Ground.Size).Where(point => generator[point] != point)
            .Select(point => point + firstElement).ToList();
        return moved.Count == 2 ? $"swapping {moved[0]} and {moved[1]}" : $"relabelling {string.Join(" → ", moved)} → {moved[0]}";
    }

    private bool IsElement(int number) => number >= firstElement && number - firstElement < Ground.Size;

    private Subset SetOf(IEnumerable<int> numbers) => Subset.Of([.. numbers.Select(number => number + 1 - firstElement)]);

    private void LabelFamily(List<int> members)
    {
        var columns = new Dictionary<Subset, Column>();
        foreach (var c in members)
        {
            var (column, name) = (program.Columns[c], names[c]);
            if (!name.Numbers.All(IsElement))
                throw Error(
                    column,
                    $"names an element outside the ground set of {Ground.Size}; the limit is {GroundSet.MaxSize} elements.");
            var set = SetOf(name.Numbers);
            if (name.Lists.Length > 1 || set.Size != name.Numbers.Count())
                throw Error(column, "does not name one set of distinct elements.");
            if (!columns.TryAdd(set, column))
                throw Error(column, $"names the same set as '{columns[set].Name}'.");
            Variables[c] = new Variable(VariableKind.Member, Family, [set], 0, 0);
        }

        foreach (var generator in Ground.Generators)
        {
            foreach (var (set, column) in columns.Where(pair => !columns.ContainsKey(generator.Apply(pair.Key))))
            {
                var image = string.Join('_', generator.Apply(set).Elements.Select(element => element - 1 + firstElement));
                throw Error(
                    column,
                    $"has no counterpart: {Describe(generator)} turns it into {Family}_{image}, which the model lacks.",
                    InvarianceCheck.Advice);
            }
        }
    }

    private bool TryLabel(int[] columns, Func<IndexedName, int[][]> listsOf)
    {
        Variable[] labelled =
            [.. columns.Select(c => new Variable(VariableKind.Number, names[c].Symbol, IndexOf(listsOf(names[c])), 0, 0))];
        var map = new VariableMap(labelled);
        if (map.Images(Permutation.Identity).Distinct().Count() < columns.Length
            || Ground.Generators.Any(generator => map.Images(generator).Contains(-1)))
            return false;
        for (var i = 0; i < columns.Length; i++)
            Variables[columns[i]] = labelled[i];
        return true;
    }

    private ImmutableArray<Subset> IndexOf(int[][] lists) => [.. lists.Select(SetOf)];

    private ProblemException Error(Column column, string cause, string? suggestion = null) =>
        program.Source.Error(column.Offset, $"The variable '{column.Name}' {cause}", suggestion);
}
