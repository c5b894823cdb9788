using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Costs;
using Microagg.Runtime;

namespace Microagg.Solvers.Kernels;

/// <summary>
/// Finds the best start for each end in a tile, by growing a cluster downwards from that end. Of equally good starts
/// the latest wins.
/// </summary>
internal static unsafe class LaneSearch<TCost, TPoints>
    where TCost : struct, ICost
    where TPoints : struct, IPointKind
{
    /// <summary>Solves the ends, and returns what the latest clusters have cost.</summary>
    /// <param name="tile">The cuts.</param>
    /// <param name="k">The least rows in a cluster, unless the tile has a rule.</param>
    /// <param name="longest">The most points that a cluster needs.</param>
    /// <param name="ends">How many ends to solve.</param>
    [MethodImpl(Compile.Kernel)]
    public static Vector<double> Solve(in LaneTile tile, int k, int longest, int ends)
    {
        double* pulls = stackalloc double[longest + 1];
        for (int size = 2; size <= longest && !TPoints.HasWeights && TCost.Degree == 2; size++)
            pulls[size] = 1.0 / ((size - 1) * size);

        Vector<double> recentCosts = default;
        nint after = longest + ends;
        nint period = longest / 2 + 1;
        for (nint end = longest; end < after;)
        {
            recentCosts = Rebase(tile.Best + end - longest, longest);
            for (nint stop = Math.Min(end + period, after); end < stop; end++)
                SolveEnd(tile, pulls, end, k, longest);
        }

        return recentCosts;
    }

    /// <summary>Takes the least of the costs off them all, so that a huge one cannot swallow later ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Rebase(Vector<double>* costs, nint count)
    {
        Vector<double> least = costs[0];
        for (nint i = 1; i < count; i++)
            least = Vector.MinNative(least, costs[i]);
        for (nint i = 0; i < count; i++)
            costs[i] -= least;
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SolveEnd(in LaneTile tile, double* pulls, nint end, int k, nint longest)
    {
        var cluster = new LaneCluster<TCost, TPoints>(tile, pulls, end, k);
        while (!TPoints.HasWeights && cluster.Size < k)
            cluster.Grow();

        Vector<double> best = cluster.Total();
        Vector<double> bestSizes = cluster.Sizes;
        while (cluster.Size < longest)
        {
            cluster.Grow();
            Vector<double> total = cluster.Total();

            // The sizes only grow, so a maximum chooses as well as a blend would, and is quicker.
            bestSizes = Vector.MaxNative(bestSizes, cluster.Sizes & Vector.LessThan<double>(total, best));
            best = Vector.MinNative(best, total);
        }

        tile.Best[end] = best;
        tile.BestSizes[end] = bestSizes;
    }
}
