using System.CommandLine;

namespace Symbreak.Benchmarks.Peers;

/// <summary>Questions from the literature on which the linear bound is weak, each beside the peers that can take it.</summary>
/// <param name="limit">The wall seconds of each of Symbreak's runs.</param>
internal sealed class FieldCommand(string folder, string? other, int cap, int limit, int repeats)
{
    private const string NotApplicable = "–";
    private const string Absent = "not on PATH";

    /// <summary>CP-SAT gets the file through our reader, which takes no more.</summary>
    private const long MostModelBytes = 128 << 20;

    private static readonly Row[] Rows =
    [
        new("ramsey n=16 s=4 t=4", "feasible") { Graphs = new(16, Clique: 4, Independent: 4) },
        new("ramsey n=12 r=3 s=4 t=4", "feasible"),
        new("ramsey n=18 s=4 t=4", "infeasible") { Graphs = new(18, Clique: 4, Independent: 4) },
        new("kneser n=9 k=3", "infeasible"),
        new("three-wise-upset n=8", "29"),
        new("sat-diamond n=5", "6"),
        new("generator n=7", "22"),
        new("cover-free n=7", "7"),
        new("cover-free n=8", "8"),
        new("frankl n=11", "infeasible"),
        new("frankl n=12", "infeasible"),
        new("ramsey n=16 s=3 t=6", "2576", Lists: true) { Graphs = new(16, Clique: 3, Independent: 6) },
        new("ramsey n=10 s=4 t=4", "103706", Lists: true) { Graphs = new(10, Clique: 4, Independent: 4) },
        new("hypergraphs n=9 k=2", "274668", Lists: true) { Graphs = new(9) },
    ];

    public static Command Create()
    {
        var (cap, only, repeats) = (PeersCommand.CapOption(), PeersCommand.OnlyOption(), PeersCommand.RepeatsOption());
        var against = new Option<string>("--against") { Description = "Another build's executable, to time as well." };
        var limit = new Option<int>("--limit") { Description = "Symbreak's wall seconds.", DefaultValueFactory = _ => 900 };
        var command = new Command("field", "Answer questions from the literature beside CP-SAT, SCIP, SMS and geng.")
        {
            against, cap, limit, repeats, only,
        };
        command.SetAction(parsed =>
        {
            var folder = Directory.CreateTempSubdirectory("symbreak-");
            var other = parsed.GetValue(against) is { } path ? Path.GetFullPath(path) : null;
            new FieldCommand(folder.FullName, other, parsed.GetValue(cap), parsed.GetValue(limit), parsed.GetValue(repeats))
                .Run(Rows.Where(row => row.Title.Contains(parsed.GetValue(only)!, StringComparison.Ordinal)));
            folder.Delete(recursive: true);
        });
        return command;
    }

    private void Run(IEnumerable<Row> rows)
    {
        string[] builds = other is null ? [Checkout.Launcher] : [Checkout.Launcher, other];
        Array.ForEach(builds, build => Usage.Of(build, "--version"));
        string[] columns =
            ["Problem", "Answer", "Symbreak", .. builds[1..].Select(_ => "Other build"), "CP-SAT", "SCIP", "SMS", "geng"];
        Console.WriteLine($"CPU seconds, as medians of {repeats}. \"> t\" is unfinished after t.\n");
        Console.WriteLine($"| {string.Join(" | ", columns)} |\n|{string.Concat(columns.Select(_ => "---|"))}");
        foreach (var row in rows)
        {
            Entrant[] entrants = [.. builds.Select(build => Build(build, row)), .. ModelPeers(row), Sms(row), Geng(row)];

            // In turns, so that a drift of the machine meets all alike.
            for (var turn = 0; turn < repeats; turn++)
                Array.ForEach(entrants, entrant => entrant.TakeTurn(row.Title, row.Answer));
            Console.WriteLine($"| {row.Title} | {row.Answer} | {string.Join(" | ", entrants.Select(entrant => entrant.Cell))} |");
        }
    }

    /// <summary>An older build may refuse a problem for its size, which is found out by asking for next to no work.</summary>
    private Entrant Build(string build, Row row)
    {
        string[] words = [row.Lists ? "enumerate" : "solve", .. row.Problem.Split(' ')];
        var run = Path.Join(folder, "run");
        if (build != Checkout.Launcher && OwnRun.Start(build, [.. words, "--time-limit", "0.001"], run).IsRefused)
            return Entrant.Skipped("refused");
        return new Entrant(build, () =>
        {
            var own = OwnRun.Start(build, [.. words, "--time-limit", $"{limit}"], run);
            return own.Answer is not null || (own.IsUnfinished && own.Usage.Wall >= limit)
                ? new PeerResult(own.Answer, "", own.Usage)
                : throw new InvalidOperationException($"{build} gave no certified answer to {row.Title}:\n{own.Usage.Output}");
        });
    }

    /// <summary>CP-SAT and SCIP. Neither lists classes.</summary>
    private Entrant[] ModelPeers(Row row)
    {
        if (row.Lists)
            return [Entrant.Skipped(NotApplicable), Entrant.Skipped(NotApplicable)];
        var model = Path.Join(folder, "model.lp");
        File.Delete(model);
        Usage.Of(Checkout.Launcher, ["export", .. row.Problem.Split(' '), "--output", model]);
        if (new FileInfo(model).Length > MostModelBytes)
            return [Entrant.Skipped("too large"), Entrant.Skipped("too large")];
        return
        [
            new Entrant("CP-SAT", () => AsAsked(Peer.CpSat(model, cap))),
            Peer.HasScip ? new Entrant("SCIP", () => AsAsked(Peer.Scip(model, exact: false, cap))) : Entrant.Skipped(Absent),
        ];

        // A model without an objective has the optimum 0.
        PeerResult AsAsked(PeerResult result) =>
            row.Answer == "feasible" && result.Answer == "0" ? result with { Answer = "feasible" } : result;
    }

    private Entrant Sms(Row row)
    {
        if (row.Graphs is not { } graphs)
            return Entrant.Skipped(NotApplicable);
        if (GraphPeers.SmsProgram is null)
            return Entrant.Skipped(Absent);
        var formula = Path.Join(folder, "graphs.cnf");
        File.WriteAllText(formula, GraphPeers.Dimacs(graphs));
        return new Entrant("SMS", () => GraphPeers.Sms(graphs, formula, row.Lists, cap));
    }

    private Entrant Geng(Row row) =>
        row is not { Lists: true, Graphs: { } graphs } || !GraphPeers.SuitsGeng(graphs) ? Entrant.Skipped(NotApplicable)
        : GraphPeers.GengProgram is null ? Entrant.Skipped(Absent)
        : new Entrant("geng", () => GraphPeers.Geng(graphs, cap));

    /// <param name="Answer">The optimum, the number of classes, "feasible" or "infeasible".</param>
    private sealed record Row(string Problem, string Answer, bool Lists = false)
    {
        /// <summary>The same question, if it is about graphs.</summary>
        public GraphQuestion? Graphs { get; init; }

        public string Title => Lists ? $"{Problem}, enumerated" : Problem;
    }
}
