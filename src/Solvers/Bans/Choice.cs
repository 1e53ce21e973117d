using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Solvers.Bans;

/// <summary>One side of a Branch on a literal: its take or its ban. Runs store it as a <see cref="Decision"/>.</summary>
internal readonly record struct Choice(Literal Literal, bool Taken)
{
    public static Choice Of(Decision decision, Model model) =>
        new(Literal.Of(decision.Variable ?? model.VariableOf(decision.Set), decision.Absent), decision.Taken);

    public static Node NodeOf(IEnumerable<Choice> path, Model model) => new([.. path.Select(choice => choice.ToDecision(model))]);

    public Decision ToDecision(Model model) =>
        model.Variables[Literal.Variable].Index is [var set] && model.VariableOf(set) == Literal.Variable
            ? new Decision(set, Taken, Literal.IsNegative)
            : new Decision(default, Taken, Literal.IsNegative) { Variable = Literal.Variable };
}
