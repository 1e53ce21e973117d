using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using Symbreak.Problems;

namespace Symbreak.Host.CommandLine;

/// <summary><c>PROBLEM name=value…</c>, and the settings that say how to read the problem.</summary>
internal static partial class ProblemArguments
{
    private const int MaxInstances = 1000;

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

    /// <summary>For commands that take no ranges.</summary>
    public static Problem Load(Invocation invocation) =>
        HasRange(invocation)
            ? throw new UsageException("Only solve and enumerate take a range of parameters.")
            : Load(invocation, Instances(invocation)[0]);

    /// <summary>Prints the problem's warnings too, before any work is done on it.</summary>
    public static Problem Load(Invocation invocation, IReadOnlyDictionary<string, long> parameters)
    {
        var problem = Compile(invocation, parameters);
        invocation.Warn(problem.Warnings);
        return problem;
    }

    private static Problem Compile(Invocation invocation, IReadOnlyDictionary<string, long> parameters) =>
        Problem.LoadWith(invocation.Get(Name)!, new LoadOptions
        {
            Parameters = parameters,
            UseAssumptions = !invocation.Get(Settings.NoAssumptions),
            Family = invocation.Get(Settings.Family),
            MapPath = invocation.Get(Settings.Map),
            AllIntegers = invocation.Get(Settings.Integers),
            ReadFractions = invocation.Get(Settings.Fractions),
        });

    /// <summary>Every combination of the values given. The last parameter changes fastest.</summary>
    public static IReadOnlyList<Dictionary<string, long>> Instances(Invocation invocation)
    {
        List<Dictionary<string, long>> instances = [[]];
        foreach (var word in invocation.Get(Assignments)!)
        {
            var match = Assignment().Match(word);
            if (!match.Success)
                throw new UsageException(
                    $"'{word}' is not a parameter. Write name=value with a whole number, as in n=8, or a range, as in n=5..9.");
            var name = match.Groups["name"].Value;
            var first = long.Parse(match.Groups["number"].Captures[0].Value, CultureInfo.InvariantCulture);
            var last = long.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture);
            if (instances[0].ContainsKey(name))
                throw new UsageException($"The parameter {name} is given twice.");
            if (last < first)
                throw new UsageException($"The range {word} is empty.");
            if (last - first + 1 > MaxInstances / instances.Count)
                throw new UsageException($"The ranges make more than {MaxInstances} problems.");
            instances =
            [
                .. from instance in instances
                   from step in Enumerable.Range(0, (int)(last - first + 1))
                   select new Dictionary<string, long>(instance) { [name] = first + step },
            ];
        }

        return instances;
    }

    [GeneratedRegex(@"^(?<name>\w+)=(?<number>-?[0-9]{1,18})(\.\.(?<number>-?[0-9]{1,18}))?$")]
    private static partial Regex Assignment();
}
