using Symbreak.Isomorphism;
using Symbreak.Proofs.Wording;

namespace Symbreak.Host.Reports;

/// <summary>A family as SVG: a row for each element and a column for each set, in blocks that fit the page.</summary>
internal static class IncidenceGrid
{
    private const int Cell = 15, Left = 24, SetsPerBlock = 56;

    public static void Write(TextWriter page, Family family, int groundSize)
    {
        foreach (var block in Figures.InReadingOrder(family).Chunk(SetsPerBlock))
        {
            var (width, height) = (Left + (block.Length * Cell), groundSize * Cell);
            page.Write(
                $"""<svg class="grid" role="img" aria-label="incidence grid" width="{width}" viewBox="0 0 {width} {height}">""");
            for (var element = 1; element <= groundSize; element++)
                page.Write($"""<text x="{Left - 6}" y="{(element * Cell) - 4}" text-anchor="end">{element}</text>""");
            foreach (var (column, set) in block.Index())
            {
                var cells = set.Elements.Select(element => $"M0 {(element - 1) * Cell}h{Cell - 1}v{Cell - 1}H0z");
                page.Write($"""<g transform="translate({Left + (column * Cell)})"><title>{set}</title>""");
                page.Write($"""<rect width="{Cell - 1}" height="{height - 1}"/><path d="{string.Concat(cells)}"/></g>""");
            }

            page.WriteLine("</svg>");
        }
    }
}
