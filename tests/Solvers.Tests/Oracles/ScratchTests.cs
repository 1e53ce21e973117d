using Symbreak.Solvers.Oracles;

namespace Symbreak.Solvers.Tests.Oracles;

public class ScratchTests : OracleBench
{
    private static readonly string[] Hosts = [null, "a-a:7000", "a-a:7001", "b-[::1]:7000", ".."];

    [Fact]
    public void Hosts_that_share_a_folder_clear_only_their_own_leftovers()
    {
        var leftovers = Array.ConvertAll(Hosts, Start);
        Assert.All(leftovers, folder => Assert.True(Directory.Exists(folder), folder));

        foreach (var (restarted, host) in Hosts.Index())
        {
            Start(host);
            Assert.Equal(leftovers[(restarted + 1)..], leftovers.Where(Directory.Exists));
        }
    }

    private string Start(string host) => new OracleFiles(PathOf("run"), host).NewWorkspace().Folder;
}
