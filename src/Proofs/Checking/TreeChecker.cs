using System.Runtime.CompilerServices;
using Symbreak.Proofs.Format;
using Symbreak.Proofs.Oracles;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// Reads one tree in preorder. A node stands for the solutions that meet the goal, make a copy of its takes true and
/// make no copy of a ban true. That set is closed under the group, so it is empty once none of its members makes the
/// takes themselves true, and the bounds hold for each member that does. Splits divide those members further.
/// An instance serves one thread at a time, and is not used again after it has thrown.
/// </summary>
internal sealed class TreeChecker
{
    private readonly Theory theory;
    private readonly CancellationToken cancellation;
    private readonly Bounds bounds;
    private readonly Steps steps;
    private readonly ListedSolutions solutions;
    private readonly Stack<(Side Side, int Mark, int Learnt)> secondChildren = [];
    private List<Side> path = [];

    public TreeChecker(Theory theory, CancellationToken cancellation)
    {
        this.theory = theory;
        this.cancellation = cancellation;
        bounds = new Bounds(theory.Variables);
        steps = new Steps(theory, bounds);
        solutions = new ListedSolutions(theory, bounds);
    }

    private Side? Here => path.Count > 0 ? path[^1] : null;

    /// <summary>Checks the tree that starts at the cursor, and leaves the cursor after it.</summary>
    public CheckedPiece Check(ref Words words, Tree tree, Snapshot start)
    {
        start.Load(bounds);
        steps.Learnt.Clear();
        path = Side.PathTo(start.Side);
        try
        {
            return CheckNodes(ref words, tree);
        }
        catch (OverflowException)
        {
            throw words.Invalid("a number overflows 64 bits");
        }
        catch (InvalidProofException invalid) when (invalid.Line is null)
        {
            throw words.Invalid(invalid.Message);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CheckedPiece CheckNodes(ref Words words, Tree tree)
    {
        List<Snapshot> open = [];
        var copies = new BanCopies(theory, tree.Group);
        for (long forks = 0; ;)
        {
            cancellation.ThrowIfCancellationRequested();
            var letter = CheckSteps(ref words, tree, copies);
            if (letter == 'r' && tree.Group.HasWords)
            {
                Learn(ref words, tree, copies);
                continue;
            }

            if (letter is 'b' or 'l' or 'g')
            {
                var (first, second) = Side.ReadFork(letter, ref words, theory, tree.Group, Here);
                words.EndLine();
                forks++;
                secondChildren.Push((second, bounds.Mark, steps.Learnt.Count));
                Enter(first);
                continue;
            }

            if (letter == 'o' && tree.OnOracleLeaf is not null)
                open.Add(Snapshot.Of(Here, bounds, theory));
            else
                CheckLeaf(letter, ref words, tree);
            words.EndLine();
            if (!secondChildren.TryPop(out var next))
                return new CheckedPiece(open, (2 * forks) + 1 - open.Count, forks + 1 - open.Count);
            bounds.Restore(next.Mark);
            steps.Learnt.RemoveRange(next.Learnt, steps.Learnt.Count - next.Learnt);
            path.RemoveRange(next.Side.Depth, path.Count - next.Side.Depth);
            Enter(next.Side);
        }
    }

    /// <summary>Gives the letter of the first line that is not a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private char CheckSteps(ref Words words, Tree tree, BanCopies copies)
    {
        for (var previous = ' '; ;)
        {
            var letter = words.Letter();
            if (previous == 'k' && letter is not ('k' or 's'))
                throw words.Invalid("only 'k' or 's' may follow 'k'");
            switch (letter)
            {
                case 'p': steps.Propagate(ref words, tree.Goal); break;
                case 'u' or 'c': steps.UseBan(letter, ref words, path, copies); break;
                case 'n': copies.Names.Define(ref words); break;
                case 'k': steps.AddClique(ref words); break;
                case 's': steps.PropagateSum(ref words, tree.Goal); break;
                default: return letter;
            }

            words.EndLine();
            previous = letter;
        }
    }

    /// <summary>
    /// If the steps refute the supposed literals, no member that the node's bounds hold for makes them all true.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(ref Words words, Tree tree, BanCopies copies)
    {
        var mark = bounds.Mark;
        var row = steps.Suppose(ref words);
        words.EndLine();
        if (CheckSteps(ref words, tree, copies) != 'q')
            throw words.Invalid("expected a step, or 'q' to end the supposition");
        if (!bounds.Refuted)
            throw words.Invalid("the supposed literals are not refuted");
        words.EndLine();
        bounds.Restore(mark);
        steps.Learnt.Add(row);
    }

    private void Enter(Side side)
    {
        path.Add(side);
        bounds.Impose(side.Limit);
    }

    private void CheckLeaf(char letter, ref Words words, Tree tree)
    {
        switch (letter)
        {
            case 'x' when bounds.Refuted:
                break;
            case 'x':
                throw words.Invalid("the leaf is not refuted");
            case 'f' when tree.OnSolution is { } onSolution:
                onSolution(solutions.Check(ref words, tree.Goal));
                break;
            case 'w' or 'v' or 'd' or 'e' when tree.OnOracleLeaf is { } judge:
                judge(OracleLeaf.Read(letter, ref words, theory, tree.Group, Here, tree.Goal));
                break;
            case 'f' or 'o' or 'w' or 'v' or 'd' or 'e':
                throw words.Invalid($"this tree may not have a leaf '{letter}'");
            default:
                throw words.Invalid("expected a step, a fork or a leaf");
        }
    }
}
