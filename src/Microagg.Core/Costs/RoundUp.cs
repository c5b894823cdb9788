using System.Numerics;
using System.Runtime.CompilerServices;

namespace Microagg.Costs;

/// <summary>
/// The sum of <c>max - x</c>. Each row left of the anchor rises to it, and then by the reach on the right.
/// </summary>
internal readonly struct RoundUp : ICost
{
    public static int Degree => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of<TSums>(TSums sums, int start, int end)
        where TSums : struct, IRangeSums => sums.BelowLast(start, end);

    /// <summary>The moment is the cluster's width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Grow(ref GrowingClusters clusters, in NextPoints next)
    {
        clusters.Moment += next.Gap;
        clusters.Cost += clusters.Moment * next.Weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Side Start(in AnchoredSums left) => new(left.ToAnchor, left.Weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Side End(in AnchoredSums right) => new(right.ToFarthest, right.Reach);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Joint(in Sides start, in Sides end) => start.Factor * end.Factor;
}
