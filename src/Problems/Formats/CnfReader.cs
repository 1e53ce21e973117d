using System.Globalization;
using System.Runtime.InteropServices;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <summary>
/// Reads a user's DIMACS formula and its map. DIMACS variable v becomes variable v − 1. Nothing says how relabellings act
/// on the variables outside the map, so the formula's invariance is an assumption.
/// </summary>
internal sealed class CnfReader(ProblemSource source, SourceText text)
{
    private const string FamilyName = "F";
    private const string Assumption = "The CNF is invariant: every relabelling of a family that satisfies it satisfies it too";

    // The clauses end to end, each closed by 0.
    private readonly List<int> literals = [];
    private int variableCount = -1;

    public Problem Read()
    {
        ReadClauses();
        var (ground, sets) = ReadMap();
        var builder = new ModelBuilder();
        for (var v = 1; v <= variableCount; v++)
        {
            builder.AddVariable(sets.TryGetValue(v, out var set)
                ? new Variable(VariableKind.Member, FamilyName, [set], 0, 1)
                : new Variable(VariableKind.Auxiliary, $"x{v}", [], 0, 1));
        }

        text.Blame(0, () => AddClauses(builder));
        return new Problem(source, builder.Build(ground, [FamilyName], null), Evaluate)
        {
            Description = "A CNF formula about a family of sets.",
            Assumptions = [Assumption],
            IsInvarianceAssumed = true,
        };
    }

    private static bool TryParse(string word, out int number) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number);

    private void ReadClauses()
    {
        int declared = 0, found = 0;
        foreach (var (offset, words) in text.Lines().Where(line => line.Words[0][0] != 'c')
            .TakeWhile(line => line.Words[0] != "%"))
        {
            if (variableCount < 0)
            {
                if (words is not ["p", "cnf", _, _] || !TryParse(words[2], out variableCount) || !TryParse(words[3], out declared)
                    || variableCount < 0)
                    throw text.Error(offset, "Expected the DIMACS header 'p cnf VARIABLES CLAUSES'.");
                if (variableCount > Limits.Variables)
                    throw text.Error(offset, $"The formula has more than the limit of {Limits.Variables:N0} variables.");
                continue;
            }

            foreach (var word in words)
            {
                if (!TryParse(word, out var literal) || literal < -variableCount || literal > variableCount)
                    throw text.Error(
                        offset, $"Expected a literal of the {variableCount} declared variables, but found '{word}'.");
                literals.Add(literal);
                found += literal == 0 ? 1 : 0;
            }
        }

        var end = text.Text.AsSpan().TrimEnd().Length;
        if (variableCount < 0)
            throw text.Error(end, "Expected the DIMACS header 'p cnf VARIABLES CLAUSES'.");
        if (literals is [.., not 0])
            throw text.Error(end, "The last clause does not end in 0.", "The file may have been cut off.");
        if (found != declared)
            throw text.Error(
                end, $"The header declares {declared} clauses, but the file has {found}.", "The file may have been cut off.");
    }

    private (GroundSet, Dictionary<int, Subset>) ReadMap()
    {
        var map = source.Map is null ? text : new SourceText($"the map of {source.Name}", source.Map);
        var entries = source.Map is null ? Directive.InComments(text, "c") : Directive.InLines(map);
        var ground = Directive.GroundIn(entries) ?? throw map.Error(
            "A CNF needs a map from sets to its variables, with a line such as 'ground 7'.",
            "Give it with --map FILE. Each further line reads 'set VARIABLE ELEMENT…'.");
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

        foreach (var (set, entry) in lines)
        {
            foreach (var image in ground.Generators.Select(generator => generator.Apply(set))
                .Where(image => !lines.ContainsKey(image)))
                throw entry.Error(
                    $"The map has {set} but not its relabelling {image}.",
                    "If the elements fall into parts, give their sizes: 'ground 3 4'.");
        }

        return (ground, sets);
    }

    private void AddClauses(ModelBuilder builder)
    {
        var clause = new List<int>();
        foreach (var literal in literals)
        {
            if (literal != 0)
            {
                clause.Add(LiteralCode.Of(Math.Abs(literal) - 1, positive: literal > 0));
                continue;
            }

            builder.AddClause(CollectionsMarshal.AsSpan(clause));
            clause.Clear();
        }
    }

    private Evaluation Evaluate(Solution solution)
    {
        var isSatisfied = false;
        foreach (var literal in literals)
        {
            if (literal == 0 && !isSatisfied)
                return new Evaluation(false);
            isSatisfied = literal != 0 && (isSatisfied || solution.Values[Math.Abs(literal) - 1] == (literal > 0 ? 1 : 0));
        }

        return new Evaluation(solution.Values.All(value => value is 0 or 1));
    }
}
