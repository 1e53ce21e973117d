using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Lemmas;

/// <summary>
/// Induction with no ground set to go by. A set of variables grows from one row, always by the step that closes most rows for
/// each variable added. Where that rate drops, the set is a cluster; the natural ones, such as subspaces or the triples on
/// some points, stand out by having fewer images than the clusters before and after. Each bounds the objective's share in it.
/// </summary>
internal sealed class Clusters
{
    /// <summary>Growing keeps an index of all terms, which is not worth building for more.</summary>
    private const int MostTerms = 2_000_000;

    /// <summary>A natural cluster has at most this many images for each variable of the model.</summary>
    private const int ImagesPerVariable = 20;

    private readonly Instance whole;
    private readonly List<int>[] rowsOf;
    private readonly int[] missing;

    /// <summary>For each variable outside, the rows that lack only it.</summary>
    private readonly int[] closes;
    private readonly bool[] isInside;
    private readonly List<int> inside = [];
    private readonly List<int> touched = [];

    private Clusters(Instance whole)
    {
        this.whole = whole;
        rowsOf = [.. whole.Model.Variables.Select(_ => new List<int>())];
        closes = new int[rowsOf.Length];
        isInside = new bool[rowsOf.Length];
        missing = new int[whole.Model.Rows.Count];
        for (var r = 0; r < missing.Length; r++)
        {
            missing[r] = whole.Model.Rows[r].Length;
            foreach (var variable in whole.Model.Rows[r].Variables)
                rowsOf[variable].Add(r);
        }
    }

    public static void Prove(LemmaBook book, Instance whole, Budget budget)
    {
        if (whole.Objective is null || whole.Model.Rows.TermCount > MostTerms)
            return;
        var all = whole.Variables.Length;
        (int[] Variables, int Images) before = ([], int.MaxValue), current = before;
        foreach (var variables in new Clusters(whole).Grow().Append([]).TakeWhile(_ => !budget.ShouldYield))
        {
            // A lemma about most of the model costs as much as the problem, so it must be very natural indeed.
            var most = 2 * variables.Length > all ? all / 2 : ImagesPerVariable * all;
            var images = variables is [] ? int.MaxValue : book.Subgroups.OrbitOf(variables, most)?.Count ?? int.MaxValue;
            var isNatural = current.Images < Math.Min(before.Images, images);
            if (isNatural && Conjecture.ShareOf(whole, current.Variables) is { } sum
                && book.Subgroups.Keeping(current.Variables) is { } group
                && !book.TryProve(new Conjecture(sum, current.Variables, group), budget.Share(0.5)))
                return;
            (before, current) = (current, (variables, images));
        }
    }

    /// <summary>The clusters, each within the next, short of all that the first row is linked to.</summary>
    private IEnumerable<int[]> Grow()
    {
        var rate = 0.0;
        for (var step = FirstStep(); step.Count > 0; step = NextStep())
        {
            int[] cluster = [.. inside.Order()];
            var nextRate = (double)step.Sum(Add) / step.Count;
            if (nextRate < rate)
                yield return cluster;
            rate = nextRate;
        }
    }

    private List<int> FirstStep() =>
        MissingFrom(Enumerable.Range(0, missing.Length).Where(r => missing[r] > 0).OrderBy(r => missing[r]).FirstOrDefault(-1));

    private List<int> NextStep()
    {
        var best = closes.AsSpan().IndexOf(closes.Max());
        if (closes[best] > 0)
            return [best];
        touched.RemoveAll(r => missing[r] == 0);
        return MissingFrom(touched.Count == 0 ? -1 : touched.MinBy(r => missing[r]));
    }

    private List<int> MissingFrom(int row) =>
        row < 0 ? [] : [.. whole.Model.Rows[row].Variables.ToArray().Where(variable => !isInside[variable])];

    /// <summary>Gives the number of rows that the variable closes.</summary>
    private int Add(int variable)
    {
        var closed = 0;
        inside.Add(variable);
        isInside[variable] = true;
        closes[variable] = 0;
        foreach (var r in rowsOf[variable])
        {
            if (missing[r]-- == whole.Model.Rows[r].Length)
                touched.Add(r);
            closed += missing[r] == 0 ? 1 : 0;
            if (missing[r] == 1)
                closes[MissingFrom(r)[0]]++;
        }

        return closed;
    }
}
