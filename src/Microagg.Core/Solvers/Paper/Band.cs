using Microagg.Costs;

namespace Microagg.Solvers.Paper;

/// <summary>
/// Which entries of the paper's matrix are allowed: the green ones in its figure. Cuts that no solution can end at,
/// those before the k-th row, are left out, so indexes here run a little behind the cuts.
/// </summary>
internal sealed class Band
{
    private readonly int _skipped;
    private readonly int[] _earliest;
    private readonly int[] _latest;

    /// <param name="line">The points.</param>
    /// <param name="k">A cluster that could be split into two of k rows is too large, if size is bounded.</param>
    /// <param name="smallest">The least rows in a cluster.</param>
    /// <param name="boundsSize">Whether splitting is beneficial.</param>
    public Band(Points line, int k, int smallest, bool boundsSize)
    {
        _skipped = line.FirstEnd(smallest) - 1;
        Last = line.Count - _skipped;
        _latest = LatestStarts(line, smallest);
        _earliest = new int[Last + 1];
        if (!boundsSize)
            return;

        int[] latestOfK = smallest == k ? _latest : LatestStarts(line, k);
        for (int j = 1; j <= Last; j++)
            _earliest[j] = latestOfK[j] < 0 ? 0 : latestOfK[latestOfK[j]] + 1;
    }

    /// <summary>The index of the final cut: the paper's n.</summary>
    public int Last { get; }

    public int CutAt(int index) => index == 0 ? 0 : index + _skipped;

    /// <summary>
    /// The first start of a cluster that ends at j and is not too large: <c>j - 2k + 1</c> without ties.
    /// </summary>
    public int Earliest(int j) => _earliest[j];

    /// <summary>The last start of a cluster that ends at j and is not too small: <c>j - k</c> without ties.</summary>
    public int Latest(int j) => _latest[j];

    private int[] LatestStarts(Points line, int rows)
    {
        int[] latest = new int[Last + 1];
        int i = -1;
        for (int j = 0; j <= Last; j++)
        {
            while (line.Allows(CutAt(i + 1), CutAt(j), rows))
                i++;
            latest[j] = i;
        }

        return latest;
    }
}
