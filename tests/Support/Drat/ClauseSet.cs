namespace Symbreak.Tests.Support.Drat;

/// <summary>
/// A multiset of clauses with unit propagation by two watched literals. Every question starts from the empty assignment,
/// so deleting a clause, even a unit, leaves no trace of it.
/// </summary>
internal sealed class ClauseSet
{
    private readonly Dictionary<string, Stack<Clause>> byLiterals = [];
    private readonly Dictionary<int, List<Clause>> watching = [];
    private readonly HashSet<Clause> unitsAndEmpty = [];

    public void Add(int[] literals)
    {
        var clause = new Clause([.. literals.Distinct()]);
        At(byLiterals, KeyOf(literals)).Push(clause);
        if (clause.Literals.Length < 2)
            unitsAndEmpty.Add(clause);
        else
            Array.ForEach(clause.Literals[..2], literal => At(watching, literal).Add(clause));
    }

    /// <summary>False if there is no such clause.</summary>
    public bool Delete(int[] literals)
    {
        if (!At(byLiterals, KeyOf(literals)).TryPop(out var clause))
            return false;
        clause.Deleted = true;
        unitsAndEmpty.Remove(clause);
        return true;
    }

    /// <summary>The clause follows by propagation (RUP), or all its resolvents on its first literal do (RAT).</summary>
    public bool Allows(int[] lemma) => Implies(lemma) || (lemma is [var pivot, ..] && byLiterals.Values
        .SelectMany(copies => copies).Where(clause => clause.Literals.Contains(-pivot))
        .All(clause => Implies([.. lemma, .. clause.Literals.Where(literal => literal != -pivot)])));

    /// <summary>Falsifying the literals leads to a conflict by unit propagation.</summary>
    public bool Implies(int[] literals)
    {
        HashSet<int> truths = [];
        Queue<int> pending = [];
        if (!literals.All(literal => Assign(-literal))
            || !unitsAndEmpty.All(clause => clause.Literals is [var unit] && Assign(unit)))
            return true;
        while (pending.TryDequeue(out var truth))
        {
            var conflict = false;
            At(watching, -truth).RemoveAll(clause =>
            {
                if (clause.Deleted || MovesWatch(clause, -truth, truths))
                    return true;
                conflict |= !Assign(clause.Literals[0]);
                return false;
            });
            if (conflict)
                return true;
        }

        return false;

        bool Assign(int literal)
        {
            if (truths.Add(literal))
                pending.Enqueue(literal);
            return !truths.Contains(-literal);
        }
    }

    private static string KeyOf(int[] literals) => string.Join(' ', literals.Distinct().Order());

    private static TValue At<TKey, TValue>(Dictionary<TKey, TValue> table, TKey key)
        where TValue : new() => table.TryGetValue(key, out var value) ? value : table[key] = new TValue();

    /// <summary>If it does not, the clause's first literal is the only one that is not false.</summary>
    private bool MovesWatch(Clause clause, int falsified, HashSet<int> truths)
    {
        var literals = clause.Literals;
        if (literals[0] == falsified)
            (literals[0], literals[1]) = (literals[1], literals[0]);
        var free = Array.FindIndex(literals, 2, literal => !truths.Contains(-literal));
        if (free < 0)
            return false;
        (literals[1], literals[free]) = (literals[free], literals[1]);
        At(watching, literals[1]).Add(clause);
        return true;
    }

    private sealed class Clause(int[] literals)
    {
        public int[] Literals => literals;

        public bool Deleted { get; set; }
    }
}
