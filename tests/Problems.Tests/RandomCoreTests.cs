using Symbreak.Problems.Syntax;

namespace Symbreak.Problems.Tests;

/// <summary>Random syntax trees, built without the parser so that every kind of node meets every other.</summary>
public class RandomCoreTests
{
    private const int Seeds = 600;
    private const int Trials = 12;

    [Fact]
    public void The_rows_of_a_random_tree_say_what_the_evaluator_does()
    {
        var met = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var parsed = new Trees(random).Problem();
            var failure = Record.Exception(() => met += Completions.AssertFaithful(parsed, Trials, random));
            Assert.True(failure is null, $"Seed {seed}: {failure}");
        }

        Assert.InRange(met, Seeds * Trials / 4, Seeds * Trials * 3 / 4);
    }

    private sealed class Trees(Random random)
    {
        private const int Points = 3;
        private const int MostNames = 3;

        private static readonly SourceText Text = new("tree", "tree");
        private static readonly Token At = Word("At");

        private readonly List<BoundName> names = [];
        private readonly FixedFamily given =
            new(Enumerable.Range(0, random.Next(4)).Select(_ => (ulong)random.Next(1 << Points)));
        private readonly FixedFamily point = new([(ulong)random.Next(1 << Points)]);
        private readonly bool hasFixed = random.Next(3) == 0;
        private readonly bool numbersElements = random.Next(5) == 0;

        public ParsedProblem Problem()
        {
            var parsed = new ParsedProblem { Text = Text, Description = "", Ground = new(Points), UsesLaterForms = true };
            var set = new BoundName(At, 0);
            parsed.Fixed.AddRange(hasFixed ? [given, point] : []);
            parsed.Fixed.AddRange(numbersElements ? [new([1]), new([2]), new([4])] : []);
            parsed.Families.Add(new FamilyDeclaration(Word("F"), null));
            parsed.Families.Add(new FamilyDeclaration(Word("G"), IsSmall(set)));
            parsed.Numbers.Add(new NumberDeclaration(Word("z"), Constant(-2), Constant(3)));
            parsed.Numbers.Add(new NumberDeclaration(Word("m[{}]"), Constant(-1), Size(set))
            {
                Indices = new Aggregate(At, Aggregation.Exists, [new Binder(set, null)], false, IsSmall(set), null),
            });
            parsed.Formulas.Add(new Statement(At, Formula(3, true)) { RepeatsPatterns = random.Next(2) == 0 });
            if (random.Next(2) == 0)
                parsed.Objective = new Statement(Word(random.Next(2) == 0 ? "maximize" : "minimize"), Number(2, true));
            return parsed;
        }

        private static Token Word(string text) => new(char.IsUpper(text[0]) ? TokenKind.Name : TokenKind.Symbol, text, Text, 0);

        private static Constant Constant(long value) => new(At, value);

        private static Operation Is(Operator kind, params Expression[] operands) => new(At, Sort.Formula, kind, operands);

        private static Operation Value(Operator kind, params Expression[] operands) => new(At, Sort.Number, kind, operands);

        private static Operation Size(Expression set) => Value(Operator.Size, set);

        private static Operation IsSmall(Expression set) => Is(Operator.LessOrEqual, Size(set), Constant(1));

        private T Pick<T>(params T[] items) => items[random.Next(items.Length)];

        private Expression Formula(int depth, bool unknowns) => random.Next(depth <= 0 ? 4 : 13) switch
        {
            0 or 1 when unknowns => new Membership(At, Set(depth - 1, unknowns), random.Next(2)),
            2 when hasFixed => new FixedMembership(At, Set(depth - 1, unknowns), given),
            <= 3 => Is(Pick(Operator.Subset, Operator.Equal), Set(depth, unknowns), Set(depth - 1, unknowns)),
            4 => Operation.Not(At, Formula(depth, unknowns)),
            5 => Is(
                Pick(Operator.And, Operator.Or, Operator.Implies), Formula(depth - 1, unknowns), Formula(depth - 1, unknowns)),
            6 or 7 => Over(Pick(Aggregation.ForAll, Aggregation.Exists), depth, unknowns, () => Formula(depth - 1, unknowns)),
            8 when unknowns => Pattern(),
            _ => Is(
                Pick(Operator.Equal, Operator.Less, Operator.LessOrEqual),
                Number(depth - 1, unknowns),
                Number(depth - 1, unknowns)),
        };

        /// <summary>Members that pass a test, which is mostly symmetric in two of them.</summary>
        private Aggregate Pattern()
        {
            BoundName[] bound = [.. Enumerable.Range(names.Count, random.Next(2, 4)).Select(slot => new BoundName(At, slot))];
            var extra = random.Next(2) == 0 ? Set(0, false) : null;
            names.AddRange(bound);
            var test = Formula(0, false);
            names.RemoveRange(bound[0].Slot, bound.Length);
            var (one, other) = (bound[random.Next(bound.Length - 1)], bound[^1]);
            var family = random.Next(2);
            Expression[] where =
                [.. bound.Select(Member), random.Next(5) == 0 ? test : Is(Pick(Operator.And, Operator.Or), Swap(test), test)];
            Binder[] binders = [.. bound.Select(name => new Binder(name, null))];
            return new Aggregate(At, Aggregation.Exists, binders, Pick(true, false), Is(Operator.And, where), null);

            Expression Member(BoundName name) => extra is null
                ? new Membership(At, name, family)
                : Is(Operator.Or, new Membership(At, name, family), Is(Operator.Equal, name, extra));

            Expression Swap(Expression node) => node == one ? other : node == other ? one : node.With(Swap);
        }

        private Expression Number(int depth, bool unknowns) => random.Next(depth <= 0 ? 4 : 14) switch
        {
            <= 2 when numbersElements && names.FindLast(name => name.Sort == Sort.Element) is { } element =>
                Operation.Position(At, element),
            0 => Constant(random.Next(-2, 4)),
            1 when unknowns => new UnknownNumber(At, 0),
            2 when unknowns && Set(0, false) is var index =>
                new Aggregate(At, Aggregation.Sum, [], false, IsSmall(index), new UnknownNumber(At, 1, index)),
            <= 3 => Size(Set(depth, unknowns)),
            4 => Value(Pick(Operator.Add, Operator.Subtract), Number(depth - 1, unknowns), Number(depth - 1, unknowns)),
            5 => Value(Operator.Multiply, Number(depth - 1, false), Number(depth, unknowns)),
            6 => Value(Operator.Fraction, Number(depth, unknowns), Divisor()),
            7 => Value(Pick(Operator.Floor, Operator.Ceiling), Number(depth, unknowns), Divisor()),
            8 => Terms(depth, unknowns),
            9 => Extremum.Abs(At, Number(depth - 1, unknowns)),
            10 => Pick(
                Value(Operator.Power, Value(Operator.Fraction, Constant(3), Divisor()), Size(Set(0, false))),
                Value(Operator.Factorial, Size(Set(0, false))),
                Value(Operator.Remainder, unknowns ? new UnknownNumber(At, 0) : Constant(-5), Divisor())),
            _ => new Extremum(At, Pick(true, false), [.. Enumerable.Range(0, Pick(1, 1, 2)).Select(_ => Terms(depth, unknowns))]),
        };

        private Expression Divisor() =>
            Pick<Expression>(Constant(2), Constant(-3), Value(Operator.Add, Size(Set(0, false)), Constant(1)));

        private Aggregate Terms(int depth, bool unknowns) =>
            Over(Aggregation.Sum, depth, unknowns, () => Number(depth - 1, unknowns));

        private Expression Set(int depth, bool unknowns) => random.Next(depth <= 0 ? 6 : 9) switch
        {
            0 or 6 when numbersElements && depth >= 0 => Aggregate.Point(At, Number(depth - 1, unknowns)),
            <= 3 when names.Count > 0 => new Operation(At, Sort.Set, Operator.Union, Pick([.. names]), new FixedSet(At, 0)),
            <= 4 => new FixedSet(At, Pick(0UL, (1UL << Points) - 1, hasFixed ? point.Members[0] : 0)),
            5 or 6 => new Operation(At, Sort.Set, (Operator)random.Next(4), Set(depth - 1, unknowns), Set(depth - 1, unknowns)),
            _ => Over(Pick(Aggregation.Union, Aggregation.Intersection), depth, unknowns, () => Set(depth - 1, unknowns)),
        };

        private Aggregate Over(Aggregation kind, int depth, bool unknowns, Func<Expression> body)
        {
            var outer = names.Count;
            List<Binder> binders = [];
            for (var count = Pick(0, 1, 1, 1, 1, 2); count > 0 && names.Count < MostNames; count--)
            {
                var name = new BoundName(At, names.Count, Pick(Sort.Set, Sort.Set, Sort.Element));
                binders.Add(new Binder(name, random.Next(4) switch
                {
                    0 => Is(name.Sort == Sort.Set ? Operator.Subset : Operator.ElementOf, name, Set(depth - 1, unknowns)),
                    1 when hasFixed && name.Sort == Sort.Set => new FixedMembership(At, name, given),
                    1 or 2 when unknowns && name.Sort == Sort.Set => new Membership(At, name, random.Next(2)),
                    _ => null,
                }));
                names.Add(name);
            }

            var where = random.Next(3) == 0 ? Formula(depth - 1, unknowns) : null;
            var aggregate = new Aggregate(At, kind, [.. binders], Pick(true, false), where, body());
            names.RemoveRange(outer, binders.Count);
            return aggregate;
        }
    }
}
