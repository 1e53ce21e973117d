using System.Collections.Concurrent;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// Checks the pieces of a certificate's trees side by side, each as soon as its parent is done, and sees that every
/// open leaf is continued exactly once. It holds the open leaves and a bounded window of pieces. Pieces leave the
/// window in the order read, so the error that is reported is the file's first.
/// </summary>
internal sealed class PieceChecker(Theory theory, int workers, CancellationToken cancellation)
{
    private const long WindowBytesPerWorker = 32 << 20;
    private const int WindowPieces = 4096;

    private readonly TaskScheduler scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, workers).ConcurrentScheduler;
    private readonly ConcurrentStack<TreeChecker> idle = [];
    private readonly Dictionary<(string Piece, int Leaf), Task<Snapshot>> open = [];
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
            Task.WhenAll(window.Select(Task (piece) => piece.Task)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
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
                if (!open.Remove(leaf, out var start))
                    throw block.Words.Invalid($"piece {leaf.Parent} has no open leaf {leaf.Leaf} left to continue");
                Schedule(piece, trees[begun - 1], start);
            }
            else
            {
                ConfirmNothingIsOpen();
                if (begun == trees.Count)
                    throw block.Words.Invalid("there are more trees than the claim needs");
                Schedule(piece, trees[begun++], Task.FromResult(Snapshot.Root));
            }

            while (window.Count > WindowPieces || (window.Count > workers && windowBytes > WindowBytesPerWorker * workers))
                Retire();
        }

        ConfirmNothingIsOpen();
        if (begun < trees.Count)
            throw new InvalidProofException("a tree that the claim needs is missing");
    }

    private void Schedule(Piece piece, Tree tree, Task<Snapshot> start)
    {
        var (openLeaves, bytes, line) = (piece.OpenLeaves, piece.Block.Text.Length, piece.Block.Words.Line);
        var task = start.ContinueWith(ready => Check(piece, tree, Result(ready), openLeaves), scheduler);
        window.Enqueue((task, bytes));
        windowBytes += bytes;
        foreach (var leaf in Enumerable.Range(0, openLeaves))
        {
            var snapshot = task.ContinueWith(
                done => Result(done).Open[leaf], CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
            if (!open.TryAdd((piece.Name, leaf), snapshot))
                throw new InvalidProofException($"an earlier piece named {piece.Name} still has open leaves", line);
        }
    }

    private CheckedPiece Check(Piece piece, Tree tree, Snapshot start, int openLeaves)
    {
        using var block = piece.Block;
        if (abandoned || cancellation.IsCancellationRequested)
            throw new OperationCanceledException(cancellation);
        var checker = idle.TryPop(out var waiting) ? waiting : new TreeChecker(theory);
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
            throw new InvalidProofException($"a child is missing: no piece continues open leaf {leaf} of piece {piece}");
    }

    private static T Result<T>(Task<T> task) => task.GetAwaiter().GetResult();
}
