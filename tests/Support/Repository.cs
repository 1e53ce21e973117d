namespace Symbreak.Tests.Support;

public static class Repository
{
    /// <summary>The folder of the solution file.</summary>
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    private static string FindRoot(DirectoryInfo folder) =>
        folder is null ? throw new DirectoryNotFoundException("The tests must run inside the repository.")
        : File.Exists(Path.Combine(folder.FullName, "Symbreak.Actors.sln")) ? folder.FullName
        : FindRoot(folder.Parent);
}
