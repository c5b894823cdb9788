using Microagg.Costs;

namespace Microagg.Solvers.Paper;

/// <summary>The simple algorithm: only the starts <c>j - 2k + 1 &lt;= i &lt;= j - k</c>. O(kn).</summary>
internal static class Simple
{
    public static void Solve<TCost>(CostMatrix<TCost> m)
        where TCost : struct, IIntervalCost
    {
        for (int j = 1; j <= m.Band.Last; j++)
        {
            int earliest = m.Band.Earliest(j);
            m.Minimize(j, earliest);
            m.Rebase(earliest, j);
        }
    }
}
