using System.Runtime.InteropServices;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Grounding;

/// <summary>
/// Writes the rows that make a rule hold. It works under a stack of escapes: literals of which any one, if true, excuses
/// the rule. A disjunction with one compound part pushes its literals and descends, so ordinary rules need no new
/// variables. Only with several compound parts does each get an auxiliary variable, which implies it (Plaisted and
/// Greenbaum's one-directional encoding).
/// </summary>
/// <param name="usesLaterForms">See <see cref="Syntax.ParsedProblem.UsesLaterForms"/>.</param>
/// <param name="sharesConditions">
/// Whether equal conditions have one auxiliary variable. Two for one condition would count it twice in the linear bound.
/// </param>
internal sealed class RowWriter(Scope scope, ModelBuilder model, bool usesLaterForms, bool sharesConditions)
{
    private readonly List<Literal> escapes = [];
    private readonly List<Literal> clause = [];
    private readonly Dictionary<int, Auxiliaries> auxiliaries = [];
    private readonly Queue<(int Variable, Compound Meaning)> undefined = [];
    private readonly SharedConditions shared = new(model);
    private readonly HashSet<(int Variable, bool IsAbove)> proxySides = [];
    private readonly Queue<(GroundProxy Proxy, bool IsAbove)> unwrittenSides = [];

    public void WriteStatement(Rule rule)
    {
        Write(rule);
        DefineAuxiliaries();
    }

    /// <summary>
    /// The auxiliaries of the objective's conditions are tied both ways. A proxy is tied only on the side that the objective
    /// presses against, so no solution's value is better than the true one, and an optimal solution's is the true one.
    /// </summary>
    public Objective WriteObjective(Quantity objective, bool maximize)
    {
        var sum = new GroundSum(isExact: true);
        objective.AddTo(sum, 1);
        foreach (var term in sum.Compounds)
        {
            var variable = AuxiliaryOf(term.Compound);
            sum.Form.Add(variable, term.Coefficient);
            WriteUnless(Literal.Of(variable, negative: false), term.Negation!.Value);
        }

        foreach (var term in sum.Proxies)
            sum.Form.Add(AuxiliaryOf(term, isAbove: maximize ? term.Coefficient < 0 : term.Coefficient > 0), term.Coefficient);
        DefineAuxiliaries();
        return model.ObjectiveOf(sum.Form, maximize, sum.Denominator);
    }

    private void Write(Rule rule)
    {
        if (rule is QuantifierRule { CanStream: true } every)
        {
            for (every.Start(isStreamed: true); every.Loop.MoveNext();)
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
            // A membership that the family's declaration rules out guards what follows it, as a failed test does.
            if ((part.IsKnown || (usesLaterForms && part is MemberRule)) && part.Ground().Is(false))
            {
                WriteEscapes();
                return;
            }

            if (!part.IsKnown)
                Write(part);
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
        scope.Spend(variables.Length + sum.Compounds.Count + sum.Proxies.Count);
        var form = LinearForm.Of(new Row(variables, coefficients, checked(-sum.Form.Constant)));
        foreach (var term in sum.Compounds)
            form.Add(AuxiliaryOf(term.Compound), term.Coefficient);
        foreach (var term in sum.Proxies)
            form.Add(AuxiliaryOf(term, isAbove: term.Coefficient > 0), term.Coefficient);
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
        var firstNew = model.Variables.Count;
        var variable = (sharesConditions ? shared.VariableOf(compound) : null) ?? VariableOf(compound.Rule, compound.Index, 0, 1);
        if (variable == firstNew)
            undefined.Enqueue((variable, compound));
        return variable;
    }

    private int AuxiliaryOf(ProxyTerm term, bool isAbove)
    {
        var proxy = term.Proxy;
        var variable = VariableOf(proxy.Origin.Number, proxy.Index, proxy.Lower, proxy.Upper);
        if (term.IsUse && proxySides.Add((variable, isAbove)))
            unwrittenSides.Enqueue((proxy, isAbove));
        return variable;
    }

    private int VariableOf(int origin, string index, long lower, long upper)
    {
        if (!auxiliaries.TryGetValue(origin, out var known))
            auxiliaries[origin] = known = new Auxiliaries($"_z{auxiliaries.Count + 1}", []);
        if (known.ByIndex.TryGetValue(index, out var variable))
            return variable;
        return known.ByIndex[index] =
            model.AddVariable(new Variable(VariableKind.Auxiliary, known.Symbol, scope.SetsIn(index), lower, upper));
    }

    private void DefineAuxiliaries()
    {
        while (undefined.Count + unwrittenSides.Count > 0)
        {
            if (undefined.TryDequeue(out var next))
            {
                WriteUnless(Literal.Of(next.Variable, negative: true), new GroundFormula(next.Meaning));
                continue;
            }

            var (proxy, isAbove) = unwrittenSides.Dequeue();
            var side = proxy.Origin.Side(isAbove);
            scope.Restore(proxy.Origin.Names, proxy.Index);
            Write(side);
        }
    }

    private sealed record Auxiliaries(string Symbol, Dictionary<string, int> ByIndex);
}
