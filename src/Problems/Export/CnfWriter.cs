using System.Runtime.InteropServices;
using Symbreak.Problems.Formats;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Export;

/// <summary>
/// Writes the rows as DIMACS clauses, always the same for the same formulation; the objective plays no part.
/// A row that is a clause stays one. The model's variable v is DIMACS variable v + 1 if it lies within 0 and 1.
/// </summary>
internal sealed class CnfWriter
{
    private const int WidestUnary = 1024;
    private const double LargestTotalizer = 2e6;

    private readonly Model model;
    private readonly Digits[] digits;
    private readonly ClauseSink clauses;
    private readonly Totalizer totalizer;
    private readonly List<int> clause = [];

    private CnfWriter(TextWriter? text, Model model)
    {
        this.model = model;
        (digits, var last) = Digits.Of(model, WidestUnary);
        clauses = new ClauseSink(text, last);
        totalizer = new Totalizer(clauses);
    }

    /// <summary>Writes a whole file. Its comments name the variables, and hold the map by which it can be read back.</summary>
    public static void Write(TextWriter text, Formulation formulation)
    {
        var model = formulation.Model;
        var counted = Encode(null, formulation);
        if (formulation.Directives is [var ground, ..])
            text.Write($"c {ground}\n");
        foreach (var comment in formulation.Scale)
            text.Write($"c {comment}\n");
        foreach (var (name, variable, spelling) in VariableNames.Of(model).Zip(model.Variables, counted.digits))
        {
            text.Write($"c {name} = {spelling.Describe("#")}\n");
            if (model.IsInFirstFamily(variable))
                text.Write($"c {Directive.Marker} set {string.Join(' ', variable.Index[0].Elements.Prepend(spelling.First))}\n");
        }

        text.Write($"p cnf {counted.clauses.Variables} {counted.clauses.Clauses}\n");
        WriteClauses(text, formulation);
    }

    /// <summary>Writes the clauses alone, and returns the number of variables.</summary>
    public static int WriteClauses(TextWriter text, Formulation formulation) => Encode(text, formulation).clauses.Variables;

    /// <summary>Reads a solver's assignment back. The caller must still check the result.</summary>
    public static Solution Decode(Model model, Func<int, bool> isTrue) =>
        new([.. Digits.Of(model, WidestUnary).Digits.Select(spelling => spelling.Value(isTrue))]);

    private static CnfWriter Encode(TextWriter? text, Formulation formulation)
    {
        var writer = new CnfWriter(text, formulation.Model);
        for (var v = 0; v < writer.digits.Length; v++)
            writer.EncodeBounds(v);
        formulation.ForEachRow(writer.EncodeRow);
        return writer;
    }

    private void EncodeBounds(int v)
    {
        var (variable, spelling) = (model.Variables[v], digits[v]);
        if (Digits.IsBoolean(variable) && variable.Lower == variable.Upper)
            clauses.Add(variable.Lower == 1 ? spelling.First : -spelling.First);
        if (!spelling.IsUnary)
            EncodeRow(new Row([v], [1], variable.Upper));
        for (var digit = 1; digit < spelling.Count && spelling.IsUnary; digit++)
            clauses.Add(-(spelling.First + digit), spelling.First + digit - 1);
    }

    private void EncodeRow(Row row)
    {
        if (TryEncodeClause(row))
            return;

        // A term with a negative coefficient counts down from its greatest value, so that all terms are non-negative.
        List<Level[]> rising = [], falling = [];
        Int128 bound = row.Bound;
        for (var i = 0; i < row.Length; i++)
        {
            var (variable, coefficient) = (model.Variables[row.Variables[i]], row.Coefficients[i]);
            bound -= (Int128)coefficient * variable.Lower;
            if (variable.Lower == variable.Upper)
                continue;
            foreach (var term in TermsOf(digits[row.Variables[i]], coefficient))
            {
                (coefficient > 0 ? rising : falling).Add(term);
                bound += coefficient > 0 ? 0 : term[^1].Value;
            }
        }

        // The terms are within the model's limit, but a goal's bound may be any number. All bounds below 0 mean the same,
        // as do all beyond the terms' total.
        RequireAtMost([.. rising, .. falling], rising.Count, (long)Int128.Clamp(bound, -1, long.MaxValue));
    }

    private void RequireAtMost(List<Level[]> terms, int firstGroup, long bound)
    {
        var all = CollectionsMarshal.AsSpan(terms);
        if (Totalizer.Total(all) <= bound)
            return;
        var split = firstGroup > 0 && firstGroup < all.Length ? firstGroup : all.Length / 2;
        if (bound < 0)
            clauses.Add();
        else if (all is [var only])
            clauses.Add(-only.First(level => level.Value > bound).Literal);
        else if (Totalizer.Cost(all, bound) <= LargestTotalizer)
            totalizer.RequireAtMost(all[..split], all[split..], bound);
        else
            Adders.RequireAtMost(clauses, terms, bound);
    }

    private static IEnumerable<Level[]> TermsOf(Digits spelling, long coefficient)
    {
        var (sign, weight) = (Math.Sign(coefficient), Math.Abs(coefficient));
        var places = Enumerable.Range(0, spelling.Count);
        var rising = sign > 0 ? places : places.Reverse();
        return spelling.IsUnary
            ? [[.. rising.Select((digit, i) => new Level(weight * (i + 1), sign * (spelling.First + digit)))]]
            : places.Select(Level[] (i) => [new Level(weight * spelling.Weight(i), sign * (spelling.First + i))]);
    }

    /// <summary>Handles a row of Booleans that only their worst assignment breaks.</summary>
    private bool TryEncodeClause(Row row)
    {
        clause.Clear();
        var excess = -(Int128)row.Bound;
        var lightest = long.MaxValue;
        for (var i = 0; i < row.Length; i++)
        {
            if (!Digits.IsBoolean(model.Variables[row.Variables[i]]))
                return false;
            excess += Math.Max(row.Coefficients[i], 0);
            lightest = Math.Min(lightest, Math.Abs(row.Coefficients[i]));
            clause.Add(-Math.Sign(row.Coefficients[i]) * (row.Variables[i] + 1));
        }

        if (excess > 0 && excess <= lightest)
            clauses.Add(CollectionsMarshal.AsSpan(clause));
        return excess <= lightest;
    }
}
