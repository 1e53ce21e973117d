using Symbreak.Problems.Formats;
using Symbreak.Problems.Grounding;
using Symbreak.Problems.Models;
using Symbreak.Problems.Syntax;

namespace Symbreak.Problems;

/// <summary>A question about families of sets, compiled to its model.</summary>
public sealed class Problem
{
    private const string NoFamily = "It declares no family, and classes are those of the first family. Use solve instead.";

    private readonly Func<Solution, Evaluation> evaluate;

    internal Problem(ProblemSource source, Model model, Func<Solution, Evaluation> evaluate)
    {
        Source = source;
        Model = model;
        this.evaluate = evaluate;
    }

    /// <summary>The source, with every parameter's value filled in.</summary>
    public ProblemSource Source { get; private set; }

    public Model Model { get; }

    /// <summary>The file's opening comment, on one line.</summary>
    public string Description { get; internal init; } = "";

    /// <summary>Every parameter with its value, in the order of declaration.</summary>
    public IReadOnlyDictionary<string, long> Parameters => Source.Parameters;

    /// <summary>What any result takes on trust, such as the reasons of the <c>assume</c> statements in force.</summary>
    public IReadOnlyList<string> Assumptions { get; internal init; } = [];

    /// <summary>What was read in a way that its writer may not have meant, each with its file and line.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>
    /// True for a user's own CNF whose helper variables hide its symmetry. Its rows need not map to rows; that the
    /// relabelling of a solution's family is again a solution's family is one of the <see cref="Assumptions"/>.
    /// </summary>
    public bool IsInvarianceAssumed { get; internal init; }

    /// <summary>Why isomorphism classes cannot be counted: there is no family, or its symmetry was given up.</summary>
    internal string? WhyNoClasses { get; init; }

    /// <summary>The names that an LP or MPS file gives the variables.</summary>
    internal IReadOnlyList<string>? ColumnNames { get; init; }

    /// <summary>
    /// Compiles a built-in problem, or a file. Files that end in .lp, .mps or .cnf are models; any other is in the language.
    /// Each may be gzipped.
    /// </summary>
    /// <param name="family">For LP and MPS, the prefix of the family's variables.</param>
    /// <param name="mapPath">For CNF, the map from sets to variables. By default it is the .map file beside the formula.</param>
    /// <exception cref="ProblemException">The problem cannot be read, has a mistake, or passes a limit.</exception>
    public static Problem Load(
        string nameOrPath,
        IReadOnlyDictionary<string, long>? parameters = null,
        bool useAssumptions = true,
        string? family = null,
        string? mapPath = null) =>
        LoadWith(
            nameOrPath,
            new LoadOptions { Parameters = parameters, UseAssumptions = useAssumptions, Family = family, MapPath = mapPath });

    /// <summary>As <see cref="Load"/>, with every option that the command has.</summary>
    /// <exception cref="ProblemException">The problem cannot be read, has a mistake, or passes a limit.</exception>
    public static Problem LoadWith(string nameOrPath, LoadOptions options) => LoadWith(nameOrPath, options, onRead: null);

    /// <param name="onRead">Gets the source before it is compiled, and so without the defaults of its parameters.</param>
    internal static Problem LoadWith(string nameOrPath, LoadOptions options, Action<ProblemSource>? onRead)
    {
        ArgumentNullException.ThrowIfNull(options);
        var source = ProblemFiles.Read(nameOrPath, options.MapPath);
        source = source with
        {
            Parameters = options.Parameters ?? source.Parameters,
            UseAssumptions = options.UseAssumptions,
            Family = options.Family,
            AllIntegers = options.AllIntegers,
            ReadFractions = options.ReadFractions,
        };
        onRead?.Invoke(source);
        var problem = Compile(source);

        // Messages name the path as it was typed, but a run must not depend on the folder that it was started from,
        // nor on the file's line ends.
        problem.Source = problem.Source with { Name = Path.GetFileName(nameOrPath), Text = TextFile.Normalize(source.Text) };
        return problem;
    }

    /// <summary>Compiles text in the problem language.</summary>
    /// <exception cref="ProblemException">The problem has a mistake, or passes a limit.</exception>
    public static Problem Parse(string text) => Compile(new ProblemSource(ProblemKind.Fam, "problem", text));

    /// <exception cref="ProblemException">The problem has a mistake, or passes a limit.</exception>
    public static Problem Compile(ProblemSource source)
    {
        ArgumentNullException.ThrowIfNull(source);
        if (source.Compiler is < 1 or > ProblemSource.CurrentCompiler)
            throw new ProblemException($"This release has no compiler {source.Compiler}.") { File = source.Name };
        if (source.Family is not null && source.Kind is not (ProblemKind.Lp or ProblemKind.Mps))
            throw new ProblemException("A family prefix applies only to .lp and .mps files.") { File = source.Name };
        if ((source.AllIntegers || source.ReadFractions) && source.Kind is not (ProblemKind.Lp or ProblemKind.Mps))
            throw new ProblemException("--integers and --fractions apply only to .lp and .mps files.") { File = source.Name };
        if (source.Kind != ProblemKind.Fam)
            return CompileModelFile(source);

        var parsed = StatementParser.Parse(source);
        var model = Grounder.Ground(parsed);
        return new Problem(
            source with { Parameters = parsed.Parameters }, model, solution => Evaluator.Evaluate(parsed, model, solution))
        {
            Description = parsed.Description,
            Assumptions = parsed.Assumptions,
            Warnings = parsed.Warnings,
            WhyNoClasses = model.Families.IsEmpty ? NoFamily : null,
        };
    }

    /// <summary>
    /// Evaluates the source directly on the solution's families and numbers, without looking at the model's rows.
    /// </summary>
    public Evaluation Evaluate(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return solution.Values.Length == Model.Variables.Length ? evaluate(solution) : new Evaluation(false);
    }

    /// <summary>
    /// The objective's true value at a solution, in the model's scale. An auxiliary variable may only bound a term such as a
    /// maximum, so short of the optimum the model's own sum can be worse.
    /// </summary>
    internal long? ScaledValueOf(Solution solution)
    {
        if (Model.Objective is not { } objective)
            return null;
        return objective.Variables.Any(v => Model.Variables[v].Kind == VariableKind.Auxiliary)
            && Evaluate(solution).ExactValue is { } value && objective.Scaled(value) is { } scaled
            ? scaled
            : objective.ValueAt(solution.Values.AsSpan());
    }

    /// <summary>
    /// What a result shows besides the families: each number that is not 0, and each that no set indexes, except in a model
    /// file without a family. Null if there is a family and nothing else to show.
    /// </summary>
    internal Dictionary<string, long>? NumbersIn(Solution solution)
    {
        var numbers = new Dictionary<string, long>();
        var isInLanguage = Source.Kind == ProblemKind.Fam;
        var isWorthShowing = Model.Families.IsEmpty;
        foreach (var (v, variable) in Model.Variables.Index().Where(pair => pair.Item.Kind == VariableKind.Number))
        {
            if (solution.Values[v] != 0 || (variable.Index.IsEmpty && (isInLanguage || !Model.Families.IsEmpty)))
                numbers[NameOf(v)] = solution.Values[v];
            isWorthShowing |= isInLanguage;
        }

        return numbers.Count > 0 || isWorthShowing ? numbers : null;
    }

    /// <summary>What the source calls a number, or a level of one.</summary>
    internal string NameOf(int variable) => ColumnNames?[variable] ?? Symbols.Written(Model.Variables[variable]);

    private static Problem CompileModelFile(ProblemSource source)
    {
        var text = new SourceText(source.Name, source.Text);
        if (source.Parameters.Count > 0)
            throw text.Error($"A model file has no parameters, so '{source.Parameters.Keys.First()}' cannot be set.");
        return source.Kind switch
        {
            ProblemKind.Lp => ProgramCompiler.Compile(source, new LpReader(text, source).Read()),
            ProblemKind.Mps => ProgramCompiler.Compile(source, new MpsReader(text, source).Read()),
            _ => CnfCompiler.Compile(source, text),
        };
    }
}
