using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <summary>Lower ≤ Constant + Σ Terms ≤ Upper, where a side that is null is absent.</summary>
internal sealed class Constraint(string? name, int offset)
{
    public string? Name => name;

    public string Title => name is null ? "this row" : $"row '{name}'";

    public int Offset => offset;

    public List<(int Column, Fraction Coefficient)> Terms { get; set; } = [];

    public Fraction Constant { get; set; }

    public Fraction? Lower { get; set; }

    public Fraction? Upper { get; set; }

    public bool IsEquation => Lower is not null && Lower == Upper;

    /// <summary>For each side, the integer form that is at most 0 exactly when whole values meet that side.</summary>
    /// <exception cref="OverflowException">The scaled numbers pass 64 bits.</exception>
    public List<LinearForm> Forms()
    {
        var measure = Terms.Aggregate(default(Fraction), (common, term) => Fraction.CommonMeasure(common, term.Coefficient));
        measure = measure.Sign == 0 ? 1 : measure;
        var forms = new List<LinearForm>();
        if (Upper is { } upper)
            forms.Add(Form(upper, measure));
        if (Lower is { } lower)
            forms.Add(Form(lower, -measure));
        return forms;
    }

    /// <summary>Each column once, with the sum of its coefficients.</summary>
    public List<KeyValuePair<int, Fraction>> CollectTerms() =>
        [.. Terms.AggregateBy(term => term.Column, default(Fraction), (sum, term) => sum + term.Coefficient)];

    public Fraction ValueAt(Solution solution) =>
        Terms.Aggregate(Constant, (sum, term) => sum + (term.Coefficient * solution.Values[term.Column]));

    private LinearForm Form(Fraction side, Fraction divisor)
    {
        var form = new LinearForm();
        form.AddConstant((long)((Constant - side) / divisor).Ceiling);
        foreach (var (column, coefficient) in Terms)
            form.Add(column, (long)(coefficient / divisor).Numerator);
        return form;
    }
}
