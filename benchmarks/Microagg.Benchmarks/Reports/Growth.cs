using System.Diagnostics;

namespace Microagg.Benchmarks.Reports;

/// <summary>
/// The time and peak memory of Fit as the column grows. Each cell is a process, so that its peak is its own.
/// </summary>
internal static class Growth
{
    private static readonly int[] Millions = [1, 10, 100];

    public static void Print()
    {
        Console.WriteLine(
            "| k | Threads | 1,000,000 | 10,000,000 | 100,000,000 | Peak bytes a value |\n| --- | --- | --- | --- | --- | --- |"
        );
        foreach ((int k, int threads) in new[] { (2, -1), (5, -1), (10_000, -1), (5, 1) })
        {
            double[][] cells = [.. Millions.Select(millions => Run(millions * Workloads.Million, k, threads))];
            Console.WriteLine(
                $"| {k:N0} | {(threads < 0 ? "all" : "one")} | {cells[0][0]:F1} ms | {cells[1][0]:F0} ms ({cells[1][0] / cells[0][0]:F1}×) "
                    + $"| {cells[2][0]:N0} ms ({cells[2][0] / cells[1][0]:F1}×) | {cells[2][1]:F1} |"
            );
        }
    }

    public static void Measure(int count, int k, int threads)
    {
        double[] values = Workloads.Uniform(count);
        var options = new MicroaggregationOptions { MaxDegreeOfParallelism = threads };
        long before = Environment.WorkingSet;
        Microaggregation.Fit(values, k, options);
        long peak = Process.GetCurrentProcess().PeakWorkingSet64;
        double time = Timing.Median(Math.Max(3, 30 * Workloads.Million / count), () =>
            Microaggregation.Fit(values, k, options)
        );
        Console.WriteLine($"{time} {(double)(peak - before) / count}");
    }

    private static double[] Run(int count, int k, int threads)
    {
        using Process child = Process.Start(
            new ProcessStartInfo(Environment.ProcessPath!, $"growth {count} {k} {threads}")
            {
                RedirectStandardOutput = true,
            }
        )!;
        return [.. child.StandardOutput.ReadToEnd().Split(' ').Select(double.Parse)];
    }
}
