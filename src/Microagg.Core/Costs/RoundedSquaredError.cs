using System.Numerics;
using System.Runtime.CompilerServices;

namespace Microagg.Costs;

/// <summary>
/// The sum of <c>(x - c)²</c> for the integer c nearest the mean: the squared error, and <c>n(mean - c)²</c>.
/// </summary>
internal readonly struct RoundedSquaredError : ICost
{
    public static int Degree => 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of<TSums>(TSums sums, int start, int end)
        where TSums : struct, IRangeSums
    {
        double rows = sums.Weight(start, end);
        double mean = sums.AboveFirst(start, end) / rows;
        double miss = mean - Math.Round(mean);
        return sums.Scatter(start, end) + rows * miss * miss;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Grow(ref GrowingClusters clusters, in NextPoints next) => SquaredError.Grow(ref clusters, next);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Of(in GrowingClusters clusters, Vector<double> weights) =>
        clusters.Cost + CostOfRounding(clusters.Moment / weights, weights);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Side Start(in AnchoredSums left) => SquaredError.Start(left);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Side End(in AnchoredSums right) => SquaredError.End(right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Joint(in Sides start, in Sides end)
    {
        Vector<double> left = Vector<double>.One / start.Mass;
        Vector<double> right = Vector<double>.One / end.Mass;
        Vector<double> mean = (right * end.Factor - left * start.Factor) / (left + right);
        return SquaredError.Joint(start, end) + CostOfRounding(mean, left + right);
    }

    /// <param name="mean">The mean's offset from any integer.</param>
    /// <param name="weight">The cluster's weight.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> CostOfRounding(Vector<double> mean, Vector<double> weight)
    {
        Vector<double> miss = mean - Vector.Round(mean);
        return weight * miss * miss;
    }
}
