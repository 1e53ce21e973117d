using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Symbreak.Host;

/// <summary>
/// Current builds of SQLite need glibc 2.34. The last one for 2.28 lacks their fixes, so it is loaded only where they cannot be.
/// </summary>
internal static class SqliteFallback
{
    private const string Library = "e_sqlite3";
    private const string OlderBuild = "libe_sqlite3-glibc2.28.so";

    public static void Register() => AssemblyLoadContext.Default.ResolvingUnmanagedDll += (_, name) =>
        name == Library && NativeLibrary.TryLoad(Path.Combine(AppContext.BaseDirectory, OlderBuild), out var handle) ? handle : 0;
}
