using System.Data.Common;
using System.Security.Authentication;
using Google.Protobuf;
using Npgsql;
using Symbreak.Actors.Storage.Postgres;

namespace Symbreak.Actors.Storage;

/// <summary>What the drivers' exceptions mean.</summary>
internal static class StorageFailures
{
    /// <summary>PgBouncer has one code for all its errors. Only their words tell these from a server that is away.</summary>
    private static readonly string[] PoolersRefusals =
        ["authentication failed", "no such database", "no such user", "unsupported startup parameter", "SSL required"];

    public static bool Is(Exception error) =>
        error is DbException or IOException or TimeoutException or UnauthorizedAccessException or InvalidProtocolBufferException
            or System.Net.Sockets.SocketException;

    /// <summary>A wrong password or a missing database is worth no waiting.</summary>
    public static bool MayPass(Exception error) => error switch
    {
        PostgresException { SqlState: PostgresErrorCodes.QueryCanceled or PostgresErrorCodes.IoError } => true,
        PostgresException { SqlState: PostgresErrorCodes.ProtocolViolation, MessageText: var text } =>
            !PoolersRefusals.Any(refusal => text.Contains(refusal, StringComparison.Ordinal)),
        _ => error is not (DbException { IsTransient: false } or InvalidProtocolBufferException),
    };

    /// <summary>The driver words a silent server in many ways, some with advice about settings that users do not have.</summary>
    public static string CauseOf(Exception error) => (ServerException.Within(error) ?? error) switch
    {
        NpgsqlException { InnerException: TimeoutException } => "the server does not answer",
        NpgsqlException { InnerException: AuthenticationException tls } => $"TLS failed: {CauseOf(tls)}",
        not DbException and { InnerException: { } inner } => CauseOf(inner),
        var other => other.Message.ReplaceLineEndings(" "),
    };
}
