using System.Diagnostics;

namespace Microagg.Benchmarks.Reports;

/// <summary>
/// The time and peak memory of Fit as the column grows. Each cell is a process, so that its peak is its own.
/// </summary>
internal static class Growth
{
    private const int AllThreads = -1;
    private const int FewestRuns = 5;
    private const int ValuesToTime = 100 * Workloads.Million;

    private static readonly (int K, int Threads)[] Cases =
    [
        (2, AllThreads),
        (5, AllThreads),
        (10_000, AllThreads),
        (5, 1),
    ];

    public static void Print()
    {
        Console.WriteLine("| k | Threads | 1,000,000 | 10,000,000 | 100,000,000 | Peak bytes a value |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        foreach ((int k, int threads) in Cases)
        {
            double small = Run(Workloads.Million, k, threads).Time;
            double medium = Run(10 * Workloads.Million, k, threads).Time;
            (double large, double peak) = Run(100 * Workloads.Million, k, threads);
            string[] cells =
            [
                $"{k:N0}",
                threads == AllThreads ? "all" : "one",
                $"{small:F1} ms",
                $"{medium:F0} ms ({medium / small:F1}×)",
                $"{large:N0} ms ({large / medium:F1}×)",
                $"{peak:F1}",
            ];
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }
    }

    public static void Measure(int count, int k, int threads)
    {
        double[] values = Workloads.Uniform(count);
        var options = new MicroaggregationOptions { MaxDegreeOfParallelism = threads };
        long before = Environment.WorkingSet;
        Microaggregation.Fit(values, k, options);
        long peak = Process.GetCurrentProcess().PeakWorkingSet64;
        int runs = Math.Max(FewestRuns, ValuesToTime / count);
        double time = Timing.Best(runs, () => Microaggregation.Fit(values, k, options));
        Console.WriteLine($"{time} {(double)(peak - before) / count}");
    }

    private static (double Time, double PeakBytesAValue) Run(int count, int k, int threads)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!, $"growth {count} {k} {threads}")
        {
            RedirectStandardOutput = true,
        };
        using Process child = Process.Start(start)!;
        double[] figures = [.. child.StandardOutput.ReadToEnd().Split(' ').Select(double.Parse)];
        return (figures[0], figures[1]);
    }
}
