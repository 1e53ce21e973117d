using System.Reflection;

namespace Symbreak.Actors.Storage;

/// <summary>One start of one host.</summary>
/// <param name="Leads">It is a first host. The latest such session owns the run, and fences off all before it.</param>
/// <param name="KeyDigest">Names the cluster's key, which it does not reveal. Empty without one.</param>
/// <param name="Searched">The search has ended, so no other host is needed.</param>
internal sealed record Session(long Id, string Address, bool Leads, string Version, string KeyDigest, bool Searched)
{
    /// <summary>The address of a host that does not listen.</summary>
    public const string Local = "local";

    public static string ThisVersion { get; } =
        typeof(Session).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];
}
