using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Text;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Checking;

namespace Symbreak.Proofs.Format;

/// <summary>The model's block, and the rows and solutions wherever they occur.</summary>
internal static class ModelText
{
    /// <summary>Keeps the width of a variable's range within 64 bits.</summary>
    private const long BoundLimit = 1L << 62;

    public static StatedModel Read(Words words, int format)
    {
        words.Expect("ground"u8);
        var mostPoints = format == 1 ? GroundSet.MaxSize : GroundSet.MaxWideSize;
        List<int> parts = [];
        while (words.HasMore)
            parts.Add(words.Below(mostPoints - parts.Sum() + 1, "room for a part of size"));
        words.EndLine();
        var relabellings = ImmutableArray.CreateBuilder<ImmutableArray<int>>();
        for (; words.Starts("relabelling"u8); words.EndLine())
            relabellings.Add(ReadRelabelling(ref words, parts.Sum()));
        var family = words.Starts("family"u8) ? Encoding.UTF8.GetString(words.Rest()) : null;
        if (family is not null)
            words.EndLine();
        var variables = ImmutableArray.CreateBuilder<Variable>();
        while (ReadVariable(ref words, parts.Sum()) is { } variable)
            variables.Add(variable);
        var objective = ReadObjective(ref words, variables.Count);
        List<Inequality> rows = [];
        for (; !words.AtEnd; words.EndLine())
        {
            words.Expect("row"u8);
            rows.Add(ReadRow(ref words, variables.Count));
        }

        return new StatedModel([.. parts], family, variables.ToImmutable(), objective, [.. rows])
        {
            Relabellings = relabellings.ToImmutable(),
        };
    }

    /// <summary>Reads " B A V A V…".</summary>
    public static Inequality ReadRow(ref Words words, int variables)
    {
        var bound = words.Integer();
        var terms = new Term[words.Remaining / 2];
        for (var i = 0; i < terms.Length; i++)
        {
            terms[i] = new Term(Coefficient: words.Integer(), Variable: words.Below(variables, "variable"));
            if (terms[i].Coefficient == 0 || (i > 0 && terms[i].Variable <= terms[i - 1].Variable))
                throw words.Invalid("a row's variables must rise, and no coefficient may be 0");
        }

        return new Inequality(terms, bound);
    }

    public static Solution ReadSolution(ref Words words, int variables)
    {
        var values = new long[variables];
        while (words.HasMore)
        {
            var variable = words.Below(variables, "variable");
            values[variable] = values[variable] == 0
                ? words.Integer()
                : throw words.Invalid($"variable {variable} has two values");
        }

        return new Solution(ImmutableCollectionsMarshal.AsImmutableArray(values));
    }

    private static ImmutableArray<int> ReadRelabelling(ref Words words, int points)
    {
        List<int> images = [];
        while (words.HasMore && images.Count < points)
            images.Add(words.Below(points, "point"));
        return images.Distinct().Count() == points ? [.. images] : throw words.Invalid("a relabelling lists each point once");
    }

    private static Variable? ReadVariable(ref Words words, int points)
    {
        VariableKind? kind = words.Starts("member"u8) ? VariableKind.Member
            : words.Starts("number"u8) ? VariableKind.Number
            : words.Starts("auxiliary"u8) ? VariableKind.Auxiliary
            : words.Starts("level"u8) ? VariableKind.Level
            : null;
        if (kind is null)
            return null;
        var (lower, upper) = (words.Integer(), words.Integer());
        List<Subset> index = [];
        while (!words.Skip(":"u8))
            index.Add(Subset.OfMask(words.Mask(points)));
        if (lower > upper || lower <= -BoundLimit || upper >= BoundLimit)
            throw words.Invalid("a variable's bounds must be in order and below 2^62 in magnitude");
        if (kind == VariableKind.Member && (lower < 0 || upper > 1 || index.Count != 1))
            throw words.Invalid("a member variable lies within 0 and 1, and has one set as its index");
        var symbol = Encoding.UTF8.GetString(words.Rest());
        words.EndLine();
        return new Variable(kind.Value, symbol, [.. index], lower, upper);
    }

    private static Objective? ReadObjective(ref Words words, int variables)
    {
        var maximize = words.Starts("maximize"u8);
        if (!maximize && !words.Starts("minimize"u8))
            return null;
        var (terms, constant) = ReadRow(ref words, variables);
        words.EndLine();
        var objective = new Objective(
            maximize, [.. terms.Select(term => term.Variable)], [.. terms.Select(term => term.Coefficient)], constant);
        if (!words.Starts("denominator"u8))
            return objective;
        var denominator = words.Integer();
        if (denominator < 2)
            throw words.Invalid("a denominator is at least 2");
        words.EndLine();
        return objective with { Denominator = denominator };
    }
}
