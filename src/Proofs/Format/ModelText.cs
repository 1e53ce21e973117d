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

    /// <summary>Keeps the numbers of rows and of terms within 31 bits.</summary>
    private const long MostBytes = 1L << 32;

    /// <summary>The rows are read a few at a time, so their text is never in memory as a whole.</summary>
    public static StatedModel Read(BlockReader reader, int format, CancellationToken cancellation)
    {
        StatedModel? model = null;
        (int[] variables, long[] coefficients) = ([], []);
        long bytes = 0;
        for (var goesOn = true; goesOn;)
        {
            cancellation.ThrowIfCancellationRequested();
            using var part = reader.Read(seam: "\nrow "u8) ?? throw new InvalidProofException("the file ends within its header");
            var words = part.Words;
            if ((bytes += part.Text.Length) > MostBytes)
                throw words.Invalid("the model is longer than the limit of 4 GiB");
            if (model is null)
            {
                model = ReadUpToRows(ref words, format);
                (variables, coefficients) = (new int[model.Variables.Length], new long[model.Variables.Length]);
            }

            for (; !words.AtEnd; words.EndLine())
            {
                words.Expect("row"u8);
                model.Rows.Add(ReadRow(ref words, model.Variables.Length, variables, coefficients));
            }

            goesOn = part.GoesOn;
        }

        return model!;
    }

    /// <summary>Reads " B A V A V…".</summary>
    public static Inequality ReadRow(ref Words words, int variables) =>
        Inequality.Of(ReadRow(ref words, variables, new int[words.Remaining / 2], new long[words.Remaining / 2]));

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

    private static StatedModel ReadUpToRows(ref Words words, int format)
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
        return new StatedModel([.. parts], family, variables.ToImmutable(), objective, new RowList())
        {
            Relabellings = relabellings.ToImmutable(),
        };
    }

    /// <summary>The row lies in the two arrays.</summary>
    private static Row ReadRow(scoped ref Words words, int variableCount, int[] variables, long[] coefficients)
    {
        var (bound, length) = (words.Integer(), 0);
        for (var previous = -1; words.HasMore; length++)
        {
            var coefficient = words.Integer();
            var variable = words.Below(variableCount, "variable");
            if (coefficient == 0 || variable <= previous)
                throw words.Invalid("a row's variables must rise, and no coefficient may be 0");
            variables[length] = previous = variable;
            coefficients[length] = coefficient;
        }

        return new Row(variables.AsSpan(0, length), coefficients.AsSpan(0, length), bound);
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
