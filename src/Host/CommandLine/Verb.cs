using System.CommandLine;

namespace Symbreak.Host.CommandLine;

/// <summary>One command of the executable. <c>Program.cs</c> lists them.</summary>
internal abstract class Verb(string name, string summary)
{
    public string Name => name;

    public string Summary => summary;

    /// <summary>Command lines, without the executable's name.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    public virtual IReadOnlyList<Argument> Arguments => [];

    /// <summary>Besides <see cref="Settings.Common"/>.</summary>
    public virtual IReadOnlyList<Setting> Accepts => [];

    /// <summary>Bad input and failures are thrown, and <see cref="Failures"/> gives them their words and exit codes.</summary>
    public abstract Task<ExitCode> Run(Invocation invocation);
}
