using System.Text;
using Symbreak.Problems.Export;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Oracles;

internal enum LeafFormat
{
    Cnf,
    Lp,

    /// <summary>For proofs: the objective's constant would need a variable that the model does not have.</summary>
    LpWithoutConstant,
}

/// <summary>A node's problem as a file for a solver. The same problem always gives the same bytes.</summary>
internal static class NodeFiles
{
    public static void Write(string path, LeafFormat format, NodeProblem problem, CancellationToken cancellation)
    {
        using var text = TextOver(File.Create(path));
        Write(text, format, problem, cancellation);
    }

    /// <param name="claimsSymmetry">
    /// A node is not invariant, but the partitions of compiler 1 have the ground set's parts in their comments.
    /// </param>
    public static void Write(
        TextWriter text, LeafFormat format, NodeProblem problem, CancellationToken cancellation, bool claimsSymmetry = false)
    {
        var formulation = new Formulation(problem.Model)
        {
            ExtraRows = Convert(problem.Restrictions, cancellation),
            ClaimsSymmetry = claimsSymmetry,
        };
        if (format == LeafFormat.LpWithoutConstant && formulation.Objective is { } objective)
            formulation = formulation with { Objective = objective with { Constant = 0 } };
        if (format == LeafFormat.Cnf)
            CnfWriter.Write(text, formulation);
        else
            LpWriter.Write(text, formulation);
    }

    public static StreamWriter TextOver(Stream file) =>
        new(file, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), BlockReader.BufferBytes);

    public static IEnumerable<OwnedRow> Convert(IEnumerable<Inequality> rows, CancellationToken cancellation) =>
        rows.Select(row =>
    {
        cancellation.ThrowIfCancellationRequested();
        return new OwnedRow(
            Array.ConvertAll(row.Terms, term => term.Variable), Array.ConvertAll(row.Terms, term => term.Coefficient), row.Bound);
    });
}
