using Microagg.Costs;

namespace Microagg.Solvers.Paper;

/// <summary>The classical algorithm for the least-weight subsequence: every start for every end. O(n²).</summary>
internal static class Classic
{
    /// <summary>Takes some minutes; five times as many points would take hours.</summary>
    public const int MostPoints = 200_000;

    public static void Solve<TCost>(CostMatrix<TCost> m)
        where TCost : struct, IIntervalCost
    {
        for (int j = 1; j <= m.Band.Last; j++)
            m.Minimize(j, earliest: 0);
    }
}
