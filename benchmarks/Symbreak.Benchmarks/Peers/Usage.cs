using System.Globalization;
using Symbreak.Tests.Support;

namespace Symbreak.Benchmarks.Peers;

/// <summary>What one process cost, as GNU time reports it.</summary>
internal sealed record Usage(double Wall, double Cpu, double Megabytes, string Output)
{
    public static Usage Of(string program, params string[] arguments)
    {
        var time = Programs.Find("gtime", "time")
            ?? throw new InvalidOperationException("This benchmark needs GNU time on PATH.");
        var report = Path.GetTempFileName();
        var (_, output) = Programs.RunFor(TimeSpan.FromHours(1), time, ["-f", "%e %U %S %M", "-o", report, program, .. arguments]);
        var figures =
            File.ReadLines(report).Last().Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray();
        File.Delete(report);
        return new Usage(figures[0], figures[1] + figures[2], figures[3] / 1024, output);
    }

    public override string ToString() => $"{Wall:0.00} / {Cpu:0.00} / {Megabytes:0}";
}
