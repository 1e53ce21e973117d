using System.Collections.Concurrent;
using Symbreak.Proofs.Format;
using static Symbreak.Proofs.Wording.PlainText;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// Checks the pieces of a certificate's trees side by side, each as soon as its parent is done, and sees that every
/// open leaf is continued exactly once. It holds the open leaves and a bounded window of pieces. Pieces leave the
/// window in the order read, so the error that is reported is the file's first.
/// </summary>
internal sealed class PieceChecker(Theory theory, WorkerThreads threads, CancellationToken cancellation)
{
    private const long WindowBytesPerWorker = 32 << 20;
    private const int WindowPieces = 4096;

    private readonly int workers = threads.MaximumConcurrencyLevel;
    private readonly ConcurrentStack<TreeChecker> idle = [];
    private readonly Dictionary<(string Piece, int Leaf), Task<CheckedPiece>> open = [];
    private readonly Queue<(Task<CheckedPiece> Task, int Bytes)> window = [];
    private long windowBytes;
    private volatile bool abandoned;

    public long Nodes { get; private set; }

    public long Leaves { get; private set; }

    /// <summary>Reads to the end of the file, which must hold exactly these trees.</summary>
    public void Check(BlockReader reader, IReadOnlyList<Tree> trees)
    {
        try
        {
            try
            {
                Read(reader, trees);
            }
            catch (InvalidProofException) when (!abandoned)
            {
                Drain();
                throw;
            }

            Drain();
        }
        finally
        {
            abandoned = true;
            foreach (Task task in window.Select(piece => piece.Task))
                task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }

    private void Read(BlockReader reader, IReadOnlyList<Tree> trees)
    {
        var begun = 0;
        while (reader.Read() is { } block)
        {
            cancellation.ThrowIfCancellationRequested();
            var piece = Piece.Read(block);
            if (piece.Continues is { } leaf)
            {
                if (!open.Remove(leaf, out var parent))
                    throw block.Words.Invalid($"piece {Name(leaf.Parent)} has no open leaf {leaf.Leaf} left to continue");
                Schedule(piece, trees[begun - 1], parent, leaf.Leaf);
            }
            else
            {
                ConfirmNothingIsOpen();
                if (begun == trees.Count)
                    throw block.Words.Invalid("there are more trees than the claim needs");
                Schedule(piece, trees[begun++], Task.FromResult(new CheckedPiece([Snapshot.Root], 0, 0)), 0);
            }

            while (window.Count > WindowPieces || (window.Count > workers && windowBytes > WindowBytesPerWorker * workers))
                Retire();
        }

        ConfirmNothingIsOpen();
        if (begun < trees.Count)
            throw new InvalidProofException("a tree that the claim needs is missing");
    }

    private void Schedule(Piece piece, Tree tree, Task<CheckedPiece> parent, int parentLeaf)
    {
        var (openLeaves, bytes, line) = (piece.OpenLeaves, piece.Block.Text.Length, piece.Block.Words.Line);
        var task = parent.ContinueWith(done => Check(piece, tree, Result(done).Open[parentLeaf], openLeaves), threads);
        window.Enqueue((task, bytes));
        windowBytes += bytes;
        foreach (var leaf in Enumerable.Range(0, openLeaves))
        {
            if (!open.TryAdd((piece.Name, leaf), task))
                throw new InvalidProofException($"an earlier piece named {Name(piece.Name)} still has open leaves", line);
        }
    }

    private CheckedPiece Check(Piece piece, Tree tree, Snapshot start, int openLeaves)
    {
        using var block = piece.Block;
        if (abandoned || cancellation.IsCancellationRequested)
            throw new OperationCanceledException(cancellation);
        var checker = idle.TryPop(out var waiting) ? waiting : new TreeChecker(theory, cancellation);
        var words = piece.Body;
        var result = checker.Check(ref words, tree, start);
        if (!words.AtEnd || result.Open.Count != openLeaves)
            throw words.Invalid("the piece goes on after its tree is complete");
        idle.Push(checker);
        return result;
    }

    private void Drain()
    {
        while (window.Count > 0)
            Retire();
    }

    private void Retire()
    {
        var (task, bytes) = window.Dequeue();
        windowBytes -= bytes;
        try
        {
            var piece = Result(task);
            Nodes += piece.Nodes;
            Leaves += piece.Leaves;
        }
        catch
        {
            abandoned = true;
            throw;
        }
    }

    private void ConfirmNothingIsOpen()
    {
        if (open.Keys.FirstOrDefault() is ({ } piece, var leaf))
            throw new InvalidProofException($"a child is missing: no piece continues open leaf {leaf} of piece {Name(piece)}");
    }

    private static CheckedPiece Result(Task<CheckedPiece> task) => task.GetAwaiter().GetResult();
}
