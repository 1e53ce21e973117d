using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// The elements that a piece may cite by number: its group's generators, then the products that it has named. A product of
/// elements of the group is one too, so there is nothing to check but that each name has been given.
/// </summary>
internal sealed class NamedSymmetries(CheckerGroup group, int variables)
{
    /// <summary>The most images of variables that the elements in scope may hold together: 1 GiB.</summary>
    public const long MaxImages = 1 << 28;

    private readonly List<CheckerSymmetry> elements = [.. group.Generators];

    /// <summary>Reads " K".</summary>
    public CheckerSymmetry Read(ref Words words) => elements[words.Below(InScope(ref words), "element in scope named")];

    /// <summary>Reads " K LETTER…". The name is the next unused one, or an earlier product's, which it replaces.</summary>
    public void Define(ref Words words)
    {
        var name = words.Natural();
        if (name < group.Generators.Count || name > InScope(ref words))
            throw words.Invalid($"a product cannot be named {name}, which is neither the next name nor an earlier product's");
        if ((name + 1) * variables > MaxImages)
            throw words.Invalid($"the named elements have more than the limit of {MaxImages} images");
        var product = ReadLetter(ref words);
        while (words.HasMore)
            product = product.Then(ReadLetter(ref words));
        if (name == elements.Count)
            elements.Add(product);
        else
            elements[(int)name] = product;
    }

    private int InScope(ref Words words) => group.HasWords ? elements.Count : throw words.Invalid("format 1 has no words");

    private CheckerSymmetry ReadLetter(ref Words words)
    {
        var (name, isInverse) = words.Marked(elements.Count, "element in scope named");
        return isInverse ? elements[name].Inverse() : elements[name];
    }
}
