using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Microagg.Costs;

/// <summary>
/// The sum of <c>|x - median|</c>, which is the sum of the upper half less the sum of the lower half.
/// </summary>
internal readonly struct AbsoluteError : ICost
{
    public static int Degree => 1;

    public static bool UsesMedian => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of<TSums>(TSums sums, int start, int end)
        where TSums : struct, IRangeSums
    {
        int median = sums.MedianPoint(start, end);
        return sums.BelowLast(start, median + 1) + sums.AboveFirst(median, end);
    }

    /// <summary>The moment is the distance from the least point to the median.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Grow(ref GrowingClusters clusters, in NextPoints next)
    {
        clusters.Moment = clusters.Moment - next.MedianShift + next.Gap;
        clusters.Cost += clusters.Moment;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Side Start(in AnchoredSums left) => new(left.ToAnchor, left.ToAnchor, -left.Weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Side End(in AnchoredSums right) => new(right.ToAnchor, right.ToAnchor, right.Weight);
}

/// <summary>The absolute error on points that may stand for several rows.</summary>
internal readonly struct AbsoluteErrorWithTies : ICost
{
    public static int Degree => AbsoluteError.Degree;

    public static bool UsesMedian => true;

    public static bool MedianHasTies => true;

    public static double Of<TSums>(TSums sums, int start, int end)
        where TSums : struct, IRangeSums => AbsoluteError.Of(sums, start, end);

    public static void Grow(ref GrowingClusters clusters, in NextPoints next) =>
        throw new UnreachableException("A median among ties moves differently in each lane.");

    public static Side Start(in AnchoredSums left) => AbsoluteError.Start(left);

    public static Side End(in AnchoredSums right) => AbsoluteError.End(right);
}
