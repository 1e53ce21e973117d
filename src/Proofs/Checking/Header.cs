using Symbreak.Problems;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// The blocks before the trees, once they have been checked: the problem, its model, the witness, the group and the lemmas.
/// </summary>
internal sealed record Header(Problem Problem, Theory Theory, Claim Claim, Groups Groups)
{
    /// <summary>The objective's value at the witness, in the model's scale.</summary>
    public long? Value => Claim.Witness is { } witness ? Theory.Model.Objective?.ValueAt(witness.Values.AsSpan()) : null;

    /// <summary>
    /// What the source itself gives the witness, in the same scale. An auxiliary variable may only bound a term such as a
    /// maximum, so short of the optimum this can be better than <see cref="Value"/>.
    /// </summary>
    public long? SourceValue { get; private init; }

    /// <summary>The goal of each tree that the claim needs, and whether that tree lists solutions.</summary>
    public IReadOnlyList<(Inequality Goal, bool Lists)> Trees => (Theory.Model.Objective, Value) switch
    {
        ({ } objective, { } value) when Claim.Enumeration =>
            [(Inequality.Beating(objective, value), false), (Inequality.Reaching(objective, value), true)],
        ({ } objective, { } value) => [(Inequality.Beating(objective, value), false)],
        (null, _) when Claim.Enumeration => [(Inequality.Trivial, true)],
        _ => Claim.Witness is null ? [(Inequality.Trivial, false)] : [],
    };

    /// <summary>The problem's assumptions, but not one of invariance if no tree can have rested on it.</summary>
    public IReadOnlyList<string> Assumptions =>
        Problem.IsInvarianceAssumed && Groups.IsListed && !Claim.Enumeration ? [] : Problem.Assumptions;

    private bool IsValueReached =>
        Theory.Model.Objective is not { } objective || (SourceValue is { } actual && !objective.Beats(Value!.Value, actual));

    public CheckerGroup GroupOf(bool lists) => lists ? Groups.ForListing : Groups.Own;

    /// <param name="compiled">Saves compiling the source, if it is this problem's.</param>
    public static Header Read(BlockReader reader, Problem? compiled, CancellationToken cancellation)
    {
        if (!reader.BeginsWith("symbreak certificate "u8))
        {
            throw new InvalidProofException("the file is not gzipped text that begins with 'symbreak certificate'")
            {
                Refusal = Refusal.Foreign,
            };
        }

        using var sourceBlock = Next(reader);
        var source = SourceBlock.Read(sourceBlock.Words, out var format);
        var compiling = source == compiled?.Source
            ? Task.FromResult(compiled)
            : Task.Factory.StartNew(() => Compile(source), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var model = ModelText.Read(reader, format, cancellation);
        var problem = compiling.GetAwaiter().GetResult();
        var groups = new Groups(model, problem, format);
        model.ConfirmSameAs(StatedModel.Of(problem.Model));

        using var claimBlock = Next(reader);
        var header = new Header(problem, new Theory(model), ClaimBlock.Read(claimBlock.Words, model), groups);
        if (header.Claim.Witness is { } witness)
        {
            var actual = problem.Evaluate(witness);
            header = header with { SourceValue = actual.ExactValue is { } exact ? model.Objective?.Scaled(exact) : null };
            if (!actual.Satisfied || !header.IsValueReached)
                throw claimBlock.Words.Invalid("the witness does not satisfy the source with this value");
        }

        if (header.Claim.Enumeration && problem.WhyNoClasses is { } reason)
            throw claimBlock.Words.Invalid($"there are no classes to count: {reason}");

        using var lemmaBlock = Next(reader);
        Lemmas.Prove(lemmaBlock.Words, header.Theory, groups, cancellation);
        return header;
    }

    private static Block Next(BlockReader reader) =>
        reader.Read() ?? throw new InvalidProofException("the file ends within its header");

    private static Problem Compile(ProblemSource source)
    {
        try
        {
            return Problem.Compile(source);
        }
        catch (ProblemException mistake)
        {
            var place = mistake.Line is { } line ? $" at its line {line}" : "";
            throw new InvalidProofException($"the source does not compile{place}: {mistake.Cause}");
        }
    }
}
