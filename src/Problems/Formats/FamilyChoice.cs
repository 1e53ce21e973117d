using Symbreak.Problems.Models;

namespace Symbreak.Problems.Formats;

/// <param name="Symbol">What the source is stored with, so that it compiles to the same model again.</param>
/// <param name="WhyNoClasses">See <see cref="Problem.WhyNoClasses"/>.</param>
internal sealed record ChosenFamily(Model Model, string? Symbol, string? WhyNoClasses);

/// <summary>
/// Settles which columns are the family: those that the user or the file names, or else the likeliest under whose
/// relabellings the model is invariant, or else none.
/// </summary>
internal sealed class FamilyChoice
{
    private const int MostGuesses = 8;
    private const string NoFamily = "It has no family: no binary variables are named after sets, as in y_1_2_3.";

    private readonly IntegerProgram program;
    private readonly Model bare;
    private readonly Predicate<int> isBinary;
    private readonly ProblemSource source;
    private readonly IndexedName[] names;
    private readonly FamilySearch search;

    /// <param name="bare">The model with no family.</param>
    public FamilyChoice(IntegerProgram program, Model bare, ProblemSource source, Predicate<int> isBinary)
    {
        this.program = program;
        this.bare = bare;
        this.source = source;
        this.isBinary = isBinary;
        names = source.Compiler == 1
            ? [.. program.Columns.Select(column => IndexedName.Plain(column.Name))]
            : IndexedName.All(program.Columns);
        search = new FamilySearch(program, bare, names, source.Compiler);
    }

    private IEnumerable<IGrouping<string, int>> Indexed =>
        search.Columns.Where(columns => columns.Any(c => names[c].Style != IndexStyle.None));

    public ChosenFamily Choose()
    {
        var directive = Directive.Only(program.Directives, "family");
        if (directive is { Words.Length: not 2 })
            throw directive.Error("'family' takes the prefix of the family's variables, as in 'symbreak family y'.");
        var declared = directive?.Words[1];
        if ((source.Family ?? declared) is not { } named)
            return Guess();
        var symbol = search.Columns.Contains(named) ? named : named.TrimEnd('_', '[', '(', '#');
        if (!Indexed.Any(columns => columns.Key == symbol) && (symbol != declared || IsMisspelt(symbol)))
        {
            var prefixes = string.Join(", ", Indexed.Select(columns => columns.Key).Take(10));
            throw program.Source.Error(
                $"No variable has the prefix '{symbol}' and an index.",
                prefixes == "" ? "The model can be solved with no family." : $"The prefixes in this model are: {prefixes}.");
        }

        return Use(symbol);
    }

    /// <summary>Symbreak's own exports declare even a family that can hold no set, but always with its ground set.</summary>
    private bool IsMisspelt(string symbol) =>
        !search.Columns.Contains(symbol) && source.Compiler > 1 && Directive.Only(program.Directives, "ground") is null;

    private ChosenFamily Use(string symbol)
    {
        foreach (var c in search.Columns[symbol].Where(c => !isBinary(c)))
            throw program.Columns[c].Error("belongs to the family, so it must be binary.");
        var (model, reading, lost) = search.Find(symbol);
        if (reading is { Ground.Size: 1 } && LeftOut(symbol) is { } missed)
            throw missed.Error($"seems to belong to the family '{symbol}', but its index cannot be read.");
        lost?.Value.Warn();

        // A serial number says nothing of a set, so a witness is clearer by name.
        if (lost is not null && search.Columns[symbol].Any(c => names[c].Style == IndexStyle.Serial))
            model = bare;
        else if (reading is not null)
            ExplainNumbering(reading);
        return new ChosenFamily(model, symbol, lost?.Value.Refusal);
    }

    private ChosenFamily Guess()
    {
        var ground = Directive.Only(program.Directives, "ground");
        var costly = bare.Objective?.Variables.ToHashSet() ?? [];
        List<string> symbols =
        [
            .. from columns in Indexed
               where columns.All(c => isBinary(c))
               orderby HasOneList(columns.Key) descending, columns.Any(costly.Contains) descending
               select columns.Key,
        ];
        Lazy<LostSymmetry>? lost = null;
        foreach (var symbol in symbols.Take(MostGuesses))
        {
            var found = search.Find(symbol);
            if (!IsBelievable(symbol, found.Reading, ground is not null))
                continue;
            if (found.Lost is null && LeftOut(symbol) is null)
                return Adopt(found, rivals: [.. symbols.Where(other => other != symbol && HasOneList(other))]);
            lost ??= found.Lost;
        }

        if (ground is not null)
            lost ??= new(new LostSymmetry(ground.Source, ground.Offset, "No binary variables name sets of this ground set."));
        lost?.Value.Warn();
        return new ChosenFamily(bare, null, lost?.Value.Refusal ?? NoFamily);
    }

    private bool HasNumbers(string symbol) => search.Columns[symbol].Any(c => names[c].Style == IndexStyle.Numbers);

    private bool HasOneList(string symbol) =>
        search.Columns[symbol].Any(c => names[c] is { Style: IndexStyle.Numbers, Lists.Length: 1 });

    /// <summary>Whether the names suggest a family, as <c>x1</c>, <c>use_red</c> and a lone <c>slack_1</c> do not.</summary>
    private bool IsBelievable(string symbol, FamilyReading? reading, bool hasGround) =>
        reading switch
        {
            null => HasNumbers(symbol),
            _ when hasGround => true,
            { Ground.Size: 1 } => HasNumbers(symbol) && reading.Sets.Count == names.Length,
            _ => HasNumbers(symbol) || (reading.Sets.Count > 2 && reading.Sets.Values.Any(set => set.Size > 1)),
        };

    /// <summary>A binary column whose name starts as the family's do, but that is not read as one of them.</summary>
    private Column? LeftOut(string symbol) => program.Columns.Where((column, c) =>
        names[c].Symbol != symbol && isBinary(c) && column.Name.StartsWith(symbol, StringComparison.Ordinal)
            && column.Name.AsSpan(symbol.Length) is ['(' or '[' or '{', ..]
                or ['_', '(' or '[' or '{' or (>= '0' and <= '9'), ..])
        .FirstOrDefault();

    private ChosenFamily Adopt(FoundFamily found, List<string> rivals)
    {
        var symbol = found.Reading!.Symbol;
        ExplainNumbering(found.Reading);
        if (rivals.Count == 0)
            return new ChosenFamily(found.Model, symbol, null);
        var choices = $"The prefixes that could be the family are: {string.Join(", ", rivals.Prepend(symbol).Take(10))}.";
        program.Source.Warn(OffsetOf(symbol), $"'{symbol}' is taken for the family, as --family does not say. {choices}");
        return new ChosenFamily(found.Model, symbol, $"Say which variables are the family, as in '--family {symbol}'. {choices}");
    }

    private void ExplainNumbering(FamilyReading reading)
    {
        if (reading.Spelling.IsEvident)
            return;
        var numbers = Enumerable.Range(0, reading.Ground.Size)
            .Select(point => $"{reading.Spelling.NameOf(point)} as {point + 1}");
        program.Source.Warn(OffsetOf(reading.Symbol), $"Results show {string.Join(", ", numbers)}.");
    }

    private int OffsetOf(string symbol) => program.Columns[search.Columns[symbol].First()].Offset;
}
