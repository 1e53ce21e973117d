using Symbreak.Actors.Runs;
using Symbreak.Host.CommandLine;
using Symbreak.Solvers.Search;

namespace Symbreak.Host.Running;

/// <summary>The one place where settings become an engine.</summary>
internal static class Engines
{
    public const string Default = "oracle=lp";

    /// <summary>Settings that shape the tree. The run stores them, and they hold for all its hosts and resumes.</summary>
    public static readonly IReadOnlyList<Setting> OfRun = [Settings.NoSymmetry];

    /// <summary>Settings that each process chooses for itself.</summary>
    public static readonly IReadOnlyList<Setting> OfHost = [Settings.Relaxation];

    /// <summary>The text that the run stores for <see cref="OfRun"/>. Old runs' texts must keep their meaning.</summary>
    public static string Describe(Invocation invocation) => invocation.Get(Settings.NoSymmetry) ? Default + " no-symmetry" : Default;

    public static EngineFactory Factory(Invocation invocation)
    {
        var relaxation = Enum.Parse<RelaxationKind>(invocation.Get(Settings.Relaxation) ?? "auto", ignoreCase: true);
        return (problem, description, _) =>
            new SearchEngine(problem.Model, new SearchSettings(UseSymmetry: !description.Split(' ').Contains("no-symmetry"), relaxation));
    }
}
