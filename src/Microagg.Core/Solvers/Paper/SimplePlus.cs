using Microagg.Costs;

namespace Microagg.Solvers.Paper;

/// <summary>The simple+ algorithm: as simple, but never before the previous column's best start. O(kn).</summary>
internal static class SimplePlus
{
    public static void Solve<TCost>(CostMatrix<TCost> m)
        where TCost : struct, IIntervalCost
    {
        for (int j = 1; j <= m.Band.Last; j++)
        {
            int earliest = Math.Max(m.Argmin[j - 1], m.Band.Earliest(j));
            m.Minimize(j, earliest);
            m.Rebase(earliest, j);
        }
    }
}
