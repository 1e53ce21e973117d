using System.Text;
using Symbreak.Proofs;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;

namespace Symbreak.Solvers.Export;

/// <summary>
/// Replays the path of one leaf of a checked certificate, with a reason for every bound. All that it takes as given are
/// rows of the leaf's own problem: the model's, the lemmas', the goal, the takes and splits, and copies of the bans.
/// </summary>
internal sealed class LeafDerivation
{
    private readonly Theory theory;
    private readonly Inequality goal;
    private readonly ProvedBounds bounds;
    private readonly Dictionary<int, Fact> rows = [];
    private readonly Sum sum;
    private List<(Func<Fact> Fact, long Multiplier)> summands = [];
    private ProvedBounds? boundsAtSum;

    public LeafDerivation(Header header, Inequality goal, IReadOnlyList<string> names)
    {
        theory = header.Theory;
        this.goal = goal;
        sum = new Sum(theory.Variables.Length);
        bounds = new ProvedBounds([.. theory.Variables.SelectMany(IEnumerable<Fact> (variable, v) =>
        [
            Fact.Given($"upper_{names[v]}", ProvedBounds.AtMost(v, variable.Upper)),
            Fact.Given($"lower_{names[v]}", ProvedBounds.AtLeast(v, variable.Lower)),
        ])]);
    }

    public Fact? Contradiction => bounds.Contradiction;

    public void Enter(Side side)
    {
        if (side.Kind == SideKind.Ban)
            UseBan($"ban_{side.Depth}", [.. side.Chain()]);
        else
            bounds.Add(Fact.Given($"{(side.Kind == SideKind.Take ? "take" : "split")}_{side.Depth}", side.Row));
    }

    /// <summary>Replays a line that starts with u or c. The copy is named after the rest of the line.</summary>
    public void UseBan(byte[] line, CheckerLiteral[] copy) =>
        UseBan($"ban{Encoding.UTF8.GetString(line.AsSpan(1..^1)).Replace(' ', '_')}", copy);

    /// <summary>Replays a line that starts with p, k or s.</summary>
    public void Step(Words words)
    {
        switch (words.Letter())
        {
            case 'p':
                while (words.HasMore)
                    bounds.Propagate(Row((int)words.Natural()));
                break;
            case 'k':
                AddClique(ref words);
                break;
            default:
                PropagateSum(ref words);
                break;
        }
    }

    private void UseBan(string name, CheckerLiteral[] copy)
    {
        if (!bounds.IsFalse(copy[0]))
            bounds.Propagate(Fact.Given(name, Inequality.NotAll(copy.Distinct())));
    }

    private void AddClique(ref Words words)
    {
        var multiplier = words.Natural();
        List<CheckerLiteral> literals = [];
        while (words.HasMore)
            literals.Add(words.Literal(theory.Variables.Length));
        sum.AddAtMostOne(multiplier, [.. literals]);
        var then = boundsAtSum ??= bounds.Copy();
        summands.Add((() => AtMostOne(literals, then), multiplier));
    }

    private void PropagateSum(ref Words words)
    {
        for (var number = 0; words.HasMore;)
        {
            var multiplier = words.Natural();
            var row = Row(number += (int)words.Natural());
            sum.Add(multiplier, row.Row);
            summands.Add((() => row, multiplier));
        }

        var parts = summands;
        (summands, boundsAtSum) = ([], null);
        var total = new Inequality(sum.Take(out var bound).ToArray(), bound);
        bounds.Propagate(Fact.Sum(total, () => parts.Select(part => (part.Fact(), part.Multiplier))));
    }

    /// <summary>
    /// A clique's row, by induction on its literals. If the next is false it adds nothing to the row so far, and if it is
    /// true it makes all the earlier ones false.
    /// </summary>
    private Fact AtMostOne(List<CheckerLiteral> literals, ProvedBounds then)
    {
        var soFar = Fact.Sum(new Inequality([], 1), () => []);
        foreach (var (count, literal) in literals.Index())
        {
            var (earlier, before) = (literals.Take(count), soFar);
            var terms = Inequality.NotAll(literals.Take(count + 1)).Terms;
            var row = new Inequality(terms, 1 - terms.Count(term => term.Coefficient < 0));
            if (count == 0 || then.IsFalse(literal))
            {
                soFar = Fact.Sum(row, () => [(then.Ceiling(literal), 1), (before, Math.Min(count, 1))]);
                continue;
            }

            var (isTrue, isFalse) =
                (Fact.Assumed(ProvedBounds.Holds(literal)), Fact.Assumed(ProvedBounds.Holds(literal.Opposite)));
            var ifTrue = Fact.Sum(row, () => earlier.Select(other => Excluded(other, literal, isTrue, then))
                .Append(then.Ceiling(literal)).Select(fact => (fact, 1L)));
            soFar = Fact.ByCases(Fact.Sum(row, () => [(before, 1), (isFalse, 1)]), isFalse, ifTrue, isTrue);
        }

        return soFar;
    }

    private Fact Excluded(CheckerLiteral other, CheckerLiteral assumed, Fact assumption, ProvedBounds then) => then.IsFalse(other)
        ? then.Ceiling(other)
        : theory.RowsAgainst(other).Where(row => theory.RowsAgainst(assumed).BinarySearch(row) >= 0)
            .Concat(Enumerable.Range(1, theory.RowCount))
            .Select(row => then.Excludes(theory.Row(row), () => Row(row), assumption, other)).OfType<Fact>().First();

    private Fact Row(int number) => rows.TryGetValue(number, out var fact)
        ? fact
        : rows[number] = number == 0
            ? Fact.Given("goal", goal)
            : Fact.Given($"{(number <= theory.Model.Rows.Count ? "row" : "lemma")}_{number}", theory.Row(number));
}
