using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;
using Microagg.Costs;
using Microagg.Runtime;
using Microagg.Solvers;
using Microagg.Sorting;

namespace Microagg.Models;

/// <summary>The sizes, replacements and total cost of a partition.</summary>
internal sealed record Clusters<T>(ImmutableArray<long> Sizes, ImmutableArray<T> Replacements, double TotalCost)
    where T : unmanaged, INumber<T>
{
    // Fixed, so that the total is summed in the same order at any thread count.
    private const int PointsPerPiece = 1 << 15;

    /// <param name="sorted">The points.</param>
    /// <param name="partition">Their clusters.</param>
    /// <param name="problem">The cost and the replacement.</param>
    /// <param name="cuts">If given, receives the bounds between the clusters, while their points are in cache.</param>
    public static Clusters<T> Of(SortedValues<T> sorted, Partition partition, Problem problem, T[]? cuts = null)
    {
        var pass = new ClusterPass<T>(sorted, partition, problem, cuts);
        double[] costs = new double[Math.Min(sorted.Count / PointsPerPiece + 1, partition.Count)];
        problem.Workers.Run(costs.Length, piece =>
            costs[piece] = pass.Describe(Workers.Share(piece, costs.Length, partition.Count))
        );

        double total = problem.Options.CustomCost is { } custom ? CustomTotal(custom, sorted, partition) : costs.Sum();
        if (problem.HasPenalties)
            total += pass.Sizes.Sum(problem.PenaltyFor);
        return new(
            ImmutableCollectionsMarshal.AsImmutableArray(pass.Sizes),
            ImmutableCollectionsMarshal.AsImmutableArray(pass.Replacements),
            total
        );
    }

    private static double CustomTotal(IClusterCost custom, SortedValues<T> sorted, Partition partition)
    {
        var cost = CustomCost.Prepare(custom, new Line<T>(sorted, scale: 1));
        return Enumerable.Range(0, partition.Count).Sum(c => cost.Between(partition[c], partition[c + 1]));
    }
}
