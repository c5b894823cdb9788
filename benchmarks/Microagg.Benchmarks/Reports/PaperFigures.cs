using ScottPlot;
using ScottPlot.TickGenerators;

namespace Microagg.Benchmarks.Reports;

/// <summary>
/// The paper's two runtime figures, on its workload: 1,000,000 uniform values, squared error, one thread.
/// </summary>
internal static class PaperFigures
{
    private const int Width = 900;
    private const int Height = 480;
    private const int Runs = 3;
    private const double SlowMilliseconds = 500;
    private const double MostMilliseconds = 2000;
    private const double NoExcess = 1e-12;

    // Places in the palette.
    private const int Grey = 7;
    private const int Cyan = 9;

    private static readonly int[] Ks = [2, 5, 10, 30, 100, 300, 1000, 3000, 10_000];
    private static readonly double[] Values = Workloads.Uniform(Workloads.Million);
    private static readonly ScottPlot.Palettes.Category10 Colours = new();

    public static void Draw(string folder)
    {
        Run[] optimum = Measure(Algorithm.Auto, CostEvaluation.AnchoredSums);
        DrawSolvers(folder, optimum);
        DrawEvaluations(folder, optimum);
    }

    private static void DrawSolvers(string folder, Run[] optimum)
    {
        Plot solvers = NewPlot("Each solver, on partial cumulative sums as in the paper", "Solve, ms");
        Algorithm[] algorithms =
        [
            Algorithm.Simple,
            Algorithm.SimplePlus,
            Algorithm.Wilber,
            Algorithm.GalilPark,
            Algorithm.Staggered,
        ];
        foreach ((int colour, Algorithm algorithm) in algorithms.Index())
        {
            Run[] runs = Measure(algorithm, CostEvaluation.PartialCumulativeSums);
            AddLine(solvers, $"{algorithm}", runs.Select(run => run.Time), colour);
        }

        AddLine(solvers, "Auto (anchored sums)", optimum.Select(run => run.Time), Cyan);
        double sorting = Timing.Best(Runs, () => Array.Sort([.. Values]));
        AddLine(solvers, "Array.Sort alone", Ks.Select(_ => sorting), Grey, LinePattern.Dotted);
        solvers.SavePng(Path.Combine(folder, "solvers.png"), Width, Height);
    }

    private static void DrawEvaluations(string folder, Run[] optimum)
    {
        Plot times = NewPlot("Each cost evaluation", "Solve, ms");
        Plot excess = NewPlot("Excess over the optimum (1e-12 stands for none)", "cost / optimum - 1");
        (Algorithm, LinePattern)[] solvers =
        [
            (Algorithm.Staggered, LinePattern.Solid),
            (Algorithm.SimplePlus, LinePattern.Dashed),
        ];
        foreach ((int colour, CostEvaluation evaluation) in Enum.GetValues<CostEvaluation>().Index())
        {
            foreach ((Algorithm algorithm, LinePattern pattern) in solvers)
            {
                string name = $"{evaluation}, {algorithm}";
                Run[] runs = Measure(algorithm, evaluation);
                AddLine(times, name, runs.Select(run => run.Time), colour, pattern);
                AddLine(excess, name, runs.Zip(optimum, Excess), colour, pattern);
            }
        }

        times.SavePng(Path.Combine(folder, "evaluations.png"), Width, Height);
        excess.SavePng(Path.Combine(folder, "excess.png"), Width, Height);
    }

    private static double Excess(Run run, Run best) => Math.Max(run.Cost / best.Cost - 1, NoExcess);

    /// <summary>Stops at the first k that takes too long.</summary>
    private static Run[] Measure(Algorithm algorithm, CostEvaluation evaluation)
    {
        MicroaggregationOptions options = Workloads.OneThread with { Algorithm = algorithm, Evaluation = evaluation };
        List<Run> runs = [];
        foreach (int k in Ks)
        {
            int repeats = runs.Any(run => run.Time > SlowMilliseconds) ? 1 : Runs;
            double cost = 0;
            double time = Timing.Best(1 + repeats, () => cost = Microaggregation.Solve(Values, k, options).TotalCost);
            runs.Add(new Run(time, cost));
            if (time >= MostMilliseconds)
                break;
        }

        return [.. runs];
    }

    private static Plot NewPlot(string title, string unit)
    {
        var plot = new Plot();
        plot.Title(title);
        plot.XLabel("k");
        plot.YLabel(unit);
        plot.Axes.Bottom.TickGenerator = new NumericManual(
            [.. Ks.Select(k => Math.Log10(k))],
            [.. Ks.Select(k => $"{k:N0}")]
        );
        double[] ticks = unit.EndsWith("ms", StringComparison.Ordinal)
            ? [10, 20, 50, 100, 200, 500, 1000, 2000, 5000]
            : [1e-12, 1e-9, 1e-6, 1e-3, 1, 1e3];
        plot.Axes.Left.TickGenerator = new NumericManual(
            [.. ticks.Select(Math.Log10)],
            [.. ticks.Select(tick => $"{tick:G4}")]
        );
        plot.ShowLegend(Edge.Right);
        return plot;
    }

    private static void AddLine(
        Plot plot,
        string name,
        IEnumerable<double> values,
        int colour,
        LinePattern? pattern = null
    )
    {
        Console.WriteLine($"{name,-36} {string.Join(' ', values.Select(value => $"{value,9:G4}"))}");
        List<Coordinates> points = [.. Ks.Zip(values, (k, value) => new Coordinates(Math.Log10(k), Math.Log10(value)))];
        var line = plot.Add.Scatter(points, Colours.GetColor(colour));
        line.LegendText = name;
        line.LineWidth = 2;
        line.LinePattern = pattern ?? LinePattern.Solid;
    }

    private sealed record Run(double Time, double Cost);
}
