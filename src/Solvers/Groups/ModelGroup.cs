using System.Globalization;
using System.Text;
using Symbreak.Problems.Models;
using Symbreak.Proofs;
using Symbreak.Proofs.Format;
using Symbreak.Proofs.Wording;

namespace Symbreak.Solvers.Groups;

/// <summary>
/// The symmetries that a run uses: the relabellings of the ground set, or a larger group that was found in the rows, whose
/// generators then open the certificate's section of lemmas. Safe on any thread.
/// </summary>
internal sealed class ModelGroup
{
    /// <summary>A chain holds hundreds of permutations of all the literals, so larger models get none.</summary>
    private const int MostVariables = 1 << 17;

    /// <summary>The points that the vector kernels hold.</summary>
    private const int KernelPoints = 16;

    /// <summary>This gives seven tries with two generators, three with three, and ever fewer with more.</summary>
    private const int SquaredTriesPerGenerator = 48;

    private readonly Lazy<IReadOnlyList<Symmetry>> generators;
    private readonly Lazy<LiteralGroup> literals;

    private ModelGroup(Model model, IReadOnlyList<Symmetry>? found)
    {
        Model = model;
        IsFound = found is not null;
        generators = new(() => found ?? RelabellingsOf(model));
        literals = new(() =>
            model.Variables.Length > MostVariables ? LiteralGroup.Trivial : new(Generators, Group.GeneratedBy(Generators)));
    }

    public Model Model { get; }

    public bool IsFound { get; }

    /// <summary>In the order in which a certificate numbers them.</summary>
    public IReadOnlyList<Symmetry> Generators => generators.Value;

    public LiteralGroup OnLiterals => literals.Value;

    /// <summary>
    /// The kernels permute whole parts and know a variable by one set, so they serve unless the model has other relabellings,
    /// or declares variables with more sets.
    /// </summary>
    public TreeGroup ForSearch =>
        IsFound || Model.Ground.Size is 0 or > KernelPoints || !Model.Relabellings.AreOfRuns
        || Model.Variables.Any(variable =>
            variable is { Kind: not VariableKind.Auxiliary, Lower: 0, Upper: 1, Index.Length: > 1 })
            ? OnLiterals
            : new PointGroup(Model.Ground);

    /// <summary>The certificate's lines for the generators that were found.</summary>
    public byte[] Text => Encoding.ASCII.GetBytes(IsFound ? string.Concat(Generators.Select(LineOf)) : "");

    public static ModelGroup Relabellings(Model model) => new(model, null);

    /// <summary>No symmetry at all. A certificate says so by listing the identity as its one generator.</summary>
    public static ModelGroup None(Model model) => new(model, [Symmetry.Identity(model.Variables.Length)]);

    /// <summary>The group of a valid certificate.</summary>
    public static ModelGroup Of(Verdict verdict)
    {
        var model = verdict.Problem!.Model;
        return new(model, verdict.Generators?.Select(generator =>
        {
            var images = new int[model.Variables.Length];
            for (var v = 0; v < images.Length; v++)
                images[v] = generator.Image(new CheckerLiteral(v, Negated: false)).Code;
            return Symmetry.Generator(images);
        }).ToList());
    }

    /// <param name="invarianceIsAssumed">
    /// The rows do not show the relabellings to be symmetries, so they are no help, and a true group as large is better.
    /// </param>
    public static ModelGroup Find(Model model, bool invarianceIsAssumed, CancellationToken stopping)
    {
        var relabellings = Relabellings(model);
        if (model.Variables.Length > MostVariables || stopping.IsCancellationRequested)
            return relabellings;
        var graph = new ModelGraph(model);
        var known = Group.GeneratedBy([.. relabellings.Generators.Select(generator => WithinGraph(generator, graph))]);
        if (SymmetryFinder.Find(graph, invarianceIsAssumed ? Group.Trivial : known, stopping) is not var (found, order))
            return relabellings;
        var group = Group.GeneratedBy(found, order);
        return group.Order > known.Order || (invarianceIsAssumed && group.Order == known.Order)
            ? new ModelGroup(model, FewGenerators(group, found))
            : relabellings;
    }

    /// <summary>The group of a stored section of lemmas.</summary>
    public static ModelGroup Read(Model model, ReadOnlySpan<byte> section)
    {
        List<Symmetry> found = [];
        foreach (var range in section.Split((byte)'\n'))
        {
            if (!section[range].StartsWith("generator"u8))
                break;
            var images = new int[model.Variables.Length];
            for (var v = 0; v < images.Length; v++)
                images[v] = Literal.Of(v, negative: false).Code;
            var words = Encoding.ASCII.GetString(section[range]).Split(' ');
            for (var i = 1; i < words.Length; i += 2)
                images[Number(words[i])] = Literal.Of(Number(words[i + 1].TrimStart('!')), negative: words[i + 1][0] == '!').Code;
            found.Add(Symmetry.Generator(images));
        }

        return new ModelGroup(model, found.Count == 0 ? null : found);

        static int Number(string word) => int.Parse(word, CultureInfo.InvariantCulture);
    }

    /// <summary>In a group that was found, relabellings that move the variables alike count as one.</summary>
    /// <returns>Null if the group is too large for a chain.</returns>
    public GroupSize? Measure()
    {
        if (!IsFound)
            return new GroupSize(Model.Relabellings.Order, Model.Relabellings.Order);
        if (Generators.All(generator => generator.FirstMoved() < 0))
            return new GroupSize(1, null);
        if (Group.WithinLimits(Generators) is not { } group)
            return null;
        var graph = new ModelGraph(Model);
        Symmetry[] relabellings = [.. RelabellingsOf(Model).Select(generator => WithinGraph(generator, graph))];
        return relabellings.All(group.Contains)
            ? new GroupSize(group.Order, Group.GeneratedBy(relabellings, Model.Relabellings.Order).Order)
            : new GroupSize(group.Order, null);
    }

    private static Symmetry[] RelabellingsOf(Model model)
    {
        var map = new VariableMap(model);
        List<Symmetry> symmetries = [];
        if (model.Relabellings.AreOfRuns)
        {
            foreach (var generator in model.Ground.Generators)
                Add(map.Images(generator));
        }
        else
        {
            foreach (var generator in model.Relabellings.Listed)
                Add(map.Images(generator.Apply));
        }

        return [.. symmetries];

        void Add(int[] images) =>
            symmetries.Add(Symmetry.Generator(Array.ConvertAll(images, v => Literal.Of(v, negative: false).Code)));
    }

    private static Symmetry WithinGraph(Symmetry symmetry, ModelGraph graph)
    {
        var images = new int[graph.Colours.Length / 2];
        for (var v = 0; v < images.Length; v++)
            images[v] = graph.Colours[2 * v] == 0 ? 2 * v : symmetry.Images[2 * v];
        return Symmetry.Generator(images);
    }

    /// <summary>Each generator costs the checker a pass over the rows, and two or three random elements mostly do.</summary>
    private static List<Symmetry> FewGenerators(Group group, List<Symmetry> found)
    {
        var random = new Random(1);
        for (var tries = 0; 2 + (tries * tries / SquaredTriesPerGenerator) is var count && count < found.Count; tries++)
        {
            List<Symmetry> few = [];
            for (var drawn = 0; drawn < count; drawn++)
            {
                if (group.RandomWord(random) is { Count: > 0 } word)
                    few.Add(Symmetry.Product(word).AsGenerator());
            }

            if (group.IsGeneratedBy(few))
                return few;
        }

        return [.. found.Select(symmetry => symmetry.AsGenerator())];
    }

    private static string LineOf(Symmetry generator)
    {
        var line = new StringBuilder("generator");
        for (var v = 0; v < generator.Images.Length / 2; v++)
        {
            if (generator.ImageOf(v) is var image && image != Literal.Of(v, negative: false))
                line.Append(CultureInfo.InvariantCulture, $" {v} {(image.IsNegative ? "!" : "")}{image.Variable}");
        }

        return line.Append('\n').ToString();
    }
}
