namespace Symbreak.Tests.Support.Formulas;

/// <summary>
/// Makes random terms over the whole grammar for a problem whose declarations are made, and adds to it the definitions that
/// they use. Names are numbered from 0 in each definition as in each statement, so a careless substitution captures one.
/// </summary>
internal sealed class RandomPaperFormulas(Random random, ProblemTree tree, int maxSetNames)
    : RandomFormulas(random, VocabularyOf(tree), maxSetNames)
{
    /// <summary>A parameter that every problem has, and that is the length of every array of unknowns.</summary>
    public static readonly NamedNumber Two = new("c");

    private const int MaxDefinitions = 5;
    private const int MaxTries = 6;

    private readonly Dictionary<string, int> arrayLengths = [];
    private readonly List<(Definition Definition, bool HasUnknowns, int Names, int Room)> definitions = [];
    private Scope scope = new();
    private int definitionsBegun;

    protected override int NamesBound => base.NamesBound + scope.HiddenNames;

    protected override int RoomForSets => base.RoomForSets - scope.HiddenSets;

    protected override FamilyTerm FirstFamily =>
        scope.Families.Count > 0 ? scope.Families[0] : tree.Families.Count > 0 ? new NamedFamily(Unknown(0)) : KnownFamily();

    private bool HasRoom => NamesBound < MaxNames;

    /// <summary>Most random terms are constant, so a few are tried. One passed over takes its definitions along.</summary>
    public T Preferring<T>(Func<T> make, Func<T, bool> isGood)
    {
        var (declared, reusable, begun) = (tree.Definitions.Count, definitions.Count, definitionsBegun);
        for (var tries = 1; ; tries++)
        {
            var term = make();
            if (tries == MaxTries || isGood(term))
                return term;
            tree.Definitions.RemoveRange(declared, tree.Definitions.Count - declared);
            definitions.RemoveRange(reusable, definitions.Count - reusable);
            definitionsBegun = begun;
        }
    }

    public override Formula Statement()
    {
        if (tree.Families.Count == 0)
            return Choose(() => Formula(2), () => Quantifier(2), () => new Comparison(Indexed(), (Sign(), Number(1, true))));
        return Choose(
            base.Statement,
            base.Statement,
            () => Atom(2, unknowns: true),
            () => Bind(true, binders => new Quantified(Pick("forall", "exists"), binders, Atom(2, unknowns: true))),
            () => BindMember(FirstFamily, member => new Quantified(Pick("forall", "exists"), member, Atom(1, OneIn(2)))),
            () => new Comparison(Extremum(2, unknowns: true), (Sign(), Small())),
            () => Choose(
                () => Saturation(Pattern, isMaximal: !OneIn(8)),
                () => Saturation(base.Statement, isMaximal: OneIn(2)),
                () => OneIn(2) ? Saturation(Pattern, isMaximal: true) : Saturation(Covering, isMaximal: OneIn(4))));
    }

    public override NumberTerm Objective() => Choose(
        base.Objective,
        () => Number(2, unknowns: true),
        () => Extremum(2, unknowns: true),
        () => new Calculation(tree.Families.Count > 0 ? SizeOfFamily : Indexed(), Pick("+", "-"), Extremum(1, unknowns: true)),
        () => Rational(2, unknowns: true));

    protected override Formula Atom(int depth, bool unknowns)
    {
        var unknownSet = unknowns && tree.UnknownSet is { } name ? new UnknownSet(name) : null;
        if (tree.NumbersElements && Points.Count > 0 && OneIn(2))
            return OneIn(2) ? new NumberIn(Shifted(), unknownSet ?? Set(1)) : new Comparison(Shifted(), (Sign(), Small()));
        if (unknownSet is not null && OneIn(3))
            return About(OneIn(2) ? unknownSet : new SetOperation(unknownSet, Pick("&", "|", "\\", "^"), Set(0)));
        if (OneIn(2))
            return base.Atom(depth, unknowns);
        Formula Defined(Func<Term> body) =>
            Called(unknowns, "holds", body) is { } call ? new FormulaCall(call) : Atom(0, unknowns);
        string Relation() => Pick("subset", "subset", "not subset", "=", "!=");
        return Choose(
            () => new SubsetChain([.. Enumerable.Range(0, Pick(3, 3, 4)).Select(_ => Set(Pick(0, 1)))]),
            () => new Member(Set(1), unknowns ? Family(1) : KnownFamily(), IsDenied: OneIn(3)),
            () => unknowns ? new FamilyRelation(Family(1), Relation(), Family(1)) : base.Atom(depth, unknowns),
            () => new Comparison(Rational(depth, unknowns), (Sign(), OneIn(2) ? Small() : Rational(0, unknowns))),
            () => Defined(() => Formula(depth, unknowns)),
            () => Defined(() => Quantifier(1, unknowns)),
            () => !unknowns || !HasRoom ? base.Atom(depth, unknowns)
                : OneIn(3) ? new Member(Gathering(unknowns), Family(0))
                : new SetRelation(Gathering(unknowns), Relation(), Set(1)));
    }

    protected override NumberTerm Number(int depth, bool unknowns)
    {
        if (scope.Integers.Count > 0 && OneIn(3))
            return new NamedNumber(Pick([.. scope.Integers]).Name);
        if (unknowns && scope.Amounts.Count > 0 && OneIn(2))
            return new NamedNumber(Pick([.. scope.Amounts]));
        if (unknowns && tree.Numbers.Exists(line => line.Indices is not null) && OneIn(2))
            return Indexed();
        if (OneIn(12))
            return Raised();
        if (depth == 0 || OneIn(2))
            return base.Number(depth, unknowns);
        return Choose(
            () => new FamilySize(unknowns ? Family(1) : KnownFamily()),
            () => Extremum(depth, unknowns),
            () => Extremum(depth, unknowns),
            () => HasRoom ? new Size(Gathering(unknowns)) : Small(),
            () => Choose<NumberTerm>(
                () => new Rounded(OneIn(2) ? Rational(0, unknowns) : Number(depth, unknowns), Pick(2, 3, -2), IsUp: OneIn(2)),
                () => new Calculation(Number(depth, unknowns), "%", Pick(2, 3, -2)),
                () => HasRoom ? Bind(unknowns, binders => new Total(binders, Number(0, unknowns))) : Small()),
            () => Called(unknowns, "value", () => Number(depth, unknowns)) is { } call ? new NumberCall(call) : Small());
    }

    protected override SetTerm Set(int depth) => depth == 0 || !OneIn(4) ? base.Set(depth) : Choose(
        () => new Complement(Set(depth - 1)),
        () => HasRoom && Set(0) is var within
            ? Within(scope, () => new FilteredSet(new Elements([Fresh("e", Points)], within), base.Atom(0, unknowns: false)))
            : Set(0),
        () => HasRoom ? Gathering(unknowns: false) : Set(0),
        () => Called(unknowns: false, "Set", () => Set(depth)) is { } call ? new SetCall(call) : Set(0));

    protected override FamilyTerm Family() => Family(OneIn(4) ? 1 : 0);

    protected override bool IsArray(string name) => arrayLengths.ContainsKey(name);

    protected override Name Use(string name) => IsArray(name) ? new Name(name, Index(arrayLengths[name])) : name;

    protected override T Bind<T>(bool unknowns, Func<Binders, T> make) => Pick(0, 0, 0, 0, 0, 1, 1, 2, 3) switch
    {
        1 => BindIntegers(unknowns, make),
        2 when NamesBound + 2 <= MaxNames => BindArray(unknowns, make),
        3 when RoomForSets > 0 => BindMember(KnownFamily(), make),
        _ => base.Bind(unknowns, make),
    };

    private static Vocabulary VocabularyOf(ProblemTree tree) => new(
        [.. tree.Parameters.Select(line => line.Name)],
        [.. tree.Parts.Select(line => line.Name).OfType<string>(), .. tree.Fixed.Where(f => !f.IsFamily).Select(f => f.Name)],
        [],
        [.. tree.Numbers.Where(line => line.Indices is null).Select(line => line.Name)]);

    private T Within<T>(Scope inner, Func<T> make)
    {
        var (outer, sets, points) = (scope, Sets.ToList(), Points.ToList());
        scope = inner;
        var term = make();
        scope = outer;
        Sets.Clear();
        Sets.AddRange(sets);
        Points.Clear();
        Points.AddRange(points);
        return term;
    }

    private Scope Deeper(int names = 1, int sets = 0) =>
        scope with { HiddenNames = scope.HiddenNames + names, HiddenSets = scope.HiddenSets + sets };

    private string Fresh(string stem, List<string> names, int times = 1)
    {
        var name = $"{stem}{Sets.Count + Points.Count}";
        names.AddRange(Enumerable.Repeat(name, times));
        return name;
    }

    private T BindMember<T>(FamilyTerm family, Func<Binders, T> make) =>
        Within(scope, () => make(new Binders([new Members([Fresh("S", Sets)], family)])));

    private T BindIntegers<T>(bool unknowns, Func<Binders, T> make)
    {
        var outer = scope.Integers.Where(integer => integer.Upper <= 3).ToArray();
        var (lower, upper, least, most) = Choose<(NumberTerm, NumberTerm, int, int)>(
            () => (1, Two, 1, 2),
            () => (1, 2, 1, 2),
            () => (-1, new Calculation(Two, "-", 1), -1, 1),
            () => OneIn(3) ? (Two, 1, 2, 1) : (1, new Calculation(Two, "+", 1), 1, 3),
            () => outer.Length > 0 ? (1, new NamedNumber(outer[^1].Name), 1, outer[^1].Upper) : (0, 1, 0, 1),
            () => (1, new Size(Set(0)), 1, int.MaxValue));
        string[] names = [.. Enumerable.Range(scope.Integers.Count, OneIn(5) ? 2 : 1).Select(index => $"i{index}")];
        var binder = new Integers(names, lower, upper);
        var inner = Deeper() with { Integers = [.. scope.Integers, .. names.Select(name => (name, least, most))] };
        return Within(inner, () => HasRoom && OneIn(3)
            ? Bind(unknowns, rest => make(rest with { List = [binder, .. rest.List] }), startsList: false)
            : make(new Binders([binder], Distinct: OneIn(2))));
    }

    private T BindArray<T>(bool unknowns, Func<Binders, T> make) => Within(scope, () =>
    {
        var isSet = RoomForSets >= 2 && !OneIn(3);
        var length = NamesBound + 3 <= MaxNames && (!isSet || RoomForSets >= 3) && OneIn(4) ? 3 : Pick(1, 2, 2, 2);
        var (within, family) = (OneIn(3) ? null : Set(1), isSet && unknowns && !OneIn(4) ? Family() : null);
        var name = Fresh((isSet ? "V" : "v") + new string('x', length), isSet ? Sets : Points, length);
        arrayLengths[name] = length;
        Binder binder = !isSet ? new Elements([name], within)
            : family is null ? new Subsets([name], within) : new Members([name], family);
        NumberTerm written = OneIn(2) ? length : new Calculation(Two, "+", length - 2);
        return make(new Binders([binder with { Length = written }], Distinct: OneIn(2)));
    });

    /// <summary>A number from 1 to the length, whatever the bound integers are.</summary>
    private NumberTerm Index(int length)
    {
        if (scope.Integers.Count == 0 || OneIn(4))
            return Pick([.. Enumerable.Range(1, length)]);
        var (name, lower, upper) = Pick([.. scope.Integers]);
        NumberTerm integer = new NamedNumber(name);
        return lower == int.MinValue ? 1
            : lower < 1 || upper > length ? new Calculation(new Calculation(integer, "%", length), "+", 1)
            : OneIn(3) ? new Calculation(length + 1, "-", integer) : integer;
    }

    private Name Unknown(int line) => tree.Families[line] is { Length: not null } array
        ? new Name(array.Name, Index(2))
        : OneIn(3) ? tree.Families[line].Second ?? tree.Families[line].Name : tree.Families[line].Name;

    private FamilyTerm KnownFamily() =>
        tree.Fixed.Find(line => line.IsFamily) is { } given && !OneIn(4) ? given.Name
        : OneIn(2) ? new ListedFamily(Set(0)) : new ListedFamily(Set(0), Set(0));

    private FamilyTerm Family(int depth)
    {
        if (depth == 0)
        {
            return scope.Families.Count > 0 && !OneIn(4) ? Pick([.. scope.Families])
                : tree.Families.Count == 0 || OneIn(10) ? KnownFamily()
                : new NamedFamily(Unknown(OneIn(3) ? tree.Families.Count - 1 : 0));
        }

        FamilyTerm Image() => OneIn(3)
            ? base.Bind(true, binders => new ImageFamily(Set(1), binders with { Where = OneIn(2) ? null : Formula(0) }))
            : BindMember(Family(0), binders => new ImageFamily(
                new SetOperation(new BoundSet(Sets[^1]), Pick("&", "|", "\\", "^"), Set(0)), binders));
        return Choose(
            () => Family(0),
            () => new FamilyOperation(Family(0), Pick("|", "\\"), KnownFamily()),
            () => new FamilyOperation(Family(OneIn(3) ? 1 : 0), Pick("&", "|", "\\", "^"), Family(OneIn(3) ? 1 : 0)),
            () => HasRoom && RoomForSets > 0 ? Within(scope, Image) : Family(0),
            () => Choose<FamilyTerm>(
                () => HasRoom && RoomForSets > 0
                    ? BindMember(Family(0), binders => new FilteredFamily(binders.List[0], Formula(0)))
                    : Family(0),
                () => new PowerSet(Set(0), OneIn(2) ? null : Small()),
                () => Called(unknowns: true, "Family", () => Family(1)) is { } call ? new FamilyCall(call) : Family(0)));
    }

    private Calculation Shifted() => new(new Position(Element()), Pick("+", "-"), OneIn(2) ? Small() : new Position(Element()));

    private Formula About(SetTerm unknown) => Choose<Formula>(
        () => new Comparison(new Size(unknown), (Sign(), Small())),
        () => new SetRelation(Set(0), Pick("subset", "not subset", "="), unknown),
        () => Points.Count > 0 ? new ElementIn(Element(), unknown, IsDenied: OneIn(3)) : new Member(unknown, Family(0)),
        () => Within(scope, () => new Quantified(
            Pick("forall", "exists"), new Binders([new Elements([Fresh("e", Points)], unknown)]), base.Atom(0, unknowns: true))));

    private NumberTerm Raised()
    {
        NumberTerm Natural() => Choose<NumberTerm>(() => Pick(0, 1, 2), () => new Size(Set(0)), () => Two);
        return Choose<NumberTerm>(
            () => new Power(Choose(Natural, () => -2), Natural()),
            () => OneIn(2) ? new Negative(new Power(Natural(), 2)) : new Power(2, new Power(Pick(1, 2), Pick(0, 2))),
            () => new Factorial(Natural(), IsPostfix: OneIn(2)));
    }

    private Gathered Gathering(bool unknowns) => Bind(
        unknowns, binders => new Gathered(OneIn(2), binders with { Where = OneIn(2) ? null : Formula(0, unknowns) }, Set(1)));

    /// <summary>An indexed unknown at indices that it has, or a sum or an extreme over all that it has.</summary>
    private NumberTerm Indexed()
    {
        var line = Pick([.. tree.Numbers.Where(line => line.Indices is not null)]);
        var binders = line.Indices.List;
        if (line.Indices.Where is null && (Points.Count > 0 || binders is [Integers]) && !OneIn(4))
            return new IndexedNumber(line.Name, [.. binders.Select(Term (binder) => binder is Integers ? Index(2) : Element())]);
        return Within(Deeper(names: 0), () =>
        {
            Sets.AddRange(binders.OfType<Subsets>().SelectMany(binder => binder.Names));
            Points.AddRange(binders.OfType<Elements>().SelectMany(binder => binder.Names));
            var some = Formula(0, unknowns: false);
            var narrowed = line.Indices with { Where = line.Indices.Where is { } first ? new Conjunction(first, some) : some };
            var large = new Comparison(line.At(binders), (Sign(), 1));
            return Choose<NumberTerm>(
                () => new Total(narrowed, line.At(binders)),
                () => new Total(narrowed, line.At(binders)),
                () => new Total(line.Indices, new Calculation(Number(0, unknowns: false), "*", line.At(binders))),
                () => new Total(narrowed with { Where = new Conjunction(narrowed.Where, large) }),
                () => new Extreme(OneIn(2), line.Indices, line.At(binders)));
        });
    }

    private NumberTerm Extremum(int depth, bool unknowns)
    {
        NumberTerm Part() => depth > 1 || (HasRoom && OneIn(2)) ? Tally(1, unknowns) : Number(depth - 1, unknowns);
        NumberTerm OverPoints() => new Extreme(OneIn(2), new Binders([new Elements([Fresh("e", Points)])]), Part());
        NumberTerm OverAny() => Bind(unknowns, binders => new Extreme(
            OneIn(2), binders with { Where = OneIn(2) ? null : Formula(0, unknowns) }, Number(0, unknowns)));
        return Choose(
            () => new Magnitude(new Calculation(Part(), "-", Number(0, unknowns))),
            () => new ExtremeOfTwo(OneIn(2), Part(), Number(depth - 1, unknowns)),
            () => HasRoom ? Within(scope, OverPoints) : Part(),
            () => HasRoom ? OverAny() : Part());
    }

    private NumberTerm Rational(int depth, bool unknowns)
    {
        NumberTerm Divisor() => Choose<NumberTerm>(() => Pick(2, 3, -2, 6), () => new Calculation(new Size(Set(0)), "+", 1));
        NumberTerm Part() => Rational(depth - 1, unknowns);
        return depth == 0 ? new Fraction(Number(0, unknowns), Divisor()) : Choose<NumberTerm>(
            () => new Fraction(Number(depth, unknowns), Divisor()),
            () => new Calculation(Part(), Pick("+", "-"), Part()),
            () => new Calculation(new Fraction(Small(), Divisor()), "*", Number(depth, unknowns)),
            () => HasRoom ? Bind(unknowns, binders => new Total(binders, Rational(0, unknowns: false))) : Part(),
            () => Choose<NumberTerm>(
                () => new ExtremeOfTwo(OneIn(2), Part(), Part()),
                () => new Magnitude(Part()),
                () => new Fraction(Part(), new Fraction(3, Divisor()))));
    }

    private Formula Saturation(Func<Formula> body, bool isMaximal)
    {
        var name = Unknown(OneIn(5) ? tree.Families.Count - 1 : 0);
        FamilyTerm family = new NamedFamily(name);
        Formula Named()
        {
            var inner = Within(scope with { Families = ["H"] }, body);
            var definition = new Definition($"good{++definitionsBegun}", [("H", Sort.Family)], inner);
            tree.Definitions.Add(definition);
            return new FormulaCall(new Call(definition, [family]));
        }

        var saturated = new Saturated(isMaximal, name, Within(Deeper() with { Families = [family] }, OneIn(3) ? Named : body));
        return !OneIn(6) ? saturated : Choose<Formula>(
            () => new Negation(saturated),
            () => new Disjunction(Formula(0), saturated),
            () => new Equivalence(Formula(0), saturated));
    }

    /// <summary>That no members form some pattern, in the ways that people say it.</summary>
    private Formula Pattern() => Within(scope, () =>
    {
        var count = Math.Min(RoomForSets, Pick(1, 2, 2, 2, 3));
        string[] names = [.. Enumerable.Range(0, count).Select(_ => Fresh("S", Sets))];
        var binders = new Binders([new Members(names, FirstFamily)], Distinct: !OneIn(3));
        Formula Related() => Choose(
            () => new SetRelation(base.Set(1), Pick("subset", "=", "!=", "not subset"), base.Set(1)),
            () => new Comparison(new Size(new SetOperation(new BoundSet(names[0]), "&", new BoundSet(names[^1]))), (Sign(), 1)),
            () => Formula(1, unknowns: false));
        var shape = OneIn(3) ? new Conjunction(Related(), new Member(Set(1), FirstFamily, IsDenied: OneIn(4))) : Related();
        return Choose<Formula>(
            () => new Quantified("no", binders, shape),
            () => new Negation(new Quantified("exists", binders with { Where = shape })),
            () => new Quantified("forall", binders, new Negation(shape)));
    });

    /// <summary>That every element or set has a member of some kind, which adding members keeps true.</summary>
    private Formula Covering() => Within(scope, () =>
    {
        var isSet = OneIn(2);
        Binder each = isSet ? new Subsets([Fresh("S", Sets)]) : new Elements([Fresh("e", Points)]);
        var needy = new Binders([each], OneIn(2) ? null : Formula(0, unknowns: false));
        return new Quantified(
            "forall", needy, BindMember(FirstFamily, member => new Quantified("exists", member, base.Atom(0, unknowns: false))));
    });

    /// <summary>A use of a definition, made now or before; null if there are enough and none fits.</summary>
    private Call Called(bool unknowns, string stem, Func<Term> body)
    {
        var fitting = definitions.Where(made => made.Definition.Name.StartsWith(stem, StringComparison.Ordinal)
            && (unknowns || !made.HasUnknowns) && made.Names >= NamesBound && made.Room <= RoomForSets
            && (Points.Count > 0 || made.Definition.Parameters.All(parameter => parameter.Sort != Sort.Element))).ToArray();
        var definition = fitting.Length > 0 && !OneIn(3) ? Pick(fitting).Definition
            : definitionsBegun < MaxDefinitions ? Define(unknowns, stem, body) : null;
        Term Argument((string Name, Sort Sort) parameter) => parameter.Sort switch
        {
            Sort.Set => base.Set(Pick(0, 1)),
            Sort.Element => Element(),
            Sort.Family => Family(),
            _ => new Calculation(Number(0, unknowns: parameter.Name[0] == 'u'), "-", Pick(0, 1)),
        };
        return definition is null ? null : new Call(definition, [.. definition.Parameters.Select(Argument)]);
    }

    private Definition Define(bool unknowns, string stem, Func<Term> body)
    {
        var name = $"{stem}{++definitionsBegun}";
        var (names, room) = (NamesBound, RoomForSets);
        Sort[] allowed = [Sort.Set, Sort.Number, Points.Count > 0 ? Sort.Element : Sort.Set, unknowns ? Sort.Family : Sort.Set];
        var sorts = Enumerable.Range(0, Pick(0, 1, 1, 2, 2, 3)).Select(_ => Pick(allowed)).ToArray();
        var definition = Within(new Scope(), () =>
        {
            Sets.Clear();
            Points.Clear();
            (string, Sort)[] parameters = [.. sorts.Select(sort => (Parameter(sort, unknowns), sort))];
            scope = Deeper(names - NamesBound, RoomForSets - room);
            return new Definition(name, parameters, body());
        });
        tree.Definitions.Add(definition);
        definitions.Add((definition, unknowns, names, room));
        return definition;
    }

    private string Parameter(Sort sort, bool unknowns)
    {
        switch (sort)
        {
            case Sort.Set:
                return Fresh("S", Sets);
            case Sort.Element:
                return Fresh("e", Points);
            case Sort.Family:
                scope.Families.Add($"H{scope.Families.Count}");
                return $"H{scope.Families.Count - 1}";
            case Sort.Number when unknowns && OneIn(3):
                scope.Amounts.Add($"u{scope.Amounts.Count}");
                return scope.Amounts[^1];
            default:
                scope.Integers.Add(($"i{scope.Integers.Count}", int.MinValue, int.MaxValue));
                return scope.Integers[^1].Name;
        }
    }

    /// <summary>The names in reach besides sets and elements, and the loops around them that no name in reach shows.</summary>
    private sealed record Scope(int HiddenNames = 0, int HiddenSets = 0)
    {
        public List<(string Name, int Lower, int Upper)> Integers { get; init; } = [];

        /// <summary>Parameters whose arguments may hold unknowns.</summary>
        public List<string> Amounts { get; } = [];

        public List<FamilyTerm> Families { get; init; } = [];
    }
}
