using System.Runtime.CompilerServices;

namespace Microagg.Costs;

/// <summary>Half the width of the cluster.</summary>
internal readonly struct MaxDistance : ICost
{
    public static int Degree => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of<TSums>(TSums sums, int start, int end)
        where TSums : struct, IRangeSums => sums.Width(start, end) / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Grow(ref GrowingClusters clusters, in NextPoints next) => clusters.Cost += next.Gap * 0.5;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Side Start(in AnchoredSums left) => new(left.Reach / 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Side End(in AnchoredSums right) => new(right.Reach / 2);
}
