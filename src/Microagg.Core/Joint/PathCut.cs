using Microagg.Costs;
using Microagg.Rules;
using Microagg.Solvers;
using Microagg.Solvers.Paper;

namespace Microagg.Joint;

/// <summary>Cuts a path into the stretches that meet the rule with the least squared error.</summary>
internal static class PathCut
{
    // One person's many rows, or a rare sensitive value, can leave any number of starts. Then some are passed over.
    private const int MostStarts = 128;

    /// <summary>Each point's group.</summary>
    public static int[] Along(int[] path, Cloud cloud, double[] masses, Roster roster, CancellationToken cancellation)
    {
        int k = roster.Rule.K;
        var points = new Points(path.Length, rowsBefore: null, LatestStarts(path, roster));
        var band = new Band(points, k, smallest: k, boundsSize: true);
        var matrix = new CostMatrix<PathCost>(new PathCost(cloud, masses, path), band, rebases: false);
        for (int j = 1; j <= band.Last; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            int step = 1 + (band.Latest(j) - band.Earliest(j)) / Math.Max(k, MostStarts);
            matrix.Minimize(j, band.Earliest(j), step);
        }

        Span<int> cuts = Partition.Backtrack(matrix.BestStarts());
        int[] groups = new int[path.Length];
        for (int group = 0; group + 1 < cuts.Length; group++)
        {
            foreach (int point in path.AsSpan(cuts[group]..cuts[group + 1]))
                groups[point] = group;
        }

        return groups;
    }

    private static int[]? LatestStarts(int[] path, Roster roster)
    {
        if (roster.Rule.CountsRowsOnly)
            return null;

        var lineup = new Lineup(roster.Select(path), new Points(path.Length, rowsBefore: null));
        return lineup.LatestStarts(roster.Rule.K, rowsBefore: null);
    }
}
