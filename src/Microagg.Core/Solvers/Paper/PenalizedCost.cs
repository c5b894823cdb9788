using System.Runtime.CompilerServices;
using Microagg.Costs;

namespace Microagg.Solvers.Paper;

/// <summary>
/// A cost plus the paper's δ for each cluster and λ for each member short of k. Both keep it concave.
/// </summary>
internal readonly struct PenalizedCost<TCost>(TCost cost, Line line, int k, double perCluster, double perShortfall)
    : IIntervalCost
    where TCost : struct, IIntervalCost
{
    public static bool IsAccurate => TCost.IsAccurate;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(int start, int end) =>
        cost.Between(start, end) + (perCluster + perShortfall * double.MaxNative(k - line.Rows(start, end), 0));
}
