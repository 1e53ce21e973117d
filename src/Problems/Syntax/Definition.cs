namespace Symbreak.Problems.Syntax;

/// <summary>
/// A named formula, number, set or family. Each use parses its text again, with the parameters standing for the arguments, which
/// were parsed where they were written. The text sees no other name that is bound at the use, and no name that was declared after
/// it, itself included. So a name means the same in every use, nothing is captured, and there is no recursion.
/// </summary>
/// <param name="Parameters">One whose name has no capital has the sort of a number here, and also takes an element.</param>
/// <param name="Start">The place of the text after the '='.</param>
internal sealed record Definition(Sort Sort, (Token Name, Sort Sort)[] Parameters, int Start, int DeclaredBefore) : Meaning(Sort)
{
    private const string Advice = "Write 'define NAME(S, e, family G) = ...'.";

    /// <summary>Parses what follows <c>define</c>, and checks the text whether or not it will be used.</summary>
    public static void Declare(ParseContext context)
    {
        var tokens = context.Tokens;
        var name = tokens.ExpectName();
        List<(Token Name, Sort Sort)> parameters = [];
        if (tokens.Accept("(") && !tokens.Accept(")"))
        {
            do
            {
                var isFamily = tokens.Accept("family");
                var parameter = isFamily ? tokens.ExpectName(capitalized: true, "a family") : tokens.ExpectName();
                if (parameters.Exists(other => other.Name.Text == parameter.Text))
                    throw parameter.Error($"There are two parameters called {parameter}.", "Choose another name.");
                parameters.Add((parameter, isFamily ? Sort.Family : parameter.IsCapitalized ? Sort.Set : Sort.Number));
            }
            while (parameters.Count <= Limits.Nesting && tokens.Accept(","));
            tokens.Expect(")", Advice);
        }

        tokens.Expect("=", Advice);
        var definition = new Definition(Sort.Formula, [.. parameters], tokens.Position, context.Names.DeclaredCount);
        var placeholders = parameters.ConvertAll(parameter => parameter.Sort == Sort.Number
            ? new Placeholder(parameter.Name, mayBeElement: true)
            : Placeholder.Of(parameter.Name, parameter.Sort));
        context.Names.Defining = name.Text;
        var value = context.Budget.ForDefinition(() => context.CheckingIf(true, () => definition.Read(context, placeholders)));
        context.Names.Defining = null;
        context.Names.Declare(name, definition with { Sort = value.Sort });
    }

    /// <summary>Parses the arguments that follow the name, and gives the value for them.</summary>
    public Expression Expand(ParseContext context, Token use)
    {
        var tokens = context.Tokens;
        var takesBrackets = tokens.Next.Is("(") && (Parameters.Length > 0 || tokens.AfterNext.Is(")") || Sort != Sort.Number);
        var arguments = takesBrackets ? context.Terms.ParseList("(", ")") : [];
        if (arguments.Count != Parameters.Length)
        {
            throw use.Error(
                $"{use} takes {Parameters.Length} argument{(Parameters.Length == 1 ? "" : "s")}, but is given {arguments.Count}.",
                Signature(use));
        }

        var values = arguments.Select((argument, i) => context.Folding.Seal(Fit(use, argument, Parameters[i]))).ToList();
        var (position, outerUse) = (tokens.Position, tokens.Use);
        tokens.Position = Start;
        tokens.Use = use;
        var value = Read(context, values);
        tokens.Position = position;
        tokens.Use = outerUse;
        return context.Folding.Seal(value);
    }

    private Expression Read(ParseContext context, List<Expression> arguments) =>
        context.Names.InDefinition(DeclaredBefore, () =>
        {
            foreach (var (parameter, argument) in Parameters.Zip(arguments))
                context.Names.Bind(parameter.Name, new PlainMeaning(argument.Sort, at => Put(context, at, argument)));
            return context.Terms.Bracketed(context.Expressions.ParseWhole);
        });

    private static Expression Put(ParseContext context, Token at, Expression argument)
    {
        context.Budget.Spend(at, argument.Length);
        return argument switch
        {
            Constant constant => new Constant(at with { SharesRange = constant.At.SharesRange }, constant.Value),
            BoundName name => new BoundName(at, name.Slot, name.Sort),
            Placeholder placeholder => new Placeholder(at, placeholder.MayBeElement),
            _ => argument,
        };
    }

    private Expression Fit(Token use, Expression argument, (Token Name, Sort Sort) parameter)
    {
        if (parameter.Sort == Sort.Family && Operations.IsEmpty(argument))
            return Operations.RequireFamily(argument);
        if (argument.Sort == parameter.Sort || (argument.Sort, parameter.Sort) == (Sort.Element, Sort.Number))
            return argument;
        var wanted = parameter.Sort == Sort.Number ? "an element or a number" : Operations.Describe(parameter.Sort);
        var advice = argument.Sort == Sort.Family ? " A parameter for a family is written 'family G'." : "";
        throw use.Error(
            $"{use} takes {wanted} for {parameter.Name}, but is given {Operations.Describe(argument.Sort)}.",
            Signature(use) + advice);
    }

    private string Signature(Token use) => Parameters.Length == 0
        ? "It is defined without parameters."
        : $"It is defined as '{use.Text}({string.Join(", ", Parameters.Select(Spelled))})'.";

    private static string Spelled((Token Name, Sort Sort) parameter) =>
        (parameter.Sort == Sort.Family ? "family " : "") + parameter.Name.Text;
}
