using System.Diagnostics;
using Symbreak.Tests.Support;

namespace Symbreak.Host.Tests;

/// <summary>The application as it is built. Packing runs the same scripts on the archive, which has the runtime too.</summary>
public sealed class PackagingTests : IDisposable
{
    private const string Sqlite = "libe_sqlite3.so", OlderSqlite = "libe_sqlite3-glibc2.28.so";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [SkippableFact]
    public async Task Every_native_library_suits_glibc_2_28_and_one_that_does_not_is_named()
    {
        Skip.If(Programs.Find("readelf") is null, "binutils is not installed.");
        var application = CopyOfApplication();
        var verdict = (await Script("native-needs", application)).Expect(0).Output;
        Assert.Contains("suit glibc 2.28", verdict, StringComparison.Ordinal);

        File.Delete(Path.Combine(application, OlderSqlite));
        File.Delete(Path.Combine(application, "libz.so.1"));
        var faults = (await Script("native-needs", application)).Expect(1).Errors;

        Assert.Contains($"{Sqlite} needs GLIBC_2.34", faults, StringComparison.Ordinal);
        Assert.Contains("needs libz.so.1, which is not packed", faults, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task Everything_shipped_has_the_text_of_its_licence()
    {
        var application = CopyOfApplication();
        var notices = (await Script("notices", application)).Expect(0).Output;

        Assert.All(
            Directory.GetFiles(Path.Combine(Repository.Root, "packaging", "licences")),
            licence => Assert.Contains(File.ReadAllText(licence), notices, StringComparison.Ordinal));
        Assert.Empty(Directory.GetFiles(application, "*lmdb*"));

        File.WriteAllText(Path.Combine(application, "libstray.so.1"), "");
        Assert.Contains("libstray.so.1", (await Script("notices", application)).Expect(1).Errors, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task The_older_SQLite_serves_where_the_newer_cannot_be_loaded_and_without_either_the_cause_is_given()
    {
        var application = CopyOfApplication();
        File.WriteAllText(Path.Combine(application, Sqlite), "");
        Assert.Contains("Certified", (await Solve()).Expect(0).Output, StringComparison.Ordinal);

        File.Delete(Path.Combine(application, OlderSqlite));
        Directory.Delete(workspace.PathOf("run"), recursive: true);
        Assert.Matches("(?s)A native library cannot be loaded.*e_sqlite3", (await Solve()).Expect(4).Errors);

        Task<Ending> Solve() =>
            Dotnet(Path.Combine(application, "symbreak.dll"), "solve", "chvatal", "n=4", "--run", workspace.PathOf("run"));
    }

    private string CopyOfApplication()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only the packages for Linux are checked.");
        var built = new DirectoryInfo(AppContext.BaseDirectory);
        var copy = Directory.CreateDirectory(workspace.PathOf("application")).FullName;
        foreach (var file in built.GetFiles())
            file.CopyTo(Path.Combine(copy, file.Name));
        return copy;
    }

    private Task<Ending> Script(string name, string application) =>
        Dotnet("tool", "run", "pwsh", "--", "-NoProfile", "-File", $"packaging/{name}.ps1", application);

    private Task<Ending> Dotnet(params string[] arguments) => Workspace.Finish(workspace.Own(Process.Start(
        new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = Repository.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["POWERSHELL_TELEMETRY_OPTOUT"] = "1", ["POWERSHELL_UPDATECHECK"] = "Off" },
        })));
}
