namespace Symbreak.Host.CommandLine;

/// <summary>The user asked for something that cannot be done as asked. The message is shown as it is.</summary>
internal sealed class UsageException(string message) : Exception(message);
