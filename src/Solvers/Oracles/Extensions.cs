using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Oracles;

/// <summary>Chooses the extension to branch on. It serves one thread at a time.</summary>
internal sealed class Extensions(Model model, OracleSettings settings)
{
    private readonly Subset[] undecided = [.. Undecided(model)];
    private PropagationScorer? scorer;

    /// <summary>The sets that the model's bounds neither put into the first family nor keep out.</summary>
    public static IEnumerable<Subset> Undecided(Model model) =>
        from variable in model.Variables
        where model.IsInFirstFamily(variable) && variable.Lower < variable.Upper
        select variable.Index[0];

    /// <summary>Null when every set is taken or banned.</summary>
    /// <param name="plain">The node is below an ordinary split, or every fork is one.</param>
    public Subset? Choose(Node node, bool plain)
    {
        if (node.Depth == 0 && settings.FirstBranch is { } first)
            return first;
        var classes = plain ? PlainExtensions(node) : OpenExtensions.Of(model.Ground, node, undecided);
        var chosen = settings.Heuristic switch
        {
            Heuristic.SmallestClass => classes.MinBy(extension => extension.ClassSize),
            Heuristic.LargestClass => classes.MaxBy(extension => extension.ClassSize),
            _ => (scorer ??= new PropagationScorer(model)).Best(node, classes),
        };
        return chosen?.Sets[0];
    }

    // The heuristics still go by class size, but a ban has removed only its own set.
    private List<ExtensionClass> PlainExtensions(Node node) =>
    [
        .. from extension in OpenExtensions.Of(
            model.Ground, new Node([.. node.Path.Where(decision => decision.Taken)]), undecided)
           from set in extension.Sets.Except(node.Path.Select(decision => decision.Set))
           select extension with { Sets = [set] },
    ];
}
