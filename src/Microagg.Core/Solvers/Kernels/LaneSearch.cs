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
    /// <param name="shortest">The fewest points that a cluster may have.</param>
    /// <param name="longest">The most that it needs.</param>
    /// <param name="ends">How many ends to solve.</param>
    [MethodImpl(Compile.Kernel)]
    public static Vector<double> Solve(in LaneTile tile, int shortest, int longest, int ends)
    {
        double* pulls = stackalloc double[longest + 1];
        for (int size = 2; size <= longest && TPoints.IsPlain && TCost.Degree == 2; size++)
            pulls[size] = 1.0 / ((size - 1) * size);

        Vector<double> recentCosts = default;
        nint after = longest + ends;
        nint period = longest / 2 + 1;
        for (nint end = longest; end < after;)
        {
            recentCosts = Rebase(tile.Best + end - longest, longest);
            for (nint stop = Math.Min(end + period, after); end < stop; end++)
                SolveEnd(tile, pulls, end, shortest, longest);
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
    private static void SolveEnd(in LaneTile tile, double* pulls, nint end, nint shortest, nint longest)
    {
        var cluster = new Candidate(tile, pulls, end);
        while (cluster.Size < shortest)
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

    /// <summary>The last cluster of a solution, in each lane.</summary>
    private ref struct Candidate
    {
        private readonly double* _pulls;
        private readonly Vector<double>* _gapsFromEnd;
        private readonly Vector<double>* _bestFromEnd;
        private readonly Vector<double>* _weightsFromEnd;
        private readonly Vector<double>* _openingsFromEnd;
        private readonly Vector<double> _closings;
        private GrowingClusters _clusters;
        private Vector<double> _weights;

        public nint Size;
        public Vector<double> Sizes;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Candidate(in LaneTile tile, double* pulls, nint end)
        {
            _pulls = pulls;
            _gapsFromEnd = tile.Gaps + end;
            _bestFromEnd = tile.Best + end;
            Size = 1;
            Sizes = Vector<double>.One;
            if (TPoints.IsPlain)
                return;

            _weightsFromEnd = tile.Weights + end;
            _openingsFromEnd = tile.Openings + end;
            _closings = tile.Closings[end];
            _weights = _weightsFromEnd[-1];
        }

        private readonly Vector<double> Weights => TPoints.IsPlain ? Sizes : _weights;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Grow()
        {
            var next = new NextPoints { Gap = _gapsFromEnd[-Size], Held = Weights };
            Size++;
            Sizes += Vector<double>.One;
            next.Weight = TPoints.IsPlain ? Vector<double>.One : _weightsFromEnd[-Size];
            if (!TPoints.IsPlain)
                _weights += next.Weight;
            if (TCost.Degree == 2)
                next.Pull = TPoints.IsPlain ? Vector.Create(_pulls[Size]) : next.Weight / (next.Held * _weights);
            if (TCost.UsesMedian && (Size & 1) == 1)
                next.MedianShift = _gapsFromEnd[-(Size >> 1)];
            TCost.Grow(ref _clusters, next);
        }

        /// <summary>The cost of the best solution that ends with this cluster; infinite if it is not valid.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Vector<double> Total()
        {
            Vector<double> before = _bestFromEnd[-Size];
            if (!TPoints.IsPlain)
            {
                Vector<double> isTooSmall = Vector.GreaterThan<double>(_openingsFromEnd[-Size], _closings);
                before += isTooSmall & Vector.Create(double.PositiveInfinity);
            }

            return before + TCost.Of(_clusters, Weights);
        }
    }
}
