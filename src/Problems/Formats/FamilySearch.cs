using Symbreak.Isomorphism;
using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <summary>What the names of one symbol give.</summary>
/// <param name="Model">Labelled by the reading, if there is one.</param>
/// <param name="Lost">Null when the model is invariant under the reading.</param>
internal sealed record FoundFamily(Model Model, FamilyReading? Reading, Lazy<LostSymmetry>? Lost);

/// <summary>
/// Reads the columns of a symbol as a family, in the first way under which the model is invariant. The outcome depends on the
/// symbol alone, and not on whether it was named or guessed, so a stored source compiles to the same model.
/// </summary>
/// <param name="bare">The model with no family: each column is a number under its own name.</param>
internal sealed class FamilySearch(IntegerProgram program, Model bare, IndexedName[] names, int compiler)
{
    private static readonly Func<IndexedName, bool>[] WaysToMove =
        [name => name.Style is IndexStyle.None or IndexStyle.Numbers, _ => true, _ => false];

    private readonly InvarianceCheck check = new(bare.Rows);

    public ILookup<string, int> Columns { get; } = Enumerable.Range(0, names.Length).ToLookup(c => names[c].Symbol);

    private int MostPoints => compiler == 1 ? GroundSet.MaxSize : GroundSet.MaxWideSize;

    /// <summary>If no reading is invariant, the likeliest is given, with each point as a part of its own.</summary>
    public FoundFamily Find(string symbol)
    {
        var directive = Directive.Only(program.Directives, "ground");
        var ground = directive?.Ground();
        if (directive is not null && ground is null)
            return new FoundFamily(bare, null, new(LostSymmetry.TooManyPoints(directive)));

        List<int> members = [.. Columns[symbol]];
        var indices = members.ConvertAll(c => names[c].Items);
        var spellings = compiler == 1 ? [SetSpelling.Elements(indices)] : SetSpelling.Plausible(indices);
        var readings = spellings.Select(spelling => FamilyReading.Of(symbol, spelling, ground, MostPoints, names, members))
            .OfType<FamilyReading>().ToList();
        FoundFamily? failed = null;
        foreach (var reading in readings.Where(reading => reading.FindGap() is null))
        {
            var faults = new List<(Model Model, Asymmetry Fault)>();
            foreach (var model in WaysToMove.Select(mayMove => reading.Label(bare, names, mayMove)).DistinctBy(StayingPut))
            {
                if (check.Find(model) is not { } fault)
                    return new FoundFamily(model, reading, null);
                faults.Add((model, fault));
            }

            var likeliest = faults.MinBy(pair => StayingPut(pair.Model));

            // Names that count up to 31 or 63 are more likely masks than so many elements.
            if (failed is null || (failed.Reading!.Ground.IsWide && !reading.Ground.IsWide))
                failed = WithoutSymmetry(reading, () => LostSymmetry.Of(program, reading, likeliest.Model, likeliest.Fault));
        }

        if (failed is null && readings.Find(reading => reading.Spelling.IsLiteral) is { } open
            && open.FindGap() is var (c, generator))
            failed = WithoutSymmetry(open, () => LostSymmetry.Of(program, open, c, generator));
        return failed ?? new FoundFamily(bare, null, new(() => NoSets(symbol, members, ground)));
    }

    private static int StayingPut(Model model) => model.Variables.Count(variable => variable.Index.IsEmpty);

    private FoundFamily WithoutSymmetry(FamilyReading reading, Func<LostSymmetry> lost) =>
        new(reading.WithoutSymmetry().Label(bare, names, _ => false), reading, new(lost));

    private LostSymmetry NoSets(string symbol, List<int> members, GroundSet? ground) => new(
        program.Source,
        program.Columns[members[0]].Offset,
        $"The indices of '{symbol}' do not name distinct sets within "
            + (ground is null ? $"the limit of {MostPoints} elements." : $"the ground set of {ground.Size} elements."));
}
