using Symbreak.Problems.Export;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Oracles;

/// <summary>
/// A whole partition as one iCNF file, for cube-and-conquer solvers. A cube can only fix variables, so the clauses of
/// each ban are written once, behind a new variable that switches them on, and the cubes below that ban set it.
/// </summary>
internal static class IncrementalCnf
{
    /// <param name="leaves">At least one. They share their model and goal.</param>
    public static void Write(TextWriter text, IReadOnlyList<NodeProblem> leaves, CancellationToken cancellation)
    {
        var model = leaves[0].Model;
        text.Write("p inccnf\n");
        var variables = CnfWriter.WriteClauses(
            text, new Formulation(model) { ExtraRows = NodeFiles.Convert(leaves[0].GoalRows, cancellation) });
        var switches = new Dictionary<string, int>();
        List<List<int>> cubes = [];
        foreach (var leaf in leaves)
        {
            List<int> cube = [.. leaf.Path.Where(side => side.Kind != SideKind.Ban).Select(Fixing)];
            foreach (var ban in leaf.Bans)
            {
                var name = string.Join(' ', ban.Chain());
                cube.Add(switches.TryGetValue(name, out var known) ? known : switches[name] = Guard(leaf.BanRows(ban)));
            }

            if (leaf.Preferred is not null)
                cube.Add(Guard(leaf.SymmetryRows));
            cubes.Add(cube);
        }

        foreach (var cube in cubes)
            text.Write(FormattableString.Invariant(
                $"a {string.Concat(cube.Select(literal => FormattableString.Invariant($"{literal} ")))}0\n"));

        int Guard(IEnumerable<Inequality> clauses)
        {
            var sink = new ClauseSink(text, 0);
            variables++;
            foreach (var clause in NodeFiles.Convert(clauses, cancellation))
                sink.Add(
                    [-variables, .. clause.Variables.Zip(clause.Coefficients, (variable, sign) => (int)-sign * (variable + 1))]);
            return variables;
        }

        int Fixing(Side side) => (model.Variables[side.Variable], side.Limit) switch
        {
            ({ Lower: >= 0, Upper: <= 1 }, { IsLower: true, Value: 1 }) => side.Variable + 1,
            ({ Lower: >= 0, Upper: <= 1 }, { IsLower: false, Value: 0 }) => -(side.Variable + 1),
            _ => throw new InvalidProofException("a leaf is below a split that no cube can express"),
        };
    }
}
