using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Groups;

namespace Symbreak.Solvers.Hunting;

/// <summary>Draws symmetries of small order that move most points, as those of extremal families tend to be.</summary>
internal sealed class RandomSymmetries(ModelGroup group, Random random)
{
    private readonly Lazy<VariableMap> variables = new(() => new VariableMap(group.Model));

    public Symmetry Next() => group.ForSearch is PointGroup points
        ? Symmetry.Generator(
            Array.ConvertAll(variables.Value.Images(Relabelling(points.Ground)), v => Literal.Of(v, negative: false).Code))
        : PowerOfRandomElement(group.OnLiterals.Chain);

    /// <summary>In each part, cycles of one length on most of the points, and perhaps a shorter one on the rest.</summary>
    private Permutation Relabelling(GroundSet ground)
    {
        var (symmetry, first) = (Permutation.Identity, 0);
        var largest = ground.Parts.Select(part => part.Size).Append(2).Max();
        var length = random.Next(2, largest + 1);
        foreach (var part in ground.Parts)
        {
            var cycles = part.Size / length;
            if (cycles > 1 && random.Next(2) == 0)
                cycles = random.Next(1, cycles + 1);
            for (var cycle = 0; cycle < cycles; cycle++)
                symmetry = symmetry.After(Permutation.Cycle(first + (cycle * length), length));
            var rest = part.Size - (cycles * length);
            if (rest > 1 && random.Next(2) == 0)
                symmetry = symmetry.After(Permutation.Cycle(first + (cycles * length), random.Next(2, rest + 1)));
            first += part.Size;
        }

        return symmetry;
    }

    /// <summary>
    /// A uniform element has cycles too long for a good solution to follow. Its power by a proper divisor of one cycle's
    /// length breaks that cycle into shorter ones, and so never is the identity.
    /// </summary>
    private Symmetry PowerOfRandomElement(Group chain)
    {
        if (chain.RandomWord(random) is not { Count: > 0 } word)
            return Symmetry.Identity(group.Model.Variables.Length);
        var element = Symmetry.Product(word);
        var length = new Orbit(random.Next(element.Images.Length), [element]).Count;
        int[] exponents = [1, .. Enumerable.Range(2, Math.Max(length - 2, 0)).Where(divisor => length % divisor == 0)];
        return Symmetry.Product([.. Enumerable.Repeat(new Letter(element), exponents[random.Next(exponents.Length)])]);
    }
}
