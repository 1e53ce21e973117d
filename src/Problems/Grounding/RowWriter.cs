using System.Runtime.InteropServices;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// Writes the rows that make a rule hold. It works under a stack of escapes: literals of which any one, if true, excuses
/// the rule. A disjunction with one compound part pushes its literals and descends, so ordinary rules need no new
/// variables. Only with several compound parts does each get an auxiliary variable, which implies it (Plaisted and
/// Greenbaum's one-directional encoding).
/// </summary>
internal sealed class RowWriter(Scope scope, ModelBuilder model)
{
    private readonly List<Literal> escapes = [];
    private readonly List<Literal> clause = [];
    private readonly Dictionary<int, Auxiliaries> auxiliaries = [];
    private readonly Queue<(int Variable, Compound Meaning)> undefined = [];

    public void WriteStatement(Rule rule)
    {
        Write(rule);
        DefineAuxiliaries();
    }

    /// <summary>
    /// The objective's form. Its auxiliaries are tied both ways, so that every solution's value is the true one.
    /// </summary>
    public LinearForm WriteObjective(Quantity objective)
    {
        var sum = new GroundSum(isExact: true);
        objective.AddTo(sum, 1);
        foreach (var term in sum.Compounds)
        {
            var variable = AuxiliaryOf(term.Compound);
            sum.Form.Add(variable, term.Coefficient);
            WriteUnless(Literal.Of(variable, negative: false), term.Negation!.Value);
        }

        DefineAuxiliaries();
        return sum.Form;
    }

    private void Write(Rule rule)
    {
        if (rule is QuantifierRule { CanStream: true } every)
        {
            for (every.Loop.Start(); every.Loop.MoveNext();)
                Write(every.Body);
        }
        else if (rule is not JunctionRule { CanStream: true } junction)
        {
            Write(rule.Ground());
        }
        else if (junction.IsConjunction)
        {
            WriteConjunction(junction);
        }
        else
        {
            var outer = escapes.Count;
            WriteDisjunction(junction);
            CollectionsMarshal.SetCount(escapes, outer);
        }
    }

    private void WriteConjunction(JunctionRule conjunction)
    {
        foreach (var part in conjunction.Parts)
        {
            if (!part.IsKnown)
            {
                Write(part);
            }
            else if (part.Ground().Is(false))
            {
                WriteEscapes();
                return;
            }
        }
    }

    private void WriteDisjunction(JunctionRule disjunction)
    {
        foreach (var part in disjunction.Parts)
        {
            if (part == disjunction.Nested)
                continue;
            var formula = part.Ground();
            if (formula.Is(true))
                return;
            if (formula.IsLiteral)
                escapes.Add(formula.Literal);
        }

        if (disjunction.Nested is null)
            WriteEscapes();
        else
            Write(disjunction.Nested);
    }

    private void Write(GroundFormula formula)
    {
        if (formula.IsLiteral)
            WriteUnless(formula.Literal, GroundFormula.Of(false));
        else if (formula.Compound is GroundInequality inequality)
            WriteInequality(inequality.Sum);
        else if (formula.Compound is GroundJunction junction)
            WriteJunction(junction);
        else if (formula.Is(false))
            WriteEscapes();
    }

    private void WriteUnless(Literal escape, GroundFormula formula)
    {
        escapes.Add(escape);
        Write(formula);
        escapes.RemoveAt(escapes.Count - 1);
    }

    private void WriteJunction(GroundJunction junction)
    {
        scope.Spend(junction.Literals.Length + junction.Compounds.Length);
        if (junction.IsConjunction)
        {
            foreach (var literal in junction.Literals)
                Write(new GroundFormula(literal));
            foreach (var compound in junction.Compounds)
                Write(new GroundFormula(compound));
            return;
        }

        var outer = escapes.Count;
        escapes.AddRange(junction.Literals);
        if (junction.Compounds is [var only])
        {
            Write(new GroundFormula(only));
        }
        else
        {
            foreach (var compound in junction.Compounds)
                escapes.Add(Literal.Of(AuxiliaryOf(compound), negative: false));
            WriteEscapes();
        }

        CollectionsMarshal.SetCount(escapes, outer);
    }

    private void WriteEscapes() => model.AddClause(CopyEscapes());

    // Each escape relaxes the row by the most that it can be violated while all escapes are false: the tightest big M.
    private void WriteInequality(GroundSum sum)
    {
        var excuses = CopyEscapes();
        var count = Literal.SortDistinct(excuses);
        if (count < 0)
            return;
        var (variables, coefficients) = sum.Form.Terms();
        scope.Spend(variables.Length + sum.Compounds.Count);
        var form = LinearForm.Of(new Row(variables, coefficients, checked(-sum.Form.Constant)));
        foreach (var term in sum.Compounds)
            form.Add(AuxiliaryOf(term.Compound), term.Coefficient);
        foreach (var excuse in excuses[..count])
            form.Substitute(excuse.Variable, excuse.IsNegative ? 1 : 0);

        var row = form.AtMostZero();
        var (least, greatest) = ModelBuilder.Range(row, model.Variables);
        if (least > row.Bound)
        {
            WriteEscapes();
        }
        else if (greatest > row.Bound)
        {
            var relaxed = LinearForm.Of(row);
            foreach (var excuse in excuses[..count])
                relaxed.AddLiteral(excuse, checked(row.Bound - greatest));
            model.AddRow(relaxed.AtMostZero());
        }
    }

    private Span<Literal> CopyEscapes()
    {
        scope.Spend(escapes.Count);
        CollectionsMarshal.SetCount(clause, escapes.Count);
        var copy = CollectionsMarshal.AsSpan(clause);
        CollectionsMarshal.AsSpan(escapes).CopyTo(copy);
        return copy;
    }

    private int AuxiliaryOf(Compound compound)
    {
        if (!auxiliaries.TryGetValue(compound.Rule, out var known))
            auxiliaries[compound.Rule] = known = new Auxiliaries($"_z{auxiliaries.Count + 1}", []);
        if (known.ByIndex.TryGetValue(compound.Index, out var variable))
            return variable;
        variable = model.AddVariable(new Variable(VariableKind.Auxiliary, known.Symbol, scope.SetsIn(compound.Index), 0, 1));
        known.ByIndex.Add(compound.Index, variable);
        undefined.Enqueue((variable, compound));
        return variable;
    }

    private void DefineAuxiliaries()
    {
        while (undefined.TryDequeue(out var next))
            WriteUnless(Literal.Of(next.Variable, negative: true), new GroundFormula(next.Meaning));
    }

    private sealed record Auxiliaries(string Symbol, Dictionary<string, int> ByIndex);
}
