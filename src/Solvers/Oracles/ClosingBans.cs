using System.Text;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Oracles;

/// <summary>
/// At a node with no extension left, the steps that show a checker that the bans exclude every set but the takes.
/// A step can only falsify the image of a ban's last set. Where the missing set of a copy is another, the proof
/// splits on that set and refutes the side that has it.
/// </summary>
internal static class ClosingBans
{
    public static (string Text, int Splits) Of(Model model, OracleNode node)
    {
        var takes = node.Node.Takes.Members.ToHashSet();
        var open = Extensions.Undecided(model).Except(node.Node.Path.Select(decision => decision.Set)).ToHashSet();
        var text = new StringBuilder();
        var splits = 0;
        foreach (var (entry, last) in node.Node.Path.Index().Where(decision => !decision.Item.Taken))
        {
            var ban = new Family(
                node.Node.Path.Take(entry).Where(decision => decision.Taken).Append(last).Select(decision => decision.Set));
            foreach (var permutation in Copies.Relabellings(model.Ground, ban).TakeWhile(_ => open.Count > 0))
            {
                if (ban.Members.Select(permutation.Apply).Where(set => !takes.Contains(set)).Take(2).ToList() is not [var missing]
                    || !open.Remove(missing))
                    continue;
                var digits = Enumerable.Range(0, model.Ground.Size).Select(point => "0123456789abcdef"[permutation[point]]);
                var step = $"u {entry} {string.Concat(digits)}\n";
                var direct = permutation.Apply(last.Set) == missing;
                text.Append(direct ? step : $"g {model.VariableOf(missing)} 1\n{step}x\n");
                splits += direct ? 0 : 1;
            }
        }

        return (text.ToString(), splits);
    }
}
