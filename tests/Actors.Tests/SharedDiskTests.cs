using System.Net;
using Symbreak.Actors.Runs;
using Symbreak.Problems;
using Symbreak.Solvers.Search;
using Symbreak.Tests.Support;

namespace Symbreak.Actors.Tests;

/// <summary>Folders that are told which disk they are on. tests/shared-disk.sh mounts one.</summary>
public sealed class SharedDiskTests : IDisposable
{
    private const int NotImplemented = 38;

    private static readonly Disk LocalLocks = new("lustre", IsShared: true, HidesLocks: true);

    private static readonly string[] Mounts =
    [
        "30 27 0:30 / /home rw,relatime shared:5 - nfs4 server:/home rw,vers=4.2,local_lock=none",
        "27 1 254:0 / / rw,relatime - ext4 /dev/vda rw",
        "31 30 0:31 / /home/ada/fast rw - xfs /dev/vdb rw",
        @"32 27 0:32 / /old\040disk rw shared:7 master:2 - nfs server:/old rw,vers=3,nolock,local_lock=all",
        "33 27 0:33 / /scratch rw - autofs systemd-1 rw",
        "34 33 0:34 / /scratch rw - lustre server@tcp:/scratch rw,flock,lazystatfs",
        "35 27 0:35 / /work rw - lustre server@tcp:/work rw,localflock",
        "36 27 0:36 / /remote rw - fuse.sshfs ada@server: rw,user_id=1000",
        "37 27 0:37 / /project rw - gpfs project rw",
    ];

    private readonly Bench bench = new();

    private string Owner => OwnerFile.PathIn(bench.Folder);

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("/homework/run", "ext4", false, false)]
    [InlineData("/home", "nfs4", true, false)]
    [InlineData("/home/ada/fast/run", "xfs", false, false)]
    [InlineData("/old disk/run", "nfs", true, true)]
    [InlineData("/scratch/run", "lustre", true, false)]
    [InlineData("/work/run", "lustre", true, true)]
    [InlineData("/remote/run", "fuse.sshfs", true, true)]
    [InlineData("/project/run", "gpfs", true, true)]
    public void The_innermost_mount_tells_the_disk(string path, string type, bool isShared, bool hidesLocks) =>
        Assert.Equal(new Disk(type, isShared, hidesLocks), Disk.Among(path, Mounts));

    [SkippableFact]
    public void A_link_leads_to_its_targets_disk()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux has a table of mounts.");
        Directory.CreateSymbolicLink(bench.PathOf("far"), "/proc");
        Directory.CreateSymbolicLink(bench.PathOf("near"), "far");

        Assert.Equal("proc", Disk.Of(bench.PathOf("near/not yet")).Type);
    }

    [Fact]
    public void A_lock_that_fails_refuses_the_run_unless_a_database_guards_it()
    {
        var folder = new RunFolder(bench.Folder) { LockCall = (_, _) => NotImplemented };

        Assert.Contains("--journal", Assert.Throws<RunRefusedException>(() => folder.Lock()).Message, StringComparison.Ordinal);
        using var leased = folder.Lock(isLeased: true);
        Assert.NotNull(leased.Fault);
    }

    [Fact]
    public void Where_locks_are_local_a_file_names_the_owner_and_only_its_machine_takes_over()
    {
        var folder = new RunFolder(bench.Folder) { Disk = LocalLocks };
        using (folder.Lock())
            Assert.Equal(Dns.GetHostName(), File.ReadAllText(Owner).Trim());
        Assert.False(File.Exists(Owner));

        File.WriteAllText(Owner, "elsewhere\n");
        Assert.True(folder.IsLocked());
        Assert.Matches("on elsewhere .* delete .*owner", Assert.Throws<RunRefusedException>(() => folder.Lock()).Message);
        folder.Lock(isLeased: true).Dispose();
        Assert.Equal("elsewhere\n", File.ReadAllText(Owner));

        File.WriteAllText(Owner, Dns.GetHostName());
        Assert.False(folder.IsLocked());
        folder.Lock().Dispose();
        Assert.False(File.Exists(Owner));
    }

    [SkippableFact]
    public async Task A_stopped_run_of_format_1_carries_on_without_shared_memory()
    {
        Skip.If(OperatingSystem.IsWindows(), "SQLite has no such mode there.");
        var folder = new RunFolder(Directory.CreateDirectory(bench.Folder).FullName) { Disk = LocalLocks };
        foreach (var file in Directory.GetFiles(Path.Combine(Repository.Root, "tests/Actors.Tests/Samples/format-1/stopped")))
            File.Copy(file, folder.PathOf(Path.GetFileName(file)));
        var problem = Problem.Compile(folder.ReadDefinition().Problem);
        var engine = new SearchEngine(problem.Model, new SearchSettings());
        RunResult result;

        using (folder.Lock())
        using (var run = OpenRun.Open(folder, folder.ReadDefinition(), bench.Settings, default))
        using (var stop = new RunStop(bench.Settings, default))
        {
            result = await new FirstHost(new Leadership(run, problem, engine, bench.Settings, Listener: null, stop)).RunAsync();
            Assert.Equal(2, Directory.GetFiles(bench.Folder, "*-wal").Length);
            Assert.Empty(Directory.GetFiles(bench.Folder, "*-shm"));
        }

        Assert.Equal((23, 4, true), (result.Value, result.Classes, result.Certified));
        Assert.Equal(result.Nodes, Run.ReadNodes(bench.Folder).Sum(node => node.Nodes));
    }
}
