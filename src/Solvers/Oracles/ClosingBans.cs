using System.Text;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Proofs.Checking;
using Symbreak.Solvers.Bans;
using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Oracles;

/// <summary>
/// At a node with no extension left, the steps that show a checker that the bans exclude every set but the takes.
/// A step can only falsify the image of a ban's last set. Where the missing set of a copy is another, the proof
/// splits on that set and refutes the side that has it.
/// </summary>
internal static class ClosingBans
{
    public static (string Text, int Splits) Of(OracleTree tree, OracleNode node)
    {
        var model = tree.Model;
        Choice[] path = [.. node.Node.Path.Select(decision => Choice.Of(decision, model))];
        var takes = path.Where(choice => choice.Taken).Select(choice => choice.Literal.Variable).ToHashSet();
        var open = Extensions.Undecided(model).Select(model.VariableOf).Except(path.Select(choice => choice.Literal.Variable))
            .ToHashSet();
        var text = new StringBuilder();
        var splits = 0;
        foreach (var ban in Side.PathTo(node.Side).Where(side => side.Kind == SideKind.Ban && open.Count > 0))
        {
            var copies = tree.Copies.StreamsFamilies ? ByRelabellings(tree, ban) : ByWords(tree, ban);
            foreach (var copy in copies.TakeWhile(_ => open.Count > 0))
            {
                if (copy.Variables.Where(v => !takes.Contains(v)).Take(2).ToList() is not [var missing] || !open.Remove(missing))
                    continue;
                var (step, last) = copy.Cite();
                text.Append(last == missing ? step : $"g {missing} 1\n{step}x\n");
                splits += last == missing ? 0 : 1;
            }
        }

        return (text.ToString(), splits);
    }

    private static IEnumerable<Copy> ByRelabellings(OracleTree tree, Side ban)
    {
        var model = tree.Model;
        Subset[] sets = [.. ban.Chain().Select(literal => model.Variables[literal.Variable].Index[0])];
        return Copies.Relabellings(model.Ground, new Family(sets)).Select(permutation => new Copy(
            sets.Select(set => model.VariableOf(permutation.Apply(set))),
            () =>
            {
                var digits = Enumerable.Range(0, model.Ground.Size).Select(point => "0123456789abcdef"[permutation[point]]);
                return ($"u {ban.Depth} {string.Concat(digits)}\n", model.VariableOf(permutation.Apply(sets[0])));
            }));
    }

    private static IEnumerable<Copy> ByWords(OracleTree tree, Side ban)
    {
        List<Symmetry> generators = [.. tree.Group.Generators];
        int[] codes = [.. ban.Chain().Select(literal => literal.Code)];
        var orbit = new Lazy<SetOrbit>(() => SetOrbit.Of(codes, Group.Trivial, generators, (int)NodeProblem.MaxCopies)!);
        return tree.Copies.Of(ban.Chain()).Select(copy => new Copy(
            copy.Select(literal => literal.Variable),
            () =>
            {
                var word = orbit.Value.WayBack([.. copy.Select(literal => literal.Code)])
                    .ConvertAll(back => new Letter(back.Symmetry));
                word.Reverse();
                var names = string.Concat(word.Select(letter => $" {generators.IndexOf(letter.Symmetry)}"));
                return ($"c {ban.Depth}{names}\n", new Literal(Letter.Apply(word, codes[0])).Variable);
            }));
    }

    /// <param name="Cite">Gives the step that uses this copy, and the variable of the image of the ban's last set.</param>
    private sealed record Copy(IEnumerable<int> Variables, Func<(string Step, int Last)> Cite);
}
