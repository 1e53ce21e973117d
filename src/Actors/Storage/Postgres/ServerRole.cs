namespace Symbreak.Actors.Storage.Postgres;

/// <summary>The values of target_session_attrs.</summary>
internal enum ServerRole
{
    Any,
    ReadWrite,
    ReadOnly,
    Primary,
    Standby,
}
