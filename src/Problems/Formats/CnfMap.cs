using Symbreak.Isomorphism;

namespace Symbreak.Problems.Formats;

/// <summary>Which variables of a CNF stand for which sets.</summary>
/// <param name="Ground">Null if there is no family.</param>
/// <param name="Sets">By DIMACS variable.</param>
/// <param name="Lost">Why the map alone rules out symmetry, if it does.</param>
internal sealed record CnfMap(GroundSet? Ground, Dictionary<int, Subset> Sets, LostSymmetry? Lost)
{
    /// <param name="map">A map of its own, or null for the one in the formula's comments.</param>
    public static CnfMap Read(SourceText formula, SourceText? map, int variableCount)
    {
        var entries = map is null ? Directive.InComments(formula, ProblemKind.Cnf) : Directive.InLines(map);
        if (entries.Count == 0 && map is null)
            return new CnfMap(null, [], null);
        var directive = Directive.Only(entries, "ground") ?? throw (map ?? formula).Error(
            "The map from sets to variables needs a line such as 'ground 7'.",
            "Each further line reads 'set VARIABLE ELEMENT…'.");
        if (directive.Ground() is not { } ground)
            return new CnfMap(null, [], LostSymmetry.TooManyPoints(directive));

        var sets = new Dictionary<int, Subset>();
        var lines = new Dictionary<Subset, Directive>();
        foreach (var entry in entries.Where(entry => entry.Keyword != "ground"))
        {
            if (entry.Keyword != "set" || entry.Numbers() is not [var variable, .. var elements])
                throw entry.Error("Expected 'set VARIABLE ELEMENT…'.");
            if (variable < 1 || variable > variableCount)
                throw entry.Error($"The formula has no variable {variable}.");
            if (elements.Any(element => element < 1 || element > ground.Size) || elements.Distinct().Count() < elements.Length)
                throw entry.Error($"The elements must be distinct, and from 1 to {ground.Size}.");
            if (!sets.TryAdd(variable, Subset.Of(elements)) || !lines.TryAdd(sets[variable], entry))
                throw entry.Error("This variable or this set is already in the map.");
        }

        var gaps = from line in lines
                   from generator in ground.Generators
                   let image = generator.Apply(line.Key)
                   where !lines.ContainsKey(image)
                   let cause = $"The map has {line.Key} but not its relabelling {image}."
                   select new LostSymmetry(line.Value.Source, line.Value.Offset, cause);
        return new CnfMap(ground, sets, gaps.FirstOrDefault());
    }
}
