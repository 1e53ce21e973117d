using System.Data.Common;

namespace Symbreak.Actors.Storage.Postgres;

/// <summary>Why a server is of no use, in words for the user. The driver may wrap it in exceptions of its own.</summary>
internal sealed class ServerException(string message, bool mayPass = false) : DbException(message)
{
    public override bool IsTransient => mayPass;

    public static ServerException? Within(Exception? error) =>
        error is null ? null : error as ServerException ?? Within(error.InnerException);
}
