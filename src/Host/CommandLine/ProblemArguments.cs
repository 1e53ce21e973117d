using System.CommandLine;
using System.Globalization;
using Symbreak.Problems;

namespace Symbreak.Host.CommandLine;

/// <summary><c>PROBLEM name=value…</c>, and the settings that say how to read the problem.</summary>
internal static class ProblemArguments
{
    private const int MaxInstances = 1000;

    /// <summary>With no more, the length of any range fits 64 bits.</summary>
    private const int MaxDigits = 18;

    public static readonly Argument<string> Name =
        new("PROBLEM") { Description = "A built-in name, or a .fam, .lp, .mps or .cnf file, gzipped or not." };

    private static readonly Argument<string[]> Assignments = new("NAME=VALUE")
    {
        Description = "Parameters, such as n=8.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public static readonly IReadOnlyList<Argument> All = [Name, Assignments];

    public static readonly IReadOnlyList<Setting> Accepts =
        [Settings.NoAssumptions, Settings.Family, Settings.Map, Settings.Integers, Settings.Fractions];

    public static bool HasRange(Invocation invocation) =>
        invocation.Get(Assignments)!.Any(word => word.Contains("..", StringComparison.Ordinal));

    /// <summary>Prints the problem's warnings too, before any work is done on it.</summary>
    public static Problem Load(Invocation invocation) => Warned(invocation, Compile(invocation, Only(invocation), onRead: null));

    /// <summary>As <see cref="Load"/>, for commands that heed a time limit.</summary>
    /// <param name="parameters">Null for commands that take no ranges.</param>
    /// <exception cref="LoadStoppedException">The limit or a signal came first.</exception>
    public static async Task<Problem> LoadInTime(Invocation invocation, IReadOnlyDictionary<string, long>? parameters = null)
    {
        ProblemSource? read = null;
        parameters ??= Only(invocation);
        try
        {
            var problem = await Deadline.Of(invocation).Compute(() => Compile(invocation, parameters, source => read = source));
            return Warned(invocation, problem);
        }
        catch (OperationCanceledException)
        {
            throw new LoadStoppedException(read is null ? null : read with { Name = Path.GetFileName(read.Name) });
        }
    }

    private static Dictionary<string, long> Only(Invocation invocation) => HasRange(invocation)
        ? throw new UsageException("Only solve and enumerate take a range of parameters.")
        : Instances(invocation)[0];

    private static Problem Warned(Invocation invocation, Problem problem)
    {
        invocation.Warn(problem.Warnings);
        return problem;
    }

    private static Problem Compile(
        Invocation invocation, IReadOnlyDictionary<string, long> parameters, Action<ProblemSource>? onRead)
    {
        var options = new LoadOptions
        {
            Parameters = parameters,
            UseAssumptions = !invocation.Get(Settings.NoAssumptions),
            Family = invocation.Get(Settings.Family),
            MapPath = invocation.Get(Settings.Map),
            AllIntegers = invocation.Get(Settings.Integers),
            ReadFractions = invocation.Get(Settings.Fractions),
        };
        return Problem.LoadWith(invocation.Get(Name)!, options, onRead);
    }

    /// <summary>Every combination of the values given. The last parameter changes fastest.</summary>
    public static IReadOnlyList<Dictionary<string, long>> Instances(Invocation invocation)
    {
        List<Dictionary<string, long>> instances = [[]];
        foreach (var word in invocation.Get(Assignments)!)
        {
            if (word.Split('=') is not [{ Length: > 0 } name, var value] || !name.All(c => char.IsLetterOrDigit(c) || c == '_')
                || value.Split("..") is not { Length: <= 2 } ends
                || NumberOf(ends[0]) is not { } first || NumberOf(ends[^1]) is not { } last)
                throw new UsageException(
                    $"'{word}' is not a parameter. Write name=value with a whole number, as in n=8, or a range, as in n=5..9.");
            if (instances[0].ContainsKey(name))
                throw new UsageException($"The parameter {name} is given twice.");
            if (last < first)
                throw new UsageException($"The range {word} is empty.");
            if (last - first + 1 > MaxInstances / instances.Count)
                throw new UsageException($"The ranges make more than {MaxInstances} problems.");
            List<Dictionary<string, long>> extended = [];
            foreach (var instance in instances)
            {
                for (var number = first; number <= last; number++)
                    extended.Add(new Dictionary<string, long>(instance) { [name] = number });
            }

            instances = extended;
        }

        return instances;
    }

    private static long? NumberOf(string text) =>
        text[(text.StartsWith('-') ? 1 : 0)..] is { Length: > 0 and <= MaxDigits } digits && digits.All(char.IsAsciiDigit)
            ? long.Parse(text, CultureInfo.InvariantCulture)
            : null;
}
