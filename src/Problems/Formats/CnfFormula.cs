using System.Globalization;
using System.Runtime.InteropServices;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <summary>The clauses of a DIMACS file as they are written. DIMACS variable v is the model's variable v − 1.</summary>
internal sealed class CnfFormula
{
    // The clauses end to end, with where each starts in them and in the text.
    private readonly List<int> literals = [];
    private readonly List<int> starts = [0];
    private readonly List<int> offsets = [];

    public CnfFormula(SourceText text)
    {
        var end = text.Text.AsSpan().TrimEnd().Length;
        int? declared = null;
        foreach (var (offset, words) in text.Lines().Where(line => line.Words[0][0] != 'c')
            .TakeWhile(line => line.Words[0] != "%"))
        {
            if (declared is null)
                (VariableCount, declared) = ReadHeader(text, offset, words);
            else
                ReadLiterals(text, offset, words);
        }

        if (declared is null)
            ReadHeader(text, end, []);
        if (offsets.Count > Count)
            throw text.Error(end, "The last clause does not end in 0.", "The file may have been cut off.");
        if (Count != declared)
            throw text.Error(
                end, $"The header declares {declared} clauses, but the file has {Count}.", "The file may have been cut off.");
    }

    public int VariableCount { get; }

    public int Count => starts.Count - 1;

    public ReadOnlySpan<int> this[int clause] => CollectionsMarshal.AsSpan(literals)[starts[clause]..starts[clause + 1]];

    public int OffsetOf(int clause) => offsets[clause];

    public void AddTo(ModelBuilder builder)
    {
        var disjuncts = new List<Literal>();
        for (var clause = 0; clause < Count; clause++)
        {
            disjuncts.Clear();
            foreach (var literal in this[clause])
                disjuncts.Add(Literal.Of(Math.Abs(literal) - 1, negative: literal < 0));
            builder.AddClause(CollectionsMarshal.AsSpan(disjuncts));
        }
    }

    /// <summary>The first clause that has exactly these literals.</summary>
    public int Find(int[] wanted) => Enumerable.Range(0, Count)
        .First(clause => !this[clause].ContainsAnyExcept(wanted) && !wanted.AsSpan().ContainsAnyExcept(this[clause]));

    public Evaluation Evaluate(Solution solution)
    {
        for (var clause = 0; clause < Count; clause++)
        {
            var isSatisfied = false;
            foreach (var literal in this[clause])
                isSatisfied |= solution.Values[Math.Abs(literal) - 1] == (literal > 0 ? 1 : 0);
            if (!isSatisfied)
                return new Evaluation(false);
        }

        return new Evaluation(solution.Values.All(value => value is 0 or 1));
    }

    private static bool TryParse(string word, out int number) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number);

    private static (int Variables, int Clauses) ReadHeader(SourceText text, int offset, string[] words)
    {
        if (words is not ["p", "cnf", _, _] || !TryParse(words[2], out var variables) || !TryParse(words[3], out var clauses)
            || variables < 0)
            throw text.Error(offset, "Expected the DIMACS header 'p cnf VARIABLES CLAUSES'.");
        return variables <= Limits.Variables
            ? (variables, clauses)
            : throw text.Error(offset, $"The formula has more than the limit of {Limits.Variables:N0} variables.");
    }

    private void ReadLiterals(SourceText text, int offset, string[] words)
    {
        foreach (var word in words)
        {
            if (!TryParse(word, out var literal) || literal < -VariableCount || literal > VariableCount)
                throw text.Error(offset, $"Expected a literal of the {VariableCount} declared variables, but found '{word}'.");
            if (offsets.Count == Count)
                offsets.Add(offset);
            if (literal == 0)
                starts.Add(literals.Count);
            else
                literals.Add(literal);
        }
    }
}
