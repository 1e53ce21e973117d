namespace Symbreak.Problems;

/// <param name="Satisfied">Whether every statement in force holds.</param>
/// <param name="Value">The objective's value, if there is an objective and the statements hold.</param>
public readonly record struct Evaluation(bool Satisfied, long? Value = null);
