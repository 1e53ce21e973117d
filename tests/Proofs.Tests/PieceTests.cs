using static Symbreak.Proofs.Tests.Certificates;

namespace Symbreak.Proofs.Tests;

public class PieceTests
{
    private const string Root = "tree a;b 0;o;o";
    private const string Take = "piece t a 0;p 1 2 3 0;x";
    private const string Ban = "piece b a 1;u 0 102;u 0 201;p 0;x";

    [Theory]
    [InlineData(Root, Take, Ban)]
    [InlineData(Root, Ban, Take)]
    [InlineData(Root, "piece b a 1;u 0 102;o", Take, "piece c b 0;u 0 201;p 0;o", "piece d c 0;x")]
    public void A_piece_inherits_bounds_and_bans_in_any_order_after_its_parent(params string[] pieces)
    {
        var verdict = Accepted(Of(pieces));
        Assert.Equal((3, 2), (verdict.Nodes, verdict.Leaves));
    }

    [Theory]
    [InlineData("a child is missing", Root, Take)]
    [InlineData("no open leaf 0 left", Root, Take, Take, Ban)]
    [InlineData("no open leaf 2 left", Root, Take, Ban, "piece c a 2;x")]
    [InlineData("no open leaf 0 left", Take, Root, Ban)]
    [InlineData("no open leaf 0 left", Root, Take, Ban, "piece c c 0;o")]
    [InlineData("not a ban", Root, "piece b a 0;u 0 102;u 0 201;p 0;x", "piece t a 1;p 0 1 2 3;x")]
    [InlineData("still has open leaves", Root, "piece a a 0;b 1;o;o")]
    [InlineData("below an ordinary split", "tree a;g 2 1;o;p 0 1 2 3;x", "piece b a 0;" + TriangleByBranch)]
    [InlineData("more trees", Root, Take, Ban, "tree z;" + TriangleByBranch)]
    [InlineData("a child is missing", Root, Take, "tree z;" + TriangleByBranch)]
    [InlineData("tree that the claim needs is missing")]
    public void Every_open_leaf_must_be_continued_exactly_once(string cause, params string[] pieces) =>
        Refused(cause, Of(pieces));

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void More_pieces_than_the_window_holds_are_all_checked(int workers)
    {
        var chain = Enumerable.Range(1, 5000).SelectMany(i => new[] { $"piece {i} {i - 1} 0;l 0 1;o;o", $"piece x{i} {i} 1;x" });
        var text = Of(["tree 0;o", .. chain, "piece last 5000 0;k 1 0 1 2;s 1 0;x"]);
        var options = new CheckOptions { Workers = workers };
        Assert.Equal(5001, Check(text, options).Leaves);

        var forged = text.With("piece 17 16 0\nl 0 1\n", "piece 17 16 0\nl 0 0\n")
            .With("piece last 5000 0\nk", "piece last 5000 0\nq");
        Assert.Equal("piece x17 17 1", forged.Split('\n')[Check(forged, options).Line.Value - 2]);
    }

    [Fact]
    public void A_file_cut_off_at_any_byte_is_refused()
    {
        var file = Write(Triangle, new Claim(Values(1, 0, 0)), "", Root, Take, Ban);
        Assert.True(Checker.Check(new MemoryStream(file)).Certified);
        Assert.All(Enumerable.Range(0, file.Length), length =>
            Assert.Equal(VerdictStatus.Invalid, Checker.Check(new MemoryStream(file, 0, length)).Status));
        Assert.Equal(VerdictStatus.Invalid, Checker.Check(new MemoryStream([.. file, 0])).Status);
    }

    [Fact]
    public void Text_cut_off_at_any_place_or_run_on_is_refused()
    {
        var text = Of(Root, Take, Ban);
        Assert.All(Enumerable.Range(0, text.Length), length => Assert.Equal(VerdictStatus.Invalid, Check(text[..length]).Status));
        Refused("end line", text + "x\n");
    }

    [Fact]
    public void A_cancelled_check_gives_no_verdict() =>
        Assert.ThrowsAny<OperationCanceledException>(
            () => Check(Of(Root, Take, Ban), new CheckOptions { Cancellation = new CancellationToken(true) }));

    private static string Of(params string[] pieces) => Text(Triangle, new Claim(Values(1, 0, 0)), "", pieces);
}
