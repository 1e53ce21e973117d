using System.Collections.ObjectModel;

namespace Symbreak.Problems;

public enum ProblemKind
{
    /// <summary>The problem language.</summary>
    Fam,

    /// <summary>An integer program in the CPLEX LP format.</summary>
    Lp,

    /// <summary>An integer program in the MPS format.</summary>
    Mps,

    /// <summary>A DIMACS formula, with a map from sets to its variables.</summary>
    Cnf,
}

/// <summary>All that a journal or a certificate stores to rebuild a problem. Equal sources compile to identical models.</summary>
/// <param name="Name">A built-in name or a file's name. It appears in messages, and has no effect on the model.</param>
public sealed record ProblemSource(ProblemKind Kind, string Name, string Text)
{
    /// <summary>The newest version of the compiler, which every new source gets.</summary>
    internal const int CurrentCompiler = 2;

    /// <summary>
    /// The version of the compiler that the source was stored under. A release that changes the model of a source which was
    /// read correctly raises the version and keeps the old way for old versions, so stored proofs still fit their models.
    /// </summary>
    public int Compiler { get; init; } = CurrentCompiler;

    /// <summary>For LP and MPS: variables that the file leaves continuous are read as integers.</summary>
    public bool AllIntegers { get; init; }

    /// <summary>For LP and MPS: a decimal that is plainly a rounded fraction is read as that fraction.</summary>
    public bool ReadFractions { get; init; }

    /// <summary>Values that replace the defaults of <c>param</c> statements.</summary>
    public IReadOnlyDictionary<string, long> Parameters { get; init; } = ReadOnlyDictionary<string, long>.Empty;

    /// <summary>Whether <c>assume</c> statements are in force.</summary>
    public bool UseAssumptions { get; init; } = true;

    /// <summary>For LP and MPS, the prefix of the family's variables: <c>y</c> for <c>y_1_2_3</c>.</summary>
    public string? Family { get; init; }

    /// <summary>For CNF, the text of the map from sets to variables, unless the formula's comments hold it.</summary>
    public string? Map { get; init; }

    public bool Equals(ProblemSource? other) =>
        other is not null
        && (Kind, Name, Text) == (other.Kind, other.Name, other.Text)
        && (UseAssumptions, Family, Map) == (other.UseAssumptions, other.Family, other.Map)
        && (Compiler, AllIntegers, ReadFractions) == (other.Compiler, other.AllIntegers, other.ReadFractions)
        && Parameters.Count == other.Parameters.Count
        && Parameters.All(pair => other.Parameters.TryGetValue(pair.Key, out var value) && value == pair.Value);

    public override int GetHashCode() => HashCode.Combine(Kind, Name, Text);
}
