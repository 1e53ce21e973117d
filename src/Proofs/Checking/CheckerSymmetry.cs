using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// The checker's own permutation of the literals. Each variable goes to another, or to the opposite of another, and no two go
/// to the same. Whether it keeps the model is for <see cref="Invariance"/> to say.
/// </summary>
internal sealed class CheckerSymmetry
{
    private const int LongestOnStack = 1024;

    /// <summary>For each variable, the code of the image of the literal that says it is 1.</summary>
    private readonly int[] codes;

    public CheckerSymmetry(int[] codes) => this.codes = codes;

    public static CheckerSymmetry Identity(int variables) =>
        new([.. Enumerable.Range(0, variables).Select(v => new CheckerLiteral(v, Negated: false).Code)]);

    /// <summary>Reads " V LIT V LIT…", for the variables that move.</summary>
    public static CheckerSymmetry Read(ref Words words, int variables)
    {
        var symmetry = Identity(variables);
        for (var previous = -1; words.HasMore;)
        {
            var variable = words.Below(variables, "variable");
            if (variable <= previous)
                throw words.Invalid("a generator's variables must rise");
            symmetry.codes[previous = variable] = words.Literal(variables).Code;
        }

        return symmetry.codes.Select(code => CheckerLiteral.OfCode(code).Variable).Distinct().Count() == variables
            ? symmetry
            : throw words.Invalid("the generator is not a permutation: it sends two variables to the same one");
    }

    /// <summary>The generators of the relabellings that keep each part.</summary>
    public static CheckerSymmetry[] OfRelabellings(ImmutableArray<Variable> variables, ImmutableArray<int> partSizes) =>
        OfRelabellings(variables, Generators(partSizes));

    /// <summary>A relabelling sends a variable to the one with the same kind and symbol and the relabelled index.</summary>
    public static CheckerSymmetry[] OfRelabellings(
        ImmutableArray<Variable> variables, IEnumerable<Func<Subset, Subset>> relabellings)
    {
        var numbers = new Dictionary<(VariableKind, string, string), int>();
        for (var v = 0; v < variables.Length; v++)
        {
            if (!numbers.TryAdd(Name(variables[v], set => set), v))
                throw new InvalidProofException($"variable {v} has the name of an earlier one");
        }

        return
        [
            .. from generator in relabellings
               select new CheckerSymmetry([.. Enumerable.Range(0, variables.Length).Select(v => ImageOf(v, generator))]),
        ];

        int ImageOf(int v, Func<Subset, Subset> generator) => numbers.TryGetValue(Name(variables[v], generator), out var image)
            ? new CheckerLiteral(image, Negated: false).Code
            : throw new InvalidProofException($"the model is not invariant: variable {v} has no image with the same bounds");
    }

    public CheckerLiteral Image(CheckerLiteral literal) => CheckerLiteral.OfCode(ImageOfCode(literal.Code));

    /// <summary>The row with each variable's image in its place, where the opposite of y is 1 − y.</summary>
    public Inequality Image(Inequality row)
    {
        var length = row.Terms.Length;
        var variables = length <= LongestOnStack ? stackalloc int[length] : new int[length];
        var coefficients = length <= LongestOnStack ? stackalloc long[length] : new long[length];
        for (var i = 0; i < length; i++)
            (variables[i], coefficients[i]) = row.Terms[i];
        return Inequality.Of(Image(new Row(variables, coefficients, row.Bound), variables, coefficients));
    }

    /// <summary>The same, written into the two spans, which may be the row's own.</summary>
    public Row Image(Row row, Span<int> variables, Span<long> coefficients)
    {
        variables = variables[..row.Length];
        coefficients = coefficients[..row.Length];
        var bound = row.Bound;
        for (var i = 0; i < row.Length; i++)
        {
            var (image, coefficient) = (CheckerLiteral.OfCode(codes[row.Variables[i]]), row.Coefficients[i]);
            variables[i] = image.Variable;
            coefficients[i] = image.Negated ? -coefficient : coefficient;
            bound -= image.Negated ? coefficient : 0;
        }

        Row.Sort(variables, coefficients);
        return new Row(variables, coefficients, bound);
    }

    /// <summary>This one first, and then the other.</summary>
    public CheckerSymmetry Then(CheckerSymmetry next)
    {
        var product = new int[codes.Length];
        for (var v = 0; v < product.Length; v++)
            product[v] = next.ImageOfCode(codes[v]);
        return new CheckerSymmetry(product);
    }

    public CheckerSymmetry Inverse()
    {
        var inverse = new int[codes.Length];
        for (var v = 0; v < inverse.Length; v++)
        {
            var image = CheckerLiteral.OfCode(codes[v]);
            inverse[image.Variable] = (image with { Variable = v }).Code;
        }

        return new CheckerSymmetry(inverse);
    }

    private static (VariableKind, string, string) Name(Variable variable, Func<Subset, Subset> relabel)
    {
        ulong[] masks = [.. variable.Index.Select(set => relabel(set).Mask)];
        if (variable.IsUnordered)
            Array.Sort(masks);
        return (variable.Kind, variable.Symbol, new string(MemoryMarshal.Cast<ulong, char>(masks.AsSpan())));
    }

    /// <summary>
    /// Part by part, the swap of its first two points if it has two, then the cycle through it if it has three.
    /// </summary>
    private static IEnumerable<Func<Subset, Subset>> Generators(ImmutableArray<int> partSizes)
    {
        var first = 0;
        foreach (var size in partSizes)
        {
            if (size >= 2)
                yield return Cycle(first, 2);
            if (size >= 3)
                yield return Cycle(first, size);
            first += size;
        }
    }

    private static Func<Subset, Subset> Cycle(int first, int length) => set =>
    {
        var image = 0UL;
        for (var rest = set.Mask; rest != 0; rest &= rest - 1)
        {
            var point = BitOperations.TrailingZeroCount(rest);
            image |= 1UL << (point < first || point >= first + length ? point : first + ((point - first + 1) % length));
        }

        return Subset.OfMask(image);
    };

    /// <summary>The lowest bit of a code says whether the literal is negated.</summary>
    private int ImageOfCode(int code) => codes[code >> 1] ^ (code & 1);
}
