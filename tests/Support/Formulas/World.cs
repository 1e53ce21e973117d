namespace Symbreak.Tests.Support.Formulas;

/// <summary>A value for every family and every <c>int</c>. A set is a mask of its elements.</summary>
internal sealed record Assignment(Dictionary<string, HashSet<ulong>> Families, Dictionary<string, long> Numbers);

/// <summary>What the names mean while a term is evaluated.</summary>
internal sealed class World(int size, IReadOnlyDictionary<string, ulong> parts, Assignment assignment)
{
    private readonly List<(string Name, ulong Value)> bound = [];

    public int Size => size;

    public ulong All => (1UL << size) - 1;

    public HashSet<ulong> Family(string name) => assignment.Families[name];

    public long Number(string name) => assignment.Numbers[name];

    public ulong Part(string name) => parts[name];

    /// <summary>The innermost value of a bound name: a set's mask, or an element's place counted from 0.</summary>
    public ulong Bound(string name)
    {
        var place = bound.Count - 1;
        while (bound[place].Name != name)
            place--;
        return bound[place].Value;
    }

    public void Bind(string name, ulong value) => bound.Add((name, value));

    public void Unbind() => bound.RemoveAt(bound.Count - 1);
}
