using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Runtime;
using Microagg.Solvers;
using Microagg.Sorting;

namespace Microagg.Models;

/// <summary>The one pass that finds each cluster's size, replacement and cost, and the cut above it if asked.</summary>
internal sealed class ClusterPass<T>(SortedValues<T> sorted, Partition partition, Problem problem, T[]? cuts)
    where T : unmanaged, INumber<T>
{
    private const int Batch = 256;

    private readonly bool _areCentroids =
        Number.IsFloat<T>()
        && sorted.Weights is null
        && problem is { Cost: CostFunction.SquaredError, Replacement: Replacement.Centroid };

    public long[] Sizes { get; } = LongArrays.Allocate<long>(partition.Count);

    public T[] Replacements { get; } = LongArrays.Allocate<T>(partition.Count);

    /// <summary>Describes some of the clusters, and returns their cost. Threads may each take others.</summary>
    public double Describe(Range clusters)
    {
        double total = 0;
        for (int first = clusters.Start.Value; first < clusters.End.Value; first += Batch)
        {
            int count = Math.Min(Batch, clusters.End.Value - first);
            total = DescribeBatch(first, count, total);
            if (cuts is null)
                continue;

            Span<T> above = cuts.AsSpan(first, Math.Min(count, cuts.Length - first));
            ReadOnlySpan<int> points = partition.Cuts.Slice(first + 1, above.Length);
            CutPlacement.Place(sorted.Values, points, problem.Replacement, above);
        }

        return total;
    }

    private double DescribeBatch(int first, int count, double total)
    {
        int done = 0;
        if (_areCentroids)
        {
            ReadOnlySpan<int> bounds = partition.Cuts.Slice(first, count + 1);
            Span<T> means = Replacements.AsSpan(first, count);
            done = Centroids.Describe(sorted, bounds, Sizes.AsSpan(first, count), means, ref total);
        }

        total = DescribeEach(first + done, count - done, total);
        if (Sizes.AsSpan(first, count).ContainsAnyExceptInRange(problem.SmallestCluster, long.MaxValue))
            throw new UnreachableException("The solver returned a cluster below k.");
        return total;
    }

    [MethodImpl(Compile.Kernel)]
    private double DescribeEach(int first, int count, double total)
    {
        SortedValues<T> points = sorted;
        ReadOnlySpan<int> bounds = partition.Cuts.Slice(first, count + 1);
        Span<long> sizes = Sizes.AsSpan(first, count);
        Span<T> replacements = Replacements.AsSpan(first, count);
        Replacement replacement = problem.Replacement;
        CostFunction cost = problem.Cost;
        for (int c = 0; c < count; c++)
        {
            var cluster = new Cluster<T>(points, bounds[c], bounds[c + 1]);
            sizes[c] = cluster.Size;
            (replacements[c], double paid) = cluster.Describe(replacement, cost);
            total += paid;
        }

        return total;
    }
}
