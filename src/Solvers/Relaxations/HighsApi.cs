using System.Runtime.InteropServices;

namespace Symbreak.Solvers.Relaxations;

/// <summary>The C interface of the HiGHS library that ships inside OR-Tools' runtime packages.</summary>
internal static partial class HighsApi
{
    public const int RowWise = 2;
    public const int Minimize = 1;
    public const int StatusInfeasible = 8;

    private const int SimplexInterrupt = 1;
    private const string Library = "highs";

    static HighsApi() => NativeLibrary.SetDllImportResolver(typeof(HighsApi).Assembly, (name, assembly, path) =>
        name == Library && !OperatingSystem.IsWindows()
            ? NativeLibrary.Load(OperatingSystem.IsMacOS() ? "libhighs.1.dylib" : "libhighs.so.1", assembly, path)
            : IntPtr.Zero);

    /// <summary>Has the simplex method look at the flag in each iteration, and give up unless it is 0.</summary>
    /// <param name="pinnedFlag">One number, which must outlive the solver.</param>
    public static unsafe void InterruptOn(nint highs, int[] pinnedFlag)
    {
        _ = SetCallback(highs, &CopyFlag, Marshal.UnsafeAddrOfPinnedArrayElement(pinnedFlag, 0));
        _ = StartCallback(highs, SimplexInterrupt);
    }

    [LibraryImport(Library, EntryPoint = "Highs_create")]
    public static partial nint Create();

    [LibraryImport(Library, EntryPoint = "Highs_destroy")]
    public static partial void Destroy(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_setStringOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetOption(nint highs, string option, string value);

    [LibraryImport(Library, EntryPoint = "Highs_setDoubleOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetOption(nint highs, string option, double value);

    [LibraryImport(Library, EntryPoint = "Highs_passLp")]
    public static partial int PassLp(
        nint highs, int columns, int rows, int nonZeros, int format, int sense, double offset, double[] costs,
        double[] columnLower, double[] columnUpper, double[] rowLower, double[] rowUpper,
        int[] starts, int[] indices, double[] values);

    [LibraryImport(Library, EntryPoint = "Highs_changeColsBoundsByRange")]
    public static partial int ChangeBounds(nint highs, int first, int last, double[] lower, double[] upper);

    [LibraryImport(Library, EntryPoint = "Highs_run")]
    public static partial int Run(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getModelStatus")]
    public static partial int GetModelStatus(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getSolution")]
    public static partial int GetSolution(
        nint highs, [Out] double[] columnValues, [Out] double[] columnDuals, [Out] double[] rowValues, [Out] double[] rowDuals);

    [LibraryImport(Library, EntryPoint = "Highs_getDualRay")]
    public static partial int GetDualRay(nint highs, out int found, [Out] double[] ray);

    [LibraryImport(Library, EntryPoint = "Highs_setCallback")]
    private static unsafe partial int SetCallback(
        nint highs, delegate* unmanaged<int, nint, nint, int*, int*, void> callback, nint data);

    [LibraryImport(Library, EntryPoint = "Highs_startCallback")]
    private static partial int StartCallback(nint highs, int kind);

    /// <param name="reply">A structure whose first field is <c>user_interrupt</c>.</param>
    [UnmanagedCallersOnly]
    private static unsafe void CopyFlag(int kind, nint message, nint progress, int* reply, int* flag)
    {
        if (kind == SimplexInterrupt)
            *reply = Volatile.Read(ref *flag);
    }
}
