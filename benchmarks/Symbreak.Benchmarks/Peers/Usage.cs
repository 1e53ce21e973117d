using System.Globalization;
using System.Text.RegularExpressions;
using Symbreak.Tests.Support;

namespace Symbreak.Benchmarks.Peers;

/// <summary>What one process cost, as GNU time reports it.</summary>
internal sealed record Usage(double Wall, double Cpu, double Megabytes, string Output)
{
    /// <summary>Symbreak's JSON, which any warnings follow.</summary>
    public string FirstLine => Output.Split('\n')[0];

    public static Usage Of(string program, params string[] arguments)
    {
        var time = Programs.Find("gtime", "time")
            ?? throw new InvalidOperationException("This benchmark needs GNU time on PATH.");
        var report = Path.GetTempFileName();
        var (_, output) =
            Programs.RunFor(TimeSpan.FromHours(1), time, ["-f", "%e %U %S %M", "-o", report, program, .. arguments]);
        var figures =
            File.ReadLines(report).Last().Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray();
        File.Delete(report);
        return new Usage(figures[0], figures[1] + figures[2], figures[3] / 1024, output);
    }

    /// <summary>Ends the process after so many wall seconds.</summary>
    public static Usage Within(int seconds, string program, params string[] arguments) => Of(
        Programs.Find("gtimeout", "timeout") ?? throw new InvalidOperationException("This benchmark needs GNU timeout on PATH."),
        [$"{seconds}", program, .. arguments]);

    public static T Median<T>(IEnumerable<T> values) => values.Order().ElementAt(values.Count() / 2);

    /// <summary>The first group of the pattern's first match in the output, or nothing.</summary>
    public string Find(string pattern) => Regex.Match(Output, pattern).Groups[1].Value.Trim();

    public override string ToString() => $"{Wall:0.00} / {Cpu:0.00} / {Megabytes:0}";
}
