using System.Numerics;
using Symbreak.Actors.Runs;
using Symbreak.Isomorphism;
using Symbreak.Problems;
using Symbreak.Problems.Models;

namespace Symbreak.Actors;

public enum AnswerStatus
{
    Unfinished,
    Infeasible,
    Feasible,
    Optimal,
}

/// <summary>What a run or a certificate has shown. Whatever does not apply is null.</summary>
public sealed class Answer
{
    private readonly RunResult result;

    internal Answer(Problem problem, RunResult result)
    {
        Problem = problem;
        this.result = result;
        Solution = result.Values is null ? null : new Solution([.. result.Values]);
    }

    /// <summary>What the answer is about. For a certificate, it is compiled from the source inside.</summary>
    public Problem Problem { get; }

    public AnswerStatus Status => result.Status switch
    {
        RunVerdict.Infeasible => AnswerStatus.Infeasible,
        RunVerdict.Feasible => AnswerStatus.Feasible,
        RunVerdict.Optimal => AnswerStatus.Optimal,
        _ => AnswerStatus.Unfinished,
    };

    /// <summary>The optimum, or the best value so far. Null too if it is not a whole number.</summary>
    public long? Value => ExactValue?.Whole;

    /// <summary>The optimum, or the best value so far, whole or not.</summary>
    public ObjectiveValue? ExactValue => result.ToFinding().ExactValue;

    /// <summary>Each family of the best solution, by name.</summary>
    public IReadOnlyDictionary<string, Family>? Witness => result.Witness;

    /// <summary>The same solution, as a value for each variable of the model.</summary>
    public Solution? Solution { get; }

    /// <summary>From an enumeration, the number of isomorphism classes.</summary>
    public long? Classes => result.Classes;

    /// <summary>From an enumeration, the sum of the classes' sizes.</summary>
    public BigInteger? Labelled => result.Labelled;

    /// <summary>How many symmetries were used. Null if the run was stopped before it had looked for them.</summary>
    public BigInteger? GroupOrder => result.Symmetries?.Order;

    /// <summary>True only when every step has been checked in exact arithmetic. An oracle's word is not enough.</summary>
    public bool Certified => result.Certified;

    /// <summary>The reasons of the assumptions in force, and anything else taken on trust.</summary>
    public IReadOnlyList<string> Assumptions => result.Assumptions;

    /// <summary>What was read in a way that the problem's writer may not have meant.</summary>
    public IReadOnlyList<string> Warnings => Problem.Warnings;

    /// <summary>The path of the file that <see cref="Prover.Verify"/> checks.</summary>
    public string? Certificate => result.Certificate;
}
