using System.Collections.Immutable;
using Symbreak.Isomorphism;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Format;

namespace Symbreak.Proofs.Checking;

/// <summary>
/// What every solution satisfies: the model's bounds and rows, then the rows that lemmas add.
/// It stops growing before the first piece is read, and from then on threads share it.
/// </summary>
internal sealed class Theory
{
    /// <summary>The terms of the model's rows, each made when it is first cited. Threads that race make equal ones.</summary>
    private readonly Term[]?[] cited;
    private readonly List<Inequality> added = [];
    private readonly Lazy<List<int>[]> rowsAgainst;
    private readonly Subset?[] setOfVariable;
    private readonly Lazy<int[]>?[] namesakesBySet;

    public Theory(StatedModel model)
    {
        Model = model;
        Variables = model.Variables;
        cited = new Term[model.Rows.Count][];
        rowsAgainst = new Lazy<List<int>[]>(IndexRows);
        setOfVariable = [.. Variables.Select(variable =>
            variable.Kind == VariableKind.Member && variable.Symbol == model.FirstFamily ? variable.Index[0] : (Subset?)null)];
        FirstFamily = [.. Enumerable.Range(0, Variables.Length).Where(v => setOfVariable[v] is not null)];
        namesakesBySet = new Lazy<int[]>?[Variables.Length];
        foreach (var namesakes in Enumerable.Range(0, Variables.Length).Where(v => Variables[v].Index.Length == 1)
            .GroupBy(v => (Variables[v].Kind, Variables[v].Symbol)))
        {
            var table = new Lazy<int[]>(() => IndexBySet(namesakes));
            foreach (var variable in namesakes)
                namesakesBySet[variable] = table;
        }

        IsBinary = [.. Variables.Select(variable => variable.Lower >= 0 && variable.Upper <= 1)];
    }

    public StatedModel Model { get; }

    public ImmutableArray<Variable> Variables { get; }

    public ImmutableArray<bool> IsBinary { get; }

    /// <summary>The variables of the first family.</summary>
    public ImmutableArray<int> FirstFamily { get; }

    public int RowCount => cited.Length + added.Count;

    /// <summary>Rows are numbered from 1.</summary>
    public Inequality Row(int number)
    {
        if (number > cited.Length)
            return added[number - cited.Length - 1];
        var row = Model.Rows[number - 1];
        return new Inequality(cited[number - 1] ??= Inequality.Of(row).Terms, row.Bound);
    }

    public bool InFirstFamily(int variable) => setOfVariable[variable] is not null;

    public Subset SetOf(int variable) => setOfVariable[variable]!.Value;

    /// <summary>The image of a literal whose variable has at most one set as its index.</summary>
    public CheckerLiteral Image(CheckerLiteral literal, Relabelling relabelling) => Variables[literal.Variable].Index switch
    {
        [] => literal,
        [var set] => namesakesBySet[literal.Variable]!.Value[relabelling.Apply(set).Bits] is >= 0 and var image
            ? literal with { Variable = image }
            : throw new InvalidProofException("the sets that a family may hold are not closed under relabelling"),
        _ => throw new InvalidProofException($"variable {literal.Variable} has several sets, so its ban needs a word"),
    };

    /// <summary>The numbers, rising, of the rows that lose slack when the literal becomes true.</summary>
    public List<int> RowsAgainst(CheckerLiteral literal) => rowsAgainst.Value[literal.Code];

    public void Add(Inequality row)
    {
        added.Add(row);
        if (rowsAgainst.IsValueCreated)
            Index(rowsAgainst.Value, RowCount);
    }

    private static int CodeAgainst(Row row, int term) =>
        new CheckerLiteral(row.Variables[term], Negated: row.Coefficients[term] < 0).Code;

    private int[] IndexBySet(IEnumerable<int> namesakes)
    {
        var table = new int[1 << Model.PartSizes.Sum()];
        Array.Fill(table, -1);
        foreach (var variable in namesakes)
            table[Variables[variable].Index[0].Bits] = variable;
        return table;
    }

    private List<int>[] IndexRows()
    {
        var counts = new int[2 * Variables.Length];
        for (var r = 0; r < cited.Length; r++)
        {
            var row = Model.Rows[r];
            for (var i = 0; i < row.Length; i++)
                counts[CodeAgainst(row, i)]++;
        }

        var index = Array.ConvertAll(counts, count => new List<int>(count));
        for (var r = 0; r < cited.Length; r++)
        {
            var row = Model.Rows[r];
            for (var i = 0; i < row.Length; i++)
                index[CodeAgainst(row, i)].Add(r + 1);
        }

        for (var number = cited.Length + 1; number <= RowCount; number++)
            Index(index, number);
        return index;
    }

    private void Index(List<int>[] index, int number)
    {
        foreach (var (variable, coefficient) in Row(number).Terms)
            index[new CheckerLiteral(variable, Negated: coefficient < 0).Code].Add(number);
    }
}
