using System.Text.RegularExpressions;

namespace Symbreak.Actors.Runs;

/// <summary>What a folder's file system can be relied on for.</summary>
/// <param name="Type">As the system names it.</param>
/// <param name="IsShared">Other machines may use it too, and they share no memory with this one.</param>
/// <param name="HidesLocks">Those machines may not see a lock that this one takes.</param>
internal sealed partial record Disk(string Type, bool IsShared, bool HidesLocks)
{
    private const string MountTable = "/proc/self/mountinfo";

    private static readonly Disk Local = new("local", IsShared: false, HidesLocks: false);

    /// <summary>Beside these, nearly anything on FUSE may be.</summary>
    private static readonly string[] SharedTypes =
    [
        "nfs", "nfs4", "lustre", "gpfs", "beegfs", "ceph", "cifs", "smb3", "afs", "panfs", "wekafs", "pvfs2", "gfs2", "ocfs2",
        "9p", "virtiofs", "vboxsf", "fuse",
    ];

    /// <param name="folder">It need not exist yet.</param>
    public static Disk Of(string folder)
    {
        var path = Path.GetFullPath(folder);
        if (OperatingSystem.IsLinux())
            return File.Exists(MountTable) ? Among(WithoutLinks(path), File.ReadLines(MountTable)) : Local;
        var isShared = path.StartsWith(@"\\", StringComparison.Ordinal) || new DriveInfo(path).DriveType == DriveType.Network;
        return isShared ? new Disk("network", IsShared: true, HidesLocks: !OperatingSystem.IsWindows()) : Local;
    }

    /// <param name="path">Full, and through no link.</param>
    /// <param name="mounts">Lines of Linux's mountinfo.</param>
    public static Disk Among(string path, IEnumerable<string> mounts)
    {
        var (disk, longest) = (Local, 0);
        foreach (var line in mounts)
        {
            if (line.Split(' ') is not [_, _, _, _, var escaped, .., "-", var type, _, var options])
                continue;
            var point = Unescaped(escaped).TrimEnd('/') + "/";
            if (point.Length >= longest && (path + "/").StartsWith(point, StringComparison.Ordinal))
                (disk, longest) = (OfType(type, options.Split(',')), point.Length);
        }

        return disk;
    }

    /// <summary>On the other shared systems the reach of a lock depends on settings that no mount option shows.</summary>
    private static Disk OfType(string type, string[] options)
    {
        var isShared = SharedTypes.Contains(type.Split('.')[0]) && type != "fuse.fuse-overlayfs";
        return new Disk(type, isShared, HidesLocks: type switch
        {
            "nfs" or "nfs4" => Array.Exists(options, option => option is "nolock" or "local_lock=all" or "local_lock=flock"),
            "lustre" => !options.Contains("flock"),
            "ceph" => false,
            _ => isShared,
        });
    }

    private static string WithoutLinks(string path)
    {
        var real = "/";
        foreach (var name in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            var next = new DirectoryInfo(Path.Join(real, name));
            real = Directory.Exists(next.FullName) && next.LinkTarget is { } target
                ? WithoutLinks(Path.Combine(real, target))
                : next.FullName;
        }

        return real;
    }

    private static string Unescaped(string text) => text.Contains('\\', StringComparison.Ordinal)
        ? OctalEscape().Replace(text, escape => $"{(char)Convert.ToInt32(escape.Value[1..], fromBase: 8)}")
        : text;

    [GeneratedRegex(@"\\[0-7]{3}")]
    private static partial Regex OctalEscape();
}
