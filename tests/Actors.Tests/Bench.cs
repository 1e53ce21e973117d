using Symbreak.Actors.Runs;
using Symbreak.Problems;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Actors.Tests;

/// <summary>A temporary folder for runs, and short ways to start them.</summary>
internal sealed class Bench : IDisposable
{
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(2);

    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("symbreak 'runs' ");

    public string Folder => PathOf("run");

    public RunSettings Settings => new(Folder) { Workers = 2, TimeLimit = Deadline };

    /// <summary>Two disjoint Sidon sets, which affine maps and their exchange keep.</summary>
    public static Problem TwoSidonSets => Problem.Parse(
        "ground 4\nfamily F\nfamily G\nforall S in F: S not in G\nno distinct A, B, C in F: A ^ B ^ C in F\n"
        + "no distinct A, B, C in G: A ^ B ^ C in G\nmaximize count(S in F) + count(S in G)");

    /// <summary>The 156 graphs on six vertices, or the 1,044 on seven.</summary>
    public static Problem Graphs(int n) => Load("hypergraphs", ("n", n), ("k", 2));

    public static Problem Load(string name, params (string Name, long Value)[] parameters) =>
        Problem.Load(name, parameters.ToDictionary(parameter => parameter.Name, parameter => parameter.Value));

    public static Task<RunResult> Start(
        Problem problem, RunKind kind, RunSettings settings, IEngine engine = null, CancellationToken stop = default) =>
        Run.StartAsync(problem, kind, "test", settings, (_, _, _) => engine ?? new ChoppedEngine(problem), stop);

    public static async Task Until(Func<bool> condition)
    {
        using var deadline = new CancellationTokenSource(Deadline);
        while (!condition())
            await Task.Delay(50, deadline.Token);
    }

    public string PathOf(string name) => Path.Combine(root.FullName, name);

    public void Dispose() => root.Delete(recursive: true);
}
