using System.Runtime.CompilerServices;
using Microagg.Costs;
using Microagg.Runtime;

namespace Microagg.Solvers;

/// <summary>Bounds the points in a cluster: one that can be split into two valid ones is never needed.</summary>
internal static class ClusterLength
{
    public static int Longest(Points line, int k, Workers workers)
    {
        if (line.LatestStarts is null && line.RowCounts is null)
            return (int)Math.Min(2L * k - 1, line.Count);

        long[] longest = new long[workers.SharesOf(line.Count)];
        workers.Run(longest.Length, share =>
        {
            (int before, int ends) = Workers.Share(share, longest.Length, line.Count).GetOffsetAndLength(line.Count);
            longest[share] = line.LatestStarts is { } latestStarts
                ? LongestUnsplittable(latestStarts, before + 1, before + ends)
                : 2L * PointsForRows(line.RowCounts!, k, before + 1, before + ends) - 1;
        });
        return (int)Math.Min(longest.Max(), line.Count);
    }

    [MethodImpl(Compile.Kernel)]
    private static int LongestUnsplittable(int[] latestStarts, int firstEnd, int lastEnd)
    {
        int longest = 1;
        for (int end = firstEnd; end <= lastEnd; end++)
        {
            int latest = latestStarts[end];
            int earliest = latest < 0 ? 0 : latestStarts[latest] + 1;
            longest = Math.Max(longest, end - earliest);
        }

        return longest;
    }

    /// <summary>The fewest points that hold k rows before each of some ends, as far as there are that many.</summary>
    [MethodImpl(Compile.Kernel)]
    private static int PointsForRows(long[] rowsBefore, int k, int firstEnd, int lastEnd)
    {
        int points = 1;

        // Each point has a row, so no more than k are ever needed.
        for (int end = firstEnd; end <= lastEnd && points < k; end++)
        {
            while (points <= end && rowsBefore[end] - rowsBefore[end - points] < k)
                points++;
        }

        return points;
    }
}
