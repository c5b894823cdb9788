using System.Diagnostics;

namespace Microagg.Benchmarks.Reports;

internal static class Timing
{
    /// <summary>The median milliseconds of some runs, after as many that warm up.</summary>
    public static double Median(int runs, Action work) => Interleaved(runs, work)[0];

    /// <summary>
    /// The same for several pieces of work, taken in turns so that a slow spell of the machine hits all alike.
    /// </summary>
    public static double[] Interleaved(int runs, params Action[] works)
    {
        List<double>[] times = [.. works.Select(_ => new List<double>())];
        for (int run = 0; run < 2 * runs; run++)
        {
            for (int i = 0; i < works.Length; i++)
            {
                long start = Stopwatch.GetTimestamp();
                works[i]();
                times[i].Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }

        return [.. times.Select(each => each.Skip(runs).Order().ElementAt(runs / 2))];
    }
}
