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
    private readonly List<Inequality> rows;
    private readonly Lazy<List<int>[]> rowsAgainst;
    private readonly Subset?[] setOfVariable;
    private readonly Lazy<int[]>?[] namesakesBySet;

    public Theory(StatedModel model)
    {
        Model = model;
        Variables = model.Variables;
        rows = [.. model.Rows];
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

    public int RowCount => rows.Count;

    /// <summary>Rows are numbered from 1.</summary>
    public Inequality Row(int number) => rows[number - 1];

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
        rows.Add(row);
        if (rowsAgainst.IsValueCreated)
            Index(rowsAgainst.Value, rows.Count);
    }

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
        List<int>[] index = [.. Enumerable.Range(0, 2 * Variables.Length).Select(_ => new List<int>())];
        for (var number = 1; number <= rows.Count; number++)
            Index(index, number);
        return index;
    }

    private void Index(List<int>[] index, int number)
    {
        foreach (var (variable, coefficient) in Row(number).Terms)
            index[new CheckerLiteral(variable, Negated: coefficient < 0).Code].Add(number);
    }
}
