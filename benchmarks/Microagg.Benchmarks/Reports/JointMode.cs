using ScottPlot;
using ScottPlot.TickGenerators;

namespace Microagg.Benchmarks.Reports;

/// <summary>The joint mode's time, memory and loss, in whole processes. DuckDB measures the loss.</summary>
internal static class JointMode
{
    private const string FourColumns = """
        hash(4 * i) / 1e19 a, exp(hash(4 * i + 1) / 4e18) b, (18 + hash(4 * i + 2) % 80)::INT c,
        hash(4 * i) / 1e19 + hash(4 * i + 3) / 1e19 d
        """;

    private const string ThreeColumns = "hash(3 * i) / 1e19 a, hash(3 * i + 1) / 1e19 b, hash(3 * i + 2) / 1e19 c";

    private static readonly int[] Efforts = [0, 1, 5, 30];

    /// <summary>Several builds of the tool, such as this one and a released one, on generated tables.</summary>
    public static void Print(string[] tools)
    {
        using var bench = new Workbench();
        bench.MakeInput($"SELECT {FourColumns} FROM range(1000000) t(i)");
        Compare(bench, "1,000,000 rows by 4", [.. tools.Select(tool => (tool, 5)), (tools[0], 500)]);
        bench.MakeInput($"SELECT {ThreeColumns} FROM range(100000) t(i)");
        Compare(bench, "100,000 rows by 3", [.. tools.SelectMany(tool => ((string, int)[])[(tool, 5), (tool, 500)])]);
    }

    /// <summary>Prints the loss at each effort, and draws it against time at k = 5.</summary>
    /// <param name="tool">The tool.</param>
    /// <param name="data">The folder with census.csv and eia.csv.</param>
    /// <param name="picture">The file to draw.</param>
    public static void Draw(string tool, string data, string picture)
    {
        (string Name, int[] Ks, string Query)[] tables =
        [
            ("Census", [3, 5, 10], $"FROM '{data}/census.csv'"),
            ("EIA", [3, 5, 10], $"SELECT * EXCLUDE (UTILNAME, STATE, YEAR, MONTH) FROM '{data}/eia.csv'"),
            ("100,000 generated rows by 4", [5], $"SELECT {FourColumns} FROM range(100000) t(i)"),
        ];

        using var bench = new Workbench();
        using var plot = new Plot();
        foreach ((string name, int[] ks, string query) in tables)
        {
            bench.MakeInput(query);
            Run[] runs = ks.ToDictionary(k => k, k => PrintEfforts(bench, tool, name, k))[5];
            double[] seconds = [.. runs.Select(run => Math.Log10(run.Milliseconds / 1000))];
            double[] losses = [.. runs.Select(run => 100 * run.Loss / runs[0].Loss)];
            plot.Add.Scatter(seconds, losses).LegendText = name;
        }

        double[] ticks = [0.3, 1, 3, 10, 30];
        plot.Axes.Bottom.TickGenerator = new NumericManual([.. ticks.Select(Math.Log10)], [.. ticks.Select(Label)]);
        plot.Title($"--joint -k 5, at efforts {string.Join(", ", Efforts)}");
        plot.XLabel("seconds");
        plot.YLabel("loss, % of that at effort 0");
        plot.ShowLegend(Alignment.LowerLeft);
        plot.SavePng(picture, 770, 440);

        static string Label(double tick) => $"{tick}";
    }

    private static Run[] PrintEfforts(Workbench bench, string tool, string table, int k)
    {
        Run[] runs = [.. Efforts.Select(effort => Measure(bench, tool, k, $" --effort {effort}"))];
        foreach ((int effort, Run run) in Efforts.Zip(runs))
            Console.WriteLine($"{run}  {table}, k = {k}, effort {effort}");
        return runs;
    }

    private static void Compare(Workbench bench, string title, (string Tool, int K)[] cases)
    {
        const int Rounds = 2;
        Console.WriteLine(title);
        Run[] runs = [.. Enumerable.Repeat(cases, Rounds).SelectMany(round => round.Select(RunOf))];
        foreach ((int index, (string tool, int k)) in cases.Index())
        {
            Run best = runs.Chunk(cases.Length).Select(round => round[index]).MinBy(run => run.Milliseconds)!;
            Console.WriteLine($"{best}  k = {k}, {tool}");
        }

        Run RunOf((string Tool, int K) each) => Measure(bench, each.Tool, each.K, more: "");
    }

    private static Run Measure(Workbench bench, string tool, int k, string more)
    {
        string[] columns = bench.Columns();
        string arguments = $"-c {string.Join(" -c ", columns)} --joint --as-double --force{more}";
        long peak = 0;
        double time = Timing.Best(runs: 1, () => peak = bench.Anonymize(tool, arguments, k));
        IEnumerable<string> losses = columns.Select(name => $"avg((a.{name} - b.{name}) ^ 2) / var_pop(a.{name})");
        return new Run(time, peak, 100 * bench.Compare(string.Join(" + ", losses)) / columns.Length);
    }

    private sealed record Run(double Milliseconds, long PeakMegabytes, double Loss)
    {
        public override string ToString() => $"  {Milliseconds,7:N0} ms {PeakMegabytes,5} MB  loss {Loss,8:G5}";
    }
}
