using System.Net;
using System.Text;

namespace Symbreak.Host.Reports;

/// <summary>Bars of equal width, side by side, as SVG.</summary>
/// <param name="Ticks">Labels along the bottom, each at a position counted in bars.</param>
internal sealed record BarChart(
    string Across, string Up, IReadOnlyList<(double Height, string Tip)> Bars, IEnumerable<(double Position, string Label)> Ticks)
{
    private const int Left = 64, Top = 12, Width = 790, Height = 180;

    /// <summary>The least of 1, 2 or 5 times a power of ten that covers the range in five steps.</summary>
    public static double RoundStep(double range)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(range / 5)));
        return power * (range / 5 / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    public string ToSvg()
    {
        var tallest = Math.Max(1, Bars.Max(bar => bar.Height) - 0.02);
        var step = Math.Max(1, RoundStep(tallest));
        var ceiling = Math.Ceiling(tallest / step) * step;
        var barWidth = (double)Width / Bars.Count;
        double Y(double value) => Top + Height - (value / ceiling * Height);

        var svg = new StringBuilder();
        void Add(string element) => svg.Append(element);
        const int Bottom = Top + Height;
        Add($"""<svg class="chart" role="img" aria-label="{Up} by {Across}" viewBox="0 0 {Left + Width + 36} {Bottom + 44}">""");
        for (var value = 0.0; value <= ceiling; value += step)
        {
            Add($"""<path d="M{Left} {Y(value):0.#}h{Width}"/>""");
            Add($"""<text x="{Left - 6}" y="{Y(value) + 4:0.#}" text-anchor="end">{value:N0}</text>""");
        }

        foreach (var (index, (height, tip)) in Bars.Index().Where(bar => bar.Item.Height > 0))
        {
            var (x, drawn) = (Left + (index * barWidth) + 0.5, Math.Max(1, height / ceiling * Height));
            Add($"""<rect x="{x:0.#}" y="{Bottom - drawn:0.#}" width="{barWidth - 1:0.#}" height="{drawn:0.#}">""");
            Add($"<title>{WebUtility.HtmlEncode(tip)}</title></rect>");
        }

        foreach (var (position, label) in Ticks)
        {
            var x = Left + (position * barWidth);
            Add($"""<path d="M{x:0.#} {Bottom}v5"/><text x="{x:0.#}" y="{Bottom + 18}" text-anchor="middle">{label}</text>""");
        }

        Add($"""<text x="{Left + (Width / 2)}" y="{Bottom + 38}" text-anchor="middle">{Across}</text>""");
        Add($"""<text transform="translate(12 {Top + (Height / 2)}) rotate(-90)" text-anchor="middle">{Up}</text></svg>""");
        return svg.ToString();
    }
}
