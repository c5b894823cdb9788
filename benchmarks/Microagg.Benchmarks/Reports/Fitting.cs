using System.Numerics;

namespace Microagg.Benchmarks.Reports;

/// <summary>Fit beside only sorting the same values, and the fit from counts beside the plain one.</summary>
internal static class Fitting
{
    private const int Runs = 30;

    public static void Print()
    {
        double[] values = Workloads.Uniform(Workloads.Million);
        double[] copy = new double[values.Length];
        long[] ones = Counts(most: 1);
        long[] few = Counts(most: 3);
        long[] many = Counts(most: 100);

        Console.WriteLine($"Vectors of {8 * Vector<byte>.Count} bits");
        Console.WriteLine("| k | Array.Sort | Fit over it | One thread | Counts of 1 over Fit | 1 to 3 | 1 to 100 |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");

        // Every k has a turn in each round, since a neighbour on the machine can slow a core for many seconds.
        double[] all = Timing.Interleaved(Runs, [.. Workloads.Ks.SelectMany(WorksAt)]);
        foreach ((int k, double[] times) in Workloads.Ks.Zip(all.Chunk(all.Length / Workloads.Ks.Length)))
        {
            IEnumerable<string> overSort = times[1..3].Select(time => $"{time / times[0]:F3}");
            IEnumerable<string> overFit = times[3..].Select(time => $"{time / times[1]:F2}");
            Console.WriteLine($"| {k:N0} | {times[0]:F0} ms | {string.Join(" | ", overSort.Concat(overFit))} |");
        }

        Action[] WorksAt(int k) =>
            [
                SortCopy,
                () => Microaggregation.Fit(values, k),
                () => Microaggregation.Fit(values, k, Workloads.OneThread),
                () => Microaggregation.Fit(values, ones, k),
                () => Microaggregation.Fit(values, few, k),
                () => Microaggregation.Fit(values, many, k),
            ];

        void SortCopy()
        {
            values.CopyTo(copy, 0);
            Array.Sort(copy);
        }
    }

    private static long[] Counts(int most)
    {
        var random = new Random(most);
        return [.. Enumerable.Range(0, Workloads.Million).Select(_ => 1L + random.Next(most))];
    }
}
