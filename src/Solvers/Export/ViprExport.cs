using Symbreak.Problems;
using Symbreak.Problems.Export;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;

namespace Symbreak.Solvers.Export;

/// <summary>
/// Turns the refuted leaves of a certificate, which must have been checked, into stand-alone VIPR certificates.
/// </summary>
internal static class ViprExport
{
    /// <summary>For each leaf <c>x</c> in the order of the file, what writes its certificate.</summary>
    public static IEnumerable<Action<TextWriter>> Leaves(Stream certificate, Problem problem, CancellationToken cancellation)
    {
        using var reader = new BlockReader(certificate);
        var header = Header.Read(reader, problem, cancellation);
        var names = VariableNames.Of(problem.Model);
        var scale = Formulation.ScaleOf(problem.Model);
        var open = new Dictionary<(string, int), History>();
        var tree = -1;
        while (reader.Read() is { } block)
        {
            var piece = Piece.Read(block);
            var start = piece.Continues is { } leaf && open.Remove(leaf, out var history)
                ? new History(history, history.Side, []) { StartsPiece = true }
                : new History(null, null, []);
            tree += piece.Continues is null ? 1 : 0;
            var (goal, lists) = header.Trees[tree];
            var refuted = Walk(piece, start, header.Theory, header.GroupOf(lists), open);
            block.Dispose();
            foreach (var end in refuted)
                yield return text => Write(text, end, new LeafDerivation(header, goal, names), names, scale);
        }
    }

    /// <summary>Gives the histories of the piece's refuted leaves, and files those of its open ones.</summary>
    private static List<History> Walk(
        Piece piece, History here, Theory theory, CheckerGroup group, Dictionary<(string, int), History> open)
    {
        List<History> refuted = [];
        Stack<History> secondChildren = [];
        var openLeaves = 0;
        var copies = new BanCopies(theory, group);
        foreach (var range in piece.Block.Text[..^1].Split((byte)'\n'))
        {
            var line = piece.Block.Text[range.Start..(range.End.Value + 1)];
            if (range.Start.Value == 0)
                continue;
            var words = new Words(line, 0);
            var letter = words.Letter();
            if (letter == 'n')
            {
                copies.Names.Define(ref words);
            }
            else if (letter is 'u' or 'c')
            {
                var copy = copies.Read(letter, ref words, Side.PathTo(here.Side), out _);
                here = new History(here, here.Side, line.ToArray()) { Copy = [.. copy] };
            }
            else if (letter is 'p' or 'k' or 's' or 'r' or 'q')
            {
                here = new History(here, here.Side, line.ToArray());
            }
            else if (letter is 'b' or 'l' or 'g')
            {
                var (first, second) = Side.ReadFork(letter, ref words, theory, group, here.Side);
                secondChildren.Push(new History(here, second, []));
                here = new History(here, first, []);
            }
            else
            {
                if (letter == 'x')
                    refuted.Add(here);
                else if (letter == 'o')
                    open.Add((piece.Name, openLeaves++), here);
                secondChildren.TryPop(out here!);
            }
        }

        return refuted;
    }

    private static void Write(TextWriter text, History end, LeafDerivation derivation, string[] names, string[] scale)
    {
        Stack<History> fromRoot = [];
        for (var entry = end; entry.Before is not null; entry = entry.Before)
            fromRoot.Push(entry);
        foreach (var entry in fromRoot.TakeWhile(_ => derivation.Contradiction is null))
        {
            if (entry.StartsPiece)
                derivation.StartPiece();
            else if (entry.Step.Length == 0)
                derivation.Enter(entry.Side!);
            else if (entry.Copy is { } copy)
                derivation.UseBan(entry.Step, copy);
            else
                derivation.Step(new Words(entry.Step, 0));
        }

        var path = Side.PathTo(end.Side).Select(side => $"{side.Depth}: " + (side.Kind == SideKind.Split
            ? $"split on {names[side.Variable]}"
            : $"{(side.Kind == SideKind.Take ? "take" : "ban")} {names[side.Variable]} = {(side.Literal.Negated ? 0 : 1)}"));
        string[] comments = [.. scale, "A leaf of a Symbreak certificate. Its path:", .. path];
        ViprWriter.Write(text, comments, names, derivation.Contradiction!);
    }

    /// <summary>
    /// The lines from the root to some place in the tree. Each entry is a step, the start of a piece, or else the entering of its
    /// side.
    /// </summary>
    private sealed class History(History? before, Side? side, byte[] step)
    {
        public History? Before => before;

        public Side? Side => side;

        public byte[] Step => step;

        public bool StartsPiece { get; init; }

        /// <summary>For a step that uses a ban, the copy that it cites.</summary>
        public CheckerLiteral[]? Copy { get; init; }
    }
}
