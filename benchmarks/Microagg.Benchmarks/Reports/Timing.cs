using System.Diagnostics;

namespace Microagg.Benchmarks.Reports;

/// <summary>Times in milliseconds. Other work on the machine only ever adds to them, so the best one counts.</summary>
internal static class Timing
{
    public static double Best(int runs, Action work) => Interleaved(runs, work)[0];

    /// <summary>The same for several pieces of work, taken in turns so that a slow spell hits all alike.</summary>
    public static double[] Interleaved(int runs, params Action[] works)
    {
        double[] best = [.. works.Select(_ => double.PositiveInfinity)];
        for (int run = 0; run < runs; run++)
        {
            for (int i = 0; i < works.Length; i++)
            {
                long start = Stopwatch.GetTimestamp();
                works[i]();
                best[i] = Math.Min(best[i], Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }

        return best;
    }
}
