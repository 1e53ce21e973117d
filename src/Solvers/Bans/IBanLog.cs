using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Bans;

/// <summary>Hears of each copy of a ban, just before its literal is made false or the node is refuted by it.</summary>
internal interface IBanLog
{
    /// <param name="word">With no inverses. It is valid only during the call.</param>
    void UseBan(int depth, List<Letter> word);
}
