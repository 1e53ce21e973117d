using System.Globalization;
using System.Text;
using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Lemmas;

/// <summary>
/// Proves lemmas and keeps the certificate's section of them. A lemma is a row that every solution satisfies. The ordinary
/// search proves it, by maximising its left side, and then its whole orbit joins the pool.
/// </summary>
internal sealed class LemmaBook(ModelGroup group, SearchSettings settings)
{
    /// <summary>Scanning more terms than this at each node costs more than the lemmas save.</summary>
    private const int MostTerms = 4_000_000;

    private readonly Model model = group.Model;
    private readonly List<RowSet> orbits = [];
    private readonly HashSet<OwnedRow> settled = [];
    private readonly List<byte> text = [];
    private int terms;
    private bool ranOutOfTime;
    private bool hasAllHypercliques;

    public RowPool Pool { get; } = new(group.Model);

    public Subgroups Subgroups { get; } = new(group);

    public bool IsEmpty => text.Count == 0;

    /// <summary>The pool that a stored section of lemmas gives.</summary>
    public static RowPool Read(ModelGroup group, byte[] text)
    {
        var pool = new RowPool(group.Model);
        foreach (var range in text.AsSpan().Split((byte)'\n'))
        {
            if (!text.AsSpan(range).StartsWith("lemma "u8))
                continue;
            var numbers = Encoding.ASCII.GetString(text.AsSpan(range)).Split(" : ")[1].Split(' ')
                .Select(word => long.Parse(word, CultureInfo.InvariantCulture)).ToArray();
            var pairs = numbers.Skip(1).Chunk(2).ToArray();
            var row = new OwnedRow([.. pairs.Select(pair => (int)pair[1])], [.. pairs.Select(pair => pair[0])], numbers[0]);
            AddAll(pool, RowOrbit.Of(row, group)!.Rows);
        }

        return pool;
    }

    /// <summary>Tries every kind of lemma. False if more time might give more; calling again then carries on.</summary>
    public bool ProveAll(Instance whole, Budget budget)
    {
        ranOutOfTime = false;
        if (!hasAllHypercliques)
            Hypercliques.Prove(this, whole, budget);
        hasAllHypercliques |= !ranOutOfTime && !budget.ShouldYield;
        if (Induction.AppliesTo(model))
            Induction.Prove(this, whole, budget);
        else if (group.IsFound || !model.Relabellings.AreOfRuns || (model.Families.IsEmpty && model.Ground.Size > 1))
            Clusters.Prove(this, whole, budget);
        return !ranOutOfTime && !budget.ShouldYield;
    }

    /// <summary>The whole section: the group's generators, if it was found, and then the lemmas.</summary>
    public byte[] Text() => [.. group.Text, .. text];

    public bool Knows(OwnedRow row) => orbits.Exists(orbit => orbit.Contains(row.Row));

    public bool HasMoreImages(OwnedRow row, int than) => RowOrbit.Of(row, group, than) is null;

    /// <summary>False if the time ran out or the orbit is too large. A lemma that says nothing new is left out.</summary>
    public bool TryProve(Conjecture conjecture, Budget budget)
    {
        if (settled.Contains(conjecture.Claiming(0)))
            return true;
        var instance = new Instance(Pool, conjecture.Group, conjecture.Variables, conjecture.Sum);
        if (instance.Rows.Length == 0)
            return true;
        using var search = new TreeSearch(instance, settings with { Prescribed = null });
        var outcome = search.Attempt(Subproblem.Root, default, budget);
        ranOutOfTime |= outcome.Open.Count > 0;
        if (outcome.Open.Count > 0 || outcome.Best is null)
            return false;
        settled.Add(conjecture.Claiming(0));
        var row = conjecture.Claiming(instance.GainOf(outcome.Best));
        var most = row.Variables.Select((v, i) =>
            Math.Max(row.Coefficients[i] * model.Variables[v].Lower, row.Coefficients[i] * model.Variables[v].Upper)).Sum();
        if (row.Bound >= most || Knows(row) || instance.Rows.Any(number => Pool[number].IsSameAs(row.Row)))
            return true;
        if (RowOrbit.Of(row, group, (MostTerms - terms) / row.Variables.Length) is not { } orbit)
            return false;

        AddAll(Pool, orbit.Rows);
        orbits.Add(orbit);
        terms += orbit.Rows.Count * row.Variables.Length;
        var heading = Heading(conjecture.Group);
        var words = row.Variables.SelectMany((v, i) => new[] { row.Coefficients[i], v }).Prepend(row.Bound);
        text.AddRange(Encoding.ASCII.GetBytes(
            $"{heading} : {string.Join(' ', words.Select(word => word.ToString(CultureInfo.InvariantCulture)))}\n"));
        text.AddRange(outcome.Fragment);
        return true;
    }

    /// <summary>Names the lemma's group, after any lines that define its generators.</summary>
    private string Heading(TreeGroup subgroup)
    {
        if (subgroup is PointGroup points)
            return $"lemma {string.Join(' ', points.Ground.Parts.Select(part => part.Size).Where(size => size > 0))}";
        var generators = ((LiteralGroup)subgroup).Generators;
        if (generators.Count == 0)
            return "lemma under";
        var definitions = new ProofLog(group.OnLiterals);
        var names = string.Join(' ', generators.Select(definitions.Name));
        return $"{Encoding.ASCII.GetString(definitions.ToArray())}lemma under {names}";
    }

    private static void AddAll(RowPool pool, RowList rows)
    {
        for (var r = 0; r < rows.Count; r++)
            pool.AddLemma(rows[r]);
    }
}
