using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Checking;
using Symbreak.Proofs.Format;
using Symbreak.Solvers.Bans;

namespace Symbreak.Solvers.Oracles;

/// <summary>One class of ways to add a variable to a node's takes.</summary>
/// <param name="Variable">It stands for them all.</param>
/// <param name="Variables">How many variables its ban rules out.</param>
/// <param name="Copies">Of the takes together with it.</param>
internal sealed record Extension(int Variable, int Variables, long Copies);

/// <summary>Chooses the extension to branch on. It serves one thread at a time.</summary>
internal sealed class Extensions(OracleTree tree, OracleSettings settings)
{
    /// <summary>How many copies of the takes are worth listing to choose a Branch, and to choose an ordinary split.</summary>
    private const int MostListed = 200_000, MostListedForSplit = 5_000;

    private readonly Model model = tree.Model;
    private readonly Subset[] undecided = [.. Undecided(tree.Model)];
    private PropagationScorer? scorer;
    private (TakeOrbit Orbit, bool Plain)? last;

    public OracleTree Tree => tree;

    /// <summary>The sets that the model's bounds neither put into the first family nor keep out.</summary>
    public static IEnumerable<Subset> Undecided(Model model) =>
        from variable in model.Variables
        where model.IsInFirstFamily(variable) && variable.Lower < variable.Upper
        select variable.Index[0];

    /// <summary>The variable, or null when every one is taken or banned.</summary>
    /// <param name="side">The node's path as the certificate has it.</param>
    /// <param name="plain">The node is below an ordinary split, or every fork is one.</param>
    public int? Choose(Node node, Side? side, bool plain)
    {
        if (node.Depth == 0 && settings.FirstBranch is { } first)
            return model.VariableOf(first);
        Choice[] path = [.. node.Path.Select(decision => Choice.Of(decision, model))];
        var classes = tree.Copies.StreamsFamilies && node.Path.All(decision => decision.Variable is null)
            ? OfSets(node, plain)
            : [];
        if (classes.Count == 0)
            classes = OfVariables(path, side, plain);
        var chosen = settings.Heuristic switch
        {
            Heuristic.SmallestClass => classes.MinBy(extension => extension.Copies),
            Heuristic.LargestClass => classes.MaxBy(extension => extension.Copies),
            _ => (scorer ??= new PropagationScorer(model)).Best(path, classes),
        };
        return chosen?.Variable;
    }

    private List<Extension> OfSets(Node node, bool plain) =>
    [
        .. from extension in plain ? PlainExtensions(node) : OpenExtensions.Of(model.Ground, node, undecided)
           select new Extension(model.VariableOf(extension.Sets[0]), extension.Sets.Count, extension.ClassSize),
    ];

    // The heuristics still go by class size, but a ban has removed only its own set.
    private List<ExtensionClass> PlainExtensions(Node node) =>
    [
        .. from extension in OpenExtensions.Of(
            model.Ground, new Node([.. node.Path.Where(decision => decision.Taken)]), undecided)
           from set in extension.Sets.Except(node.Path.Select(decision => decision.Set))
           select extension with { Sets = [set] },
    ];

    private List<Extension> OfVariables(Choice[] path, Side? side, bool plain)
    {
        // Where the sets have been tried, they are all decided.
        var tiers = tree.Tiers
            .Where(tier => !tree.Copies.StreamsFamilies || !model.IsInFirstFamily(model.Variables[tier[0]])).ToList();
        if (tiers.Count == 0)
            return [];
        int[] takes = [.. path.Where(choice => choice.Taken).Select(choice => choice.Literal.Code)];
        HashSet<int> decided = [.. path.Select(choice => choice.Literal.Variable), .. Banned(side, [.. takes])];
        if (tiers.Find(tier => !tier.All(decided.Contains)) is not { } variables)
            return [];
        if (last is not { } known || known.Plain != plain || !known.Orbit.Takes.SequenceEqual(takes))
            last = (new TakeOrbit(tree.Group.OnLiterals, takes, plain ? MostListedForSplit : MostListed), plain);
        var classes = last.Value.Orbit.Classes(variables.Where(variable => !decided.Contains(variable)));
        return plain ? classes.ConvertAll(extension => extension with { Variables = 1 }) : classes;
    }

    /// <summary>The variables of the literals that would complete a copy of a ban.</summary>
    private IEnumerable<int> Banned(Side? side, HashSet<int> takes)
    {
        Func<CheckerLiteral, bool> isMissing = literal => !takes.Contains(literal.Code);
        return from ban in Side.PathTo(side)
               where ban.Kind == SideKind.Ban
               from copy in tree.Copies.Of(ban.Chain())
               where copy.Count(isMissing) == 1
               select copy.First(isMissing).Variable;
    }
}
