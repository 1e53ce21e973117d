namespace Symbreak.Tests.Support.Formulas;

internal enum Sort
{
    Set,
    Element,
    Number,
    Family,
}

internal sealed record Definition(string Name, (string Name, Sort Sort)[] Parameters, Term Body)
{
    public string Print(Printer printer)
    {
        var names = Parameters.Select(parameter => (parameter.Sort == Sort.Family ? "family " : "") + parameter.Name);
        return $"define {Name}{(Parameters.Length == 0 ? "" : $"({string.Join(", ", names)})")} = {printer.Whole(Body)}";
    }
}

/// <summary>
/// A use of a definition. The product substitutes the arguments; here they are evaluated first, so no name can be captured.
/// </summary>
internal sealed record Call(Definition Definition, Term[] Arguments)
{
    public string Print(Printer printer) => Definition.Name + (Arguments.Length == 0 ? "" : $"({printer.List(Arguments)})");

    public TValue Apply<TBody, TValue>(World world, Func<TBody, TValue> evaluate)
        where TBody : Term
    {
        var bindings = Arguments.Zip(Definition.Parameters, (argument, parameter) => Binding(world, parameter.Name, argument));
        bindings.ToList().ForEach(bind => bind());
        var value = evaluate((TBody)Definition.Body);
        world.Unbind(Arguments.Length);
        return value;
    }

    private static Action Binding(World world, string name, Term argument) => argument switch
    {
        SetTerm set when set.Value(world) is var value => () => world.Bind(name, value),
        Name element when world.Bound(element.In(world)) is var value => () => world.Bind(name, value),
        NumberTerm number when number.Value(world) is var value => () => world.Bind(name, value),
        FamilyTerm family when family.Value(world) is var value => () => world.Bind(name, value),
        _ => throw new NotSupportedException($"{argument}"),
    };
}

internal sealed record FormulaCall(Call Call) : Formula(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => Call.Print(printer);

    public override bool Holds(World world) => Call.Apply(world, (Formula body) => body.Holds(world));
}

internal sealed record NumberCall(Call Call) : NumberTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => Call.Print(printer);

    public override Ratio Value(World world) => Call.Apply(world, (NumberTerm body) => body.Value(world));
}

internal sealed record SetCall(Call Call) : SetTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => Call.Print(printer);

    public override ulong Value(World world) => Call.Apply(world, (SetTerm body) => body.Value(world));
}

internal sealed record FamilyCall(Call Call) : FamilyTerm(Level.Atom)
{
    public override string Print(Printer printer, bool isLast) => Call.Print(printer);

    public override HashSet<ulong> Value(World world) => Call.Apply(world, (FamilyTerm body) => body.Value(world));
}
