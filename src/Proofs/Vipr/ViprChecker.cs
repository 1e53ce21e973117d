using System.Collections.Immutable;
using System.Numerics;
using Symbreak.Problems.Models;
using Symbreak.Proofs.Format;
using Symbreak.Proofs.Wording;

namespace Symbreak.Proofs.Vipr;

/// <summary>
/// Checks, in exact rationals, that a certificate in the VIPR format (Cheung, Gleixner and Steffy, 2017) refutes a given
/// problem. What the file says it proves is ignored. Its constraints and cutoffs must follow from the problem, and it
/// must derive without assumptions either an absurdity or, last of all, a bound that contradicts a row such as the goal.
/// </summary>
internal sealed class ViprChecker
{
    private readonly ViprTokens tokens;
    private readonly Premises premises;
    private readonly BigInteger[] scratch;
    private readonly List<int> modelVariables = [];
    private readonly List<(RationalRow Row, int[] Assumptions)> constraints = [];
    private List<(int, Fraction)> objective = [];

    private ViprChecker(Stream file, ImmutableArray<Variable> variables)
    {
        tokens = new ViprTokens(file);
        premises = new Premises(variables);
        scratch = new BigInteger[variables.Length];
    }

    /// <param name="names">Each variable's name. The file may put <c>t_</c> before it, as SCIP does.</param>
    /// <exception cref="InvalidProofException">With a line of the VIPR file.</exception>
    public static void Check(
        Stream file, ImmutableArray<Variable> variables, IReadOnlyList<string> names, IEnumerable<Inequality> rows,
        CancellationToken cancellation)
    {
        var checker = new ViprChecker(file, variables);
        try
        {
            checker.ReadVariables(names);
            checker.ReadProblem();
            checker.ReadDerivations(cancellation);
            checker.premises.Confirm(rows);
        }
        catch (OverflowException)
        {
            throw checker.tokens.Invalid("a constraint has coefficients that no row of the node has");
        }
    }

    private void ReadVariables(IReadOnlyList<string> names)
    {
        var numbers = names.Index().ToDictionary(name => name.Item, name => name.Index);
        tokens.Expect("VER");
        if (tokens.Text() is not ("1.0" or "1.1"))
            throw tokens.Invalid("only versions 1.0 and 1.1 of VIPR are known");
        for (var count = Section("VAR"); count > 0; count--)
        {
            var name = tokens.Text();
            var known = (name.StartsWith("t_", StringComparison.Ordinal) && numbers.TryGetValue(name[2..], out var number))
                || numbers.TryGetValue(name, out number);
            modelVariables.Add(known ? number : throw tokens.Invalid($"the model has no variable {PlainText.Name(name)}"));
        }

        for (var count = Section("INT"); count > 0; count--)
            tokens.Below(modelVariables.Count);
    }

    private void ReadProblem()
    {
        tokens.Expect("OBJ");
        tokens.Next();
        objective = ReadTerms(tokens.Below(int.MaxValue));
        var count = Section("CON");
        for (tokens.Next(); count > 0; count--)
            constraints.Add((Premise(ReadRow()), []));
        tokens.Expect("RTP");
        for (var words = tokens.Text() == "range" ? 2 : 0; words > 0; words--)
            tokens.Next();
        for (count = Section("SOL"); count > 0; count--)
        {
            tokens.Next();
            ReadTerms(tokens.Below(int.MaxValue));
        }
    }

    private void ReadDerivations(CancellationToken cancellation)
    {
        for (var count = Section("DER"); count > 0; count--)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = ReadRow();
            tokens.Expect("{");
            constraints.Add((row, ReadReason(row)));
            tokens.Expect("}");
            tokens.Next();
            tokens.SkipLine();
        }

        if (constraints.Exists(constraint => constraint is { Row.IsAbsurd: true, Assumptions: [] }))
            return;
        if (constraints is not [.., (var last, [])])
            throw tokens.Invalid("its last constraint still rests on assumptions");
        premises.RequireOpposite(last, tokens.Line);
    }

    /// <summary>Checks the reason for a derived constraint, and gives the assumptions that it rests on.</summary>
    private int[] ReadReason(RationalRow row)
    {
        switch (tokens.Text())
        {
            case "asm":
                return [constraints.Count];
            case "sol":
                Premise(row);
                return [];
            case "lin":
                return ReadCombination(row, round: false);
            case "rnd":
                return ReadCombination(row, round: true);
            case "uns":
                return ReadUnsplit(row);
            default:
                throw tokens.Invalid("expected asm, lin, rnd, uns or sol");
        }
    }

    private int[] ReadCombination(RationalRow row, bool round)
    {
        var size = tokens.Next();
        if (size.SequenceEqual("weak"u8) || size.SequenceEqual("incomplete"u8))
            throw tokens.Invalid("a derivation is incomplete; viprcomp completes it");
        List<(RationalRow, Fraction)> parts = [];
        HashSet<int> assumptions = [];
        for (var count = tokens.Below(size, int.MaxValue); count > 0; count--)
        {
            var (part, restsOn) = constraints[tokens.Below(constraints.Count)];
            var multiplier = tokens.Value();
            if (multiplier.Numerator.IsZero)
                continue;
            parts.Add((part, multiplier));
            assumptions.UnionWith(restsOn);
        }

        var sum = RationalRow.Combination(parts, scratch) ?? throw tokens.Invalid("a multiplier has the wrong sign");
        if (round && !sum.HasIntegerTerms)
            throw tokens.Invalid("a constraint with fractional coefficients is rounded");
        return (round ? sum.Rounded() : sum).Dominates(row)
            ? [.. assumptions]
            : throw tokens.Invalid("the combination does not give the constraint");
    }

    private int[] ReadUnsplit(RationalRow row)
    {
        var (first, firstCase) = (constraints[tokens.Below(constraints.Count)], tokens.Below(constraints.Count));
        var (second, secondCase) = (constraints[tokens.Below(constraints.Count)], tokens.Below(constraints.Count));
        if (!first.Row.Dominates(row) || !second.Row.Dominates(row))
            throw tokens.Invalid("one case of the split does not give the constraint");
        var (left, right) = (constraints[firstCase].Row, constraints[secondCase].Row);
        if (!left.SplitsWith(right) && !right.SplitsWith(left))
            throw tokens.Invalid("the two cases do not cover every integer point");
        return [.. first.Assumptions.Except([firstCase]).Union(second.Assumptions.Except([secondCase]))];
    }

    private RationalRow Premise(RationalRow row)
    {
        premises.Require(row, tokens.Line);
        return row;
    }

    private RationalRow ReadRow()
    {
        tokens.Next();
        var sense = tokens.Next() switch
        {
            [(byte)'L'] => Sense.AtMost,
            [(byte)'E'] => Sense.Equal,
            [(byte)'G'] => Sense.AtLeast,
            _ => throw tokens.Invalid("expected L, E or G"),
        };
        var bound = tokens.Value();
        var size = tokens.Next();
        return RationalRow.Of(
            size.SequenceEqual("OBJ"u8) ? objective : ReadTerms(tokens.Below(size, int.MaxValue)), sense, bound);
    }

    private List<(int, Fraction)> ReadTerms(int count)
    {
        List<(int, Fraction)> terms = [];
        while (terms.Count < count)
            terms.Add((modelVariables[tokens.Below(modelVariables.Count)], tokens.Value()));
        return terms;
    }

    private int Section(string name)
    {
        tokens.Expect(name);
        return tokens.Below(int.MaxValue);
    }
}
