namespace Symbreak.Host.Tests;

public sealed class CanonTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task Each_family_gets_a_line()
    {
        var ending = await workspace.Run("canon --ground 5", "[[2,5],[4,5]]\r\n\n [[3,1],[3,2],[1,3]]\n[]\n");

        Assert.Equal(
            """
            {"canonical":[[1,2],[1,3]],"automorphisms":4,"classSize":30}
            {"canonical":[[1,2],[1,3]],"automorphisms":4,"classSize":30}
            {"canonical":[],"automorphisms":120,"classSize":1}

            """,
            ending.Expect(0).Output);
    }

    [Fact]
    public async Task Counts_on_many_points_are_written_in_full()
    {
        var ending = await workspace.Run("canon --ground 25,39", "[[25,64]]\n");

        var order = new Isomorphism.GroundSet(24, 38).BigGroupOrder;
        Assert.Equal($$"""{"canonical":[[1,26]],"automorphisms":{{order}},"classSize":975}""", ending.Expect(0).Output.Trim());
    }

    [Fact]
    public async Task Other_programs_forms_give_the_same_class()
    {
        const string Forms = """
            {{2,5}, {4,5}}
            [(2, 5), (4, 5)]
            [{2, 5}, {4, 5}]
            {frozenset({2, 5}), frozenset({4, 5})}
            [ [ 2, 5 ], [ 4 .. 5 ] ]
            [[1,4],[0,4]]
            """;

        var ending = (await workspace.Run("canon --ground 5", Forms)).Expect(2);

        Assert.Equal(
            Enumerable.Repeat("""{"canonical":[[1,2],[1,3]],"automorphisms":4,"classSize":30}""", 5),
            ending.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.StartsWith("standard input:6: there is no element 0", ending.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Parts_are_kept()
    {
        workspace.Write("families", "[[2,5]]");

        var form = (await workspace.Run("canon families --ground 2,3")).Expect(0).Json;

        Assert.Equal(("[[1,3]]", 6), (form["canonical"].ToJsonString(), (int)form["classSize"]));
    }

    [Theory]
    [InlineData("[[1,6]]")]
    [InlineData("[[1,2]")]
    [InlineData("[[1]] [[2]]")]
    public async Task A_bad_line_is_named_and_the_lines_before_it_are_answered(string line)
    {
        var ending = (await workspace.Run("canon --ground 5", "[[1]]\n" + line)).Expect(2);

        Assert.StartsWith("standard input:2:", ending.Errors, StringComparison.Ordinal);
        Assert.Equal(5, (int)ending.Json["classSize"]);
    }
}
