namespace Symbreak.Tests.Support.Formulas;

/// <summary>The declared names that formulas may use.</summary>
/// <param name="Parts">The parts and the fixed Sets.</param>
internal sealed record Vocabulary(string[] Parameters, string[] Parts, string[] Families, string[] Numbers);

/// <summary>
/// Makes random terms that are well sorted and linear, and never divide by zero. It keeps to the core of the language;
/// <see cref="RandomPaperFormulas"/> adds the rest by overriding the makers of each sort.
/// </summary>
internal class RandomFormulas(Random random, Vocabulary vocabulary, int maxSetNames)
{
    protected const int MaxNames = 4;

    protected List<string> Sets { get; } = [];

    protected List<string> Points { get; } = [];

    protected virtual int NamesBound => Sets.Count + Points.Count;

    protected virtual int RoomForSets => maxSetNames - Sets.Count;

    protected virtual FamilyTerm FirstFamily => "F";

    protected Total SizeOfFamily => new(new Binders([new Members(["S"], FirstFamily)]));

    /// <summary>Wholly random formulas are mostly trivial, so they are mixed with the shapes that people write.</summary>
    public virtual Formula Statement()
    {
        Binders each = new([new Members(["S"], FirstFamily)]);
        Binders pairs = new([new Members(["S", "T"], FirstFamily)], Distinct: true);
        Size overlap = new(new SetOperation(new BoundSet("S"), "&", new BoundSet("T")));
        Total degree = new(each with { Where = new ElementIn("e", new BoundSet("S")) });
        Formula Meets() => new Conjunction(new Comparison(overlap, ("=", random.Next(3))), Formula(1));
        Formula Bounded() => new Comparison(degree, (Sign(), Choose(Small, Small, () => Number(1, unknowns: true))));
        return Choose(
            () => Formula(3),
            () => Quantifier(3),
            () => Quantifier(2),
            () => With(Sets, ["S", "T"], () => new Quantified("forall", pairs, Formula(1))),
            () => With(Sets, ["S", "T"], () => new Quantified("no", pairs with { Where = Meets() })),
            () => With(Sets, ["S"], () => new Quantified("forall", each, new Disjunction(Formula(2), Quantifier(2)))),
            () => With(Points, ["e"], () => new Quantified("forall", new Binders([new Elements(["e"])]), Bounded())),
            () => With(Sets, ["S"], () => new Quantified("exists", each, Quantifier(2))),
            () => new Comparison(SizeOfFamily, (Pick(">=", "<=", "!=", "="), random.Next(2, 6))));
    }

    public virtual NumberTerm Objective() =>
        Choose(() => SizeOfFamily, () => Tally(2, unknowns: true), () => new Calculation(SizeOfFamily, "-", Number(2, true)));

    /// <summary>A formula about the set S that is free of unknowns.</summary>
    public Formula Condition() => With(Sets, ["S"], () => Formula(1, unknowns: false));

    protected Formula Formula(int depth, bool unknowns = true)
    {
        if (depth == 0)
            return Atom(0, unknowns);
        Formula Part() => Formula(depth - 1, unknowns);
        return Choose(
            () => Atom(depth, unknowns),
            () => Atom(depth, unknowns),
            () => Quantifier(depth, unknowns),
            () => Quantifier(depth, unknowns),
            () => new Negation(Part()),
            () => new Conjunction(Part(), Part()),
            () => new Disjunction(Part(), Part()),
            () => new Implication(Part(), Part()),
            () => new Equivalence(Part(), Part()),
            () => new Disjunction(Part(), new Conjunction(Part(), Part())));
    }

    protected virtual Formula Atom(int depth, bool unknowns)
    {
        if (unknowns && OneIn(2))
            return new Member(Set(random.Next(2)), Family(), IsDenied: OneIn(3));
        if (Points.Count > 0 && OneIn(2))
            return OneIn(4) ? new SameElement(Element(), Element(), OneIn(2)) : new ElementIn(Element(), Set(1), OneIn(2));
        Formula Compared() => new Comparison(Number(depth, unknowns), (Sign(), Number(depth / 2, unknowns)));
        Formula Chained() => new Comparison(Small(), (ChainSign(), Number(depth, unknowns)), (ChainSign(), Number(0, unknowns)));
        Formula Related() => new SetRelation(Set(2), Pick("subset", "subset", "not subset", "=", "!=", "!="), Set(1));
        return Choose(Compared, Compared, Compared, Chained, Related, Related, Related, () => Guarded(Set(0), unknowns));
    }

    private Formula Guarded(SetTerm set, bool unknowns)
    {
        var divided = new Comparison(Quotient(Parameter(), new Size(set)), (Sign(), Number(0, unknowns)));
        return Choose<Formula>(
            () => new Conjunction(new SetRelation(set, "!=", new EmptySet()), divided),
            () => new Implication(new SetRelation(set, "!=", new EmptySet()), divided),
            () => new Disjunction(new SetRelation(set, "=", new EmptySet()), divided));
    }

    protected Formula Quantifier(int depth, bool unknowns = true)
    {
        if (NamesBound >= MaxNames)
            return Atom(0, unknowns);
        var word = Pick("forall", "forall", "forall", "exists", "exists", "no");
        return Bind(unknowns, binders => new Quantified(
            word,
            binders with { Where = OneIn(2) ? Formula(depth / 2, unknowns) : null },
            word != "forall" && OneIn(4) ? null : Formula(depth - 1, unknowns)));
    }

    protected virtual NumberTerm Number(int depth, bool unknowns)
    {
        if (depth == 0)
        {
            return unknowns && vocabulary.Numbers.Length > 0 && OneIn(2)
                ? new NamedNumber(Pick(vocabulary.Numbers))
                : Choose(Small, Small, () => new Size(Set(1)), Parameter);
        }

        NumberTerm Known() => Number(depth - 1, unknowns: false);
        NumberTerm Divisor() => Pick(2, 3, -2);
        return Choose(
            () => Number(0, unknowns),
            () => Tally(depth, unknowns),
            () => Tally(depth, unknowns),
            () => Tally(depth, unknowns),
            () => new Calculation(Number(depth - 1, unknowns), Pick("+", "-"), Number(depth, unknowns)),
            () => Choose<NumberTerm>(
                () => new Calculation(Known(), "*", Number(depth, unknowns)),
                () => new Calculation(Number(depth - 1, unknowns), "*", -2),
                () => new Negative(Number(depth, unknowns))),
            () => Choose(
                () => Quotient(new Calculation(Known(), Pick("-", "*"), 3), Divisor()),
                () => Quotient(new Calculation(Known(), "-", 3), Divisor()),
                () => new Binomial(Number(0, unknowns: false), Number(0, unknowns: false))));
    }

    private NumberTerm Quotient(NumberTerm dividend, NumberTerm divisor) =>
        OneIn(2) ? new Calculation(dividend, Pick("/", "%"), divisor) : new Rounded(dividend, divisor, IsUp: OneIn(2));

    protected NumberTerm Tally(int depth, bool unknowns)
    {
        if (NamesBound >= MaxNames)
            return Number(0, unknowns);
        Binders Narrow(Binders binders, bool allowed) => binders with { Where = OneIn(3) ? null : Formula(depth - 1, allowed) };
        NumberTerm Weight() => new Calculation(Number(0, unknowns: false), "-", random.Next(3));
        Total Guarding(Binders binders, SetTerm set) =>
            new(binders with { Where = new SetRelation(set, "!=", new EmptySet()) }, Quotient(Parameter(), new Size(set)));
        return Choose<NumberTerm>(
            () => Bind(unknowns, binders => new Total(Narrow(binders, unknowns))),
            () => Bind(unknowns, binders => new Total(Narrow(binders, unknowns))),
            () => Bind(unknowns, binders => OneIn(4) ? Guarding(binders, Set(0)) : new(Narrow(binders, unknowns), Weight())),
            () => Bind(unknowns: false, binders => new Total(Narrow(binders, allowed: false), Number(depth - 1, unknowns))));
    }

    protected virtual T Bind<T>(bool unknowns, Func<Binders, T> make) => Bind(unknowns, make, startsList: true);

    /// <param name="startsList">Only the first binder of a list may hide a name.</param>
    protected T Bind<T>(bool unknowns, Func<Binders, T> make, bool startsList)
    {
        var outerSets = Sets.Count;
        var outerElements = Points.Count;
        List<Binder> binders = [];
        do
            binders.Add(NextBinder(binders.LastOrDefault(), unknowns, mayHide: startsList && binders.Count == 0));
        while (NamesBound < MaxNames && OneIn(4));

        var term = make(new Binders([.. binders], Distinct: OneIn(4)));
        Sets.RemoveRange(outerSets, Sets.Count - outerSets);
        Points.RemoveRange(outerElements, Points.Count - outerElements);
        return term;
    }

    private Binder NextBinder(Binder previous, bool unknowns, bool mayHide)
    {
        var isSet = RoomForSets > 0 && !OneIn(3);
        var scope = isSet ? Sets : Points;
        var room = Math.Min(MaxNames - NamesBound, isSet ? RoomForSets : MaxNames);
        string Fresh(int later) => (isSet ? "S" : "e") + (Sets.Count + Points.Count + later);
        string[] names = mayHide && scope.Count > 0 && !scope.Exists(IsArray) && OneIn(8) ? [Pick([.. scope])]
            : room > 1 && OneIn(6) ? [Fresh(0), Fresh(1)]
            : [Fresh(0)];

        // A range would also cover a free name of the same kind before it, unless it mentions that name.
        SetTerm free = previous switch
        {
            Subsets { Within: null } when isSet => new BoundSet(previous.Names[^1]),
            Elements { Within: null } when !isSet => new ListedSet(previous.Names[^1]),
            _ => null,
        };
        var within = OneIn(4) ? null : free is null ? Set(1) : new SetOperation(Set(0), SetSign(), free);
        Binder binder = !isSet ? new Elements(names, within)
            : unknowns && free is null && within is not null && !OneIn(4) ? new Members(names, Family())
            : new Subsets(names, within);
        scope.AddRange(names);
        return binder;
    }

    private static Formula With(List<string> scope, string[] names, Func<Formula> make)
    {
        scope.AddRange(names);
        var formula = make();
        scope.Clear();
        return formula;
    }

    protected virtual SetTerm Set(int depth)
    {
        if (depth > 0 && OneIn(2))
            return new SetOperation(Set(depth - 1), SetSign(), Set(depth - 1));
        if (Points.Count > 0 && OneIn(3))
            return OneIn(2) ? new ListedSet(Element()) : new ListedSet(Element(), Element());
        if (Sets.Count > 0 && !OneIn(6))
            return new BoundSet(Use(Pick([.. Sets])));
        if (vocabulary.Parts.Length > 0 && !OneIn(3))
            return new Part(Pick(vocabulary.Parts));
        return OneIn(2) ? new WholeSet() : new EmptySet();
    }

    protected virtual bool IsArray(string name) => false;

    /// <summary>A use of a bound name.</summary>
    protected virtual Name Use(string name) => name;

    protected Name Element() => Use(Pick([.. Points]));

    protected virtual FamilyTerm Family() => OneIn(3) ? vocabulary.Families[^1] : FirstFamily;

    protected NamedNumber Parameter() => new(Pick(vocabulary.Parameters));

    protected NumberTerm Small() => Pick(0, 1, 1, 2, 2, 3);

    private string SetSign() => Pick("&", "|", "\\", "^");

    protected string Sign() => Pick("<", "<=", "<=", ">", ">=", ">=", "=", "=", "!=");

    private string ChainSign() => Pick("<", "<=", "<=", "<=", ">", ">=", "=");

    protected bool OneIn(int count) => random.Next(count) == 0;

    protected T Pick<T>(params T[] options) => options[random.Next(options.Length)];

    protected T Choose<T>(params Func<T>[] options) => Pick(options)();
}
