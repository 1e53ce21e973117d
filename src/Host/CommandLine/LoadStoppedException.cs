using Symbreak.Problems;

namespace Symbreak.Host.CommandLine;

/// <summary>A signal or the time limit came before the problem had a model, and so before its run was touched.</summary>
internal sealed class LoadStoppedException(ProblemSource? problem)
    : Exception($"{Deadline.Reason} The problem was still being read and grounded, which every start does afresh.")
{
    /// <summary>Null if not even its text had been read.</summary>
    public ProblemSource? Problem => problem;
}
