using ScottPlot;
using ScottPlot.TickGenerators;

namespace Microagg.Benchmarks.Reports;

/// <summary>
/// The paper's two runtime figures, on its workload: 1,000,000 uniform values, squared error, one thread.
/// </summary>
internal static class PaperFigures
{
    private static readonly int[] Ks = [2, 5, 10, 30, 100, 300, 1000, 3000, 10_000];
    private static readonly double[] Values = Workloads.Uniform(Workloads.Million);
    private static readonly ScottPlot.Palettes.Category10 Colours = new();

    public static void Draw(string folder)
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
        foreach ((int index, Algorithm algorithm) in algorithms.Index())
            AddLine(
                solvers,
                $"{algorithm}",
                Measure(algorithm, CostEvaluation.PartialCumulativeSums).Select(run => run.Time),
                index
            );
        (double Time, double Cost)[] optimum = Measure(Algorithm.Auto, CostEvaluation.AnchoredSums);
        AddLine(solvers, "Auto (anchored sums)", optimum.Select(run => run.Time), 9);
        double sorting = Timing.Median(3, () => Array.Sort([.. Values]));
        AddLine(solvers, "Array.Sort alone", Ks.Select(_ => sorting), 7, LinePattern.Dotted);
        solvers.SavePng(Path.Combine(folder, "solvers.png"), 900, 480);

        Plot times = NewPlot("Each cost evaluation", "Solve, ms"),
            excess = NewPlot("Excess over the optimum (1e-12 stands for none)", "cost / optimum - 1");
        foreach ((int index, CostEvaluation evaluation) in Enum.GetValues<CostEvaluation>().Index())
        {
            foreach (
                (Algorithm algorithm, LinePattern pattern) in new[]
                {
                    (Algorithm.Staggered, LinePattern.Solid),
                    (Algorithm.SimplePlus, LinePattern.Dashed),
                }
            )
            {
                (double Time, double Cost)[] runs = Measure(algorithm, evaluation);
                AddLine(times, $"{evaluation}, {algorithm}", runs.Select(run => run.Time), index, pattern);
                AddLine(
                    excess,
                    $"{evaluation}, {algorithm}",
                    runs.Zip(optimum, (run, best) => Math.Max(run.Cost / best.Cost - 1, 1e-12)),
                    index,
                    pattern
                );
            }
        }

        times.SavePng(Path.Combine(folder, "evaluations.png"), 900, 480);
        excess.SavePng(Path.Combine(folder, "excess.png"), 900, 480);
    }

    /// <summary>Stops at the first k that takes over two seconds.</summary>
    private static (double Time, double Cost)[] Measure(Algorithm algorithm, CostEvaluation evaluation)
    {
        MicroaggregationOptions options = Workloads.OneThread with { Algorithm = algorithm, Evaluation = evaluation };
        List<(double Time, double Cost)> runs = [];
        foreach (int k in Ks.TakeWhile(_ => runs.All(run => run.Time < 2000)))
        {
            double cost = 0,
                time = Timing.Median(runs.Any(run => run.Time > 500) ? 1 : 3, () =>
                    cost = Microaggregation.Solve(Values, k, options).TotalCost
                );
            runs.Add((time, cost));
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
        var line = plot.Add.Scatter(
            Ks.Zip(values, (k, value) => new Coordinates(Math.Log10(k), Math.Log10(value))).ToList(),
            Colours.GetColor(colour)
        );
        (line.LegendText, line.LineWidth, line.LinePattern) = (name, 2, pattern ?? LinePattern.Solid);
    }
}
