using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Groups;

/// <summary>A symmetry or its inverse. In a word, the first letter acts first.</summary>
internal readonly record struct Letter(Symmetry Symmetry, bool IsInverse = false)
{
    public int[] Images => IsInverse ? Symmetry.Preimages : Symmetry.Images;

    public static int Apply(List<Letter> word, int literal)
    {
        foreach (var letter in word)
            literal = letter.Images[literal];
        return literal;
    }
}

/// <summary>
/// A permutation of a model's literals, by their codes, that sends opposite literals to opposite literals. It remembers the
/// word that it is the product of, since that is how a proof shows it to be a symmetry. Safe on any thread.
/// </summary>
internal sealed class Symmetry
{
    private int[]? preimages;

    private Symmetry(int[] images, Letter[] word)
    {
        Images = images;
        Word = word;
    }

    public int[] Images { get; }

    public int[] Preimages => preimages ??= Invert(Images);

    /// <summary>Empty for a generator.</summary>
    public Letter[] Word { get; }

    /// <param name="imageOfVariable">For each variable, the code of its positive literal's image.</param>
    public static Symmetry Generator(ReadOnlySpan<int> imageOfVariable)
    {
        var images = new int[2 * imageOfVariable.Length];
        for (var literal = 0; literal < images.Length; literal++)
            images[literal] = imageOfVariable[literal >> 1] ^ (literal & 1);
        return new Symmetry(images, []);
    }

    public static Symmetry Identity(int variables) => new([.. Enumerable.Range(0, 2 * variables)], []);

    /// <param name="word">Not empty.</param>
    public static Symmetry Product(List<Letter> word) => OfWord(word.ToArray());

    /// <summary>This one first, and then the other.</summary>
    public Symmetry Then(Symmetry next) => OfWord([new(this), new(next)]);

    /// <summary>Where the variable's positive literal goes.</summary>
    public Literal ImageOf(int variable) => new(Images[2 * variable]);

    /// <summary>The same permutation, with no word.</summary>
    public Symmetry AsGenerator() => new(Images, []);

    /// <summary>The least literal that does not stay put, or -1.</summary>
    public int FirstMoved()
    {
        for (var literal = 0; literal < Images.Length; literal += 2)
        {
            if (Images[literal] != literal)
                return literal;
        }

        return -1;
    }

    private static Symmetry OfWord(Letter[] word)
    {
        if (word is [{ IsInverse: false } only])
            return only.Symmetry;
        var images = (int[])word[0].Images.Clone();
        for (var i = 1; i < word.Length; i++)
        {
            var next = word[i].Images;
            for (var literal = 0; literal < images.Length; literal += 2)
                images[literal] = next[images[literal]];
        }

        for (var literal = 0; literal < images.Length; literal += 2)
            images[literal + 1] = images[literal] ^ 1;
        return new Symmetry(images, word);
    }

    private static int[] Invert(int[] images)
    {
        var inverse = new int[images.Length];
        for (var literal = 0; literal < images.Length; literal++)
            inverse[images[literal]] = literal;
        return inverse;
    }
}
