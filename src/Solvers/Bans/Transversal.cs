using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Bans;

/// <summary>For each place of an orbit, one element that sends the first literal there, multiplied out when first used.</summary>
internal sealed class Transversal(Orbit orbit)
{
    /// <summary>The images that all its elements together may hold: 64 MB.</summary>
    private const long MostImages = 1 << 24;

    private readonly Symmetry?[] elements = new Symmetry?[orbit.Count];
    private long images;

    public Orbit Orbit => orbit;

    /// <summary>The first place has the identity, which is not stored.</summary>
    public Symmetry this[int place] => elements[place] ??= Multiply(place);

    public bool HasRoomFor(int place) => images < MostImages || place == 0 || elements[place] is not null;

    private Symmetry Multiply(int place)
    {
        List<Letter> word = [];
        orbit.AppendWayTo(place, word);
        var element = Symmetry.Product(word);
        images += element.Images.Length;
        return element;
    }
}
