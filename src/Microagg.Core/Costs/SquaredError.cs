using System.Numerics;
using System.Runtime.CompilerServices;

namespace Microagg.Costs;

/// <summary>
/// The sum of <c>(x - mean)²</c>. Two parts of weights a and b whose means lie d apart cost their own sums, and
/// <c>d² / (1/a + 1/b)</c>.
/// </summary>
internal readonly struct SquaredError : ICost
{
    public static int Degree => 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of<TSums>(TSums sums, int start, int end)
        where TSums : struct, IRangeSums => sums.Scatter(start, end);

    /// <summary>The moment is the sum of the distances to the least point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Grow(ref GrowingClusters clusters, in NextPoints next)
    {
        clusters.Moment += next.Held * next.Gap;
        clusters.Cost += clusters.Moment * clusters.Moment * next.Pull;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Side Start(in AnchoredSums left) => new(left.Scatter, left.Mean, left.Lightness);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Side End(in AnchoredSums right) => Start(right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Joint(in Sides start, in Sides end)
    {
        Vector<double> meansApart = start.Factor + end.Factor;
        return meansApart * meansApart / (start.Mass + end.Mass);
    }
}
