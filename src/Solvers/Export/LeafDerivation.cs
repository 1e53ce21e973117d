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
    private readonly ProvedBounds nodeBounds;
    private readonly List<Fact> learnt = [];
    private readonly Dictionary<int, Fact> rows = [];
    private readonly Sum sum;
    private List<(Func<Fact> Fact, long Multiplier)> summands = [];
    private ProvedBounds? boundsAtSum;

    /// <summary>The node's, or between the lines r and q those under the supposed literals.</summary>
    private ProvedBounds bounds;
    private List<(CheckerLiteral Literal, Fact Assumption)> supposed = [];

    public LeafDerivation(Header header, Inequality goal, IReadOnlyList<string> names)
    {
        theory = header.Theory;
        this.goal = goal;
        sum = new Sum(theory.Variables.Length);
        bounds = nodeBounds = new ProvedBounds([.. theory.Variables.SelectMany(IEnumerable<Fact> (variable, v) =>
        [
            Fact.Given($"upper_{names[v]}", ProvedBounds.AtMost(v, variable.Upper)),
            Fact.Given($"lower_{names[v]}", ProvedBounds.AtLeast(v, variable.Lower)),
        ])]);
    }

    public Fact? Contradiction => nodeBounds.Contradiction;

    public void StartPiece() => learnt.Clear();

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

    /// <summary>Replays a line that starts with p, k, s, r or q.</summary>
    public void Step(Words words)
    {
        switch (words.Letter())
        {
            case 'p':
                while (words.HasMore)
                    bounds.Propagate(RowOrLearnt((int)words.Natural()));
                break;
            case 'k':
                AddClique(ref words);
                break;
            case 'r':
                Suppose(ref words);
                break;
            case 'q':
                learnt.Add(NotAllSupposed());
                bounds = nodeBounds;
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

    private void Suppose(ref Words words)
    {
        bounds = nodeBounds.Copy();
        supposed = [];
        while (words.HasMore)
        {
            var literal = words.Literal(theory.Variables.Length);
            supposed.Add((literal, Fact.Assumed(ProvedBounds.Holds(literal))));
            bounds.Add(supposed[^1].Assumption);
        }
    }

    /// <summary>The learnt row, by cases on each literal: if it is false, the row is the sum of the literals' bounds.</summary>
    private Fact NotAllSupposed()
    {
        var row = Inequality.NotAll(supposed.Select(each => each.Literal));
        Fact[] ceilings = [.. supposed.Select(each => nodeBounds.Ceiling(each.Literal))];
        var contradiction = bounds.Contradiction!;
        var soFar = Fact.Sum(row, () => [(contradiction, 1)]);
        foreach (var (place, (literal, isTrue)) in supposed.Index())
        {
            var isFalse = Fact.Assumed(ProvedBounds.Holds(literal.Opposite));
            var ifFalse = Fact.Sum(row, () => ceilings.Select((ceiling, i) => (i == place ? isFalse : ceiling, 1L)));
            soFar = Fact.ByCases(ifFalse, isFalse, soFar, isTrue);
        }

        return soFar;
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

    private Fact RowOrLearnt(int number) => number > theory.RowCount ? learnt[number - theory.RowCount - 1] : Row(number);

    private Fact Row(int number) => rows.TryGetValue(number, out var fact)
        ? fact
        : rows[number] = number == 0
            ? Fact.Given("goal", goal)
            : Fact.Given($"{(number <= theory.Model.Rows.Count ? "row" : "lemma")}_{number}", theory.Row(number));
}
