using System.Numerics;
using System.Runtime.CompilerServices;

namespace Microagg.Costs;

/// <summary>
/// The sum of <c>x - min</c>. Each row right of the anchor falls to it, and then by the reach on the left.
/// </summary>
internal readonly struct RoundDown : ICost
{
    public static int Degree => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of<TSums>(TSums sums, int start, int end)
        where TSums : struct, IRangeSums => sums.AboveFirst(start, end);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Grow(ref GrowingClusters clusters, in NextPoints next) => clusters.Cost += next.Held * next.Gap;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Side Start(in AnchoredSums left) => new(left.ToFarthest, left.Reach);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Side End(in AnchoredSums right) => new(right.ToAnchor, right.Weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Joint(in Sides start, in Sides end) => start.Factor * end.Factor;
}
