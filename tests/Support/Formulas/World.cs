namespace Symbreak.Tests.Support.Formulas;

/// <summary>A value for every family and every <c>int</c>. A set is a mask of its elements.</summary>
internal sealed record Assignment(Dictionary<string, HashSet<ulong>> Families, Dictionary<string, long> Numbers);

/// <summary>What is the same under every assignment.</summary>
internal sealed class Constants
{
    public int Size { get; set; }

    /// <summary>The parts and the fixed sets.</summary>
    public Dictionary<string, ulong> Sets { get; } = [];

    public Dictionary<string, HashSet<ulong>> FixedFamilies { get; } = [];

    /// <summary>The sets that each unknown family may hold.</summary>
    public Dictionary<string, List<ulong>> Candidates { get; } = [];
}

/// <summary>What the names mean while a term is evaluated. Of two meanings of a name, the one given last counts.</summary>
internal sealed class World(Constants constants, Assignment assignment)
{
    private readonly List<(string Name, ulong Mask, Ratio? Number, HashSet<ulong> Family)> bound = [];

    public int Size => constants.Size;

    public ulong All => (1UL << Size) - 1;

    public static string Indexed(string name, long index) => $"{name}[{index}]";

    public HashSet<ulong> Family(string name) =>
        Place(name) is >= 0 and var place ? bound[place].Family
        : assignment.Families.GetValueOrDefault(name) ?? constants.FixedFamilies[name];

    public List<ulong> Candidates(string family) => constants.Candidates[family];

    /// <summary>A bound integer is kept as the bits of a mask.</summary>
    public Ratio Number(string name) =>
        Place(name) is >= 0 and var place ? bound[place].Number ?? (long)bound[place].Mask : assignment.Numbers[name];

    public ulong Part(string name) => constants.Sets[name];

    /// <summary>A set's mask, or an element's place counted from 0.</summary>
    public ulong Bound(string name) => bound[Place(name)].Mask;

    public void Bind(string name, ulong value) => bound.Add((name, value, null, null));

    public void Bind(string name, Ratio value) => bound.Add((name, 0, value, null));

    public void Bind(string name, HashSet<ulong> value) => bound.Add((name, 0, null, value));

    public void Unbind(int count = 1) => bound.RemoveRange(bound.Count - count, count);

    private int Place(string name)
    {
        var place = bound.Count - 1;
        while (place >= 0 && bound[place].Name != name)
            place--;
        return place;
    }
}
