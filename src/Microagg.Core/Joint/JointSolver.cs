using Microagg.Rules;
using Microagg.Runtime;
using Microagg.Sorting;

namespace Microagg.Joint;

/// <summary>
/// A heuristic for multivariate microaggregation. It puts the points on a short path, cuts that optimally, and improves
/// the groups by local search. Then it lays a new path through the groups and goes on.
/// </summary>
internal static class JointSolver
{
    private const int Rounds = 3;
    private const int FewestNeighbours = 8;
    private const int MostNeighbours = 24;

    /// <summary>
    /// Each point's group. Groups are numbered from 0 without gaps, and meet the rule, as all points together must.
    /// </summary>
    public static int[] Solve(Cloud cloud, Roster roster, Workers workers, CancellationToken cancellation)
    {
        int k = roster.Rule.K;
        if (cloud.Count < 2L * k)
            return new int[cloud.Count];

        var tree = new KdTree(cloud);
        int each = (int)Math.Clamp(2L * k, FewestNeighbours, MostNeighbours);
        Neighbours neighbours = tree.FindNeighbours(each, workers, cancellation);
        int[] path = ShortPath.Through(tree, neighbours, workers, cancellation);
        Roster inTree = roster.Select(tree.Order);
        double[] masses = Masses.Of(inTree.Weights, cloud.Count);
        int[] groups = PathCut.Along(path, tree.Points, masses, inTree, cancellation);
        for (int round = 0; round < Rounds; round++)
        {
            var improved = new Groups(tree.Points, masses, inTree, groups);
            new LocalSearch(tree.Points, neighbours, improved).Run(cancellation);
            path = PathThrough(tree.Points, groups, improved.Centroids, workers, cancellation);
            groups = PathCut.Along(path, tree.Points, masses, inTree, cancellation);
        }

        int[] byPoint = new int[cloud.Count];
        for (int place = 0; place < groups.Length; place++)
            byPoint[tree.Order[place]] = groups[place];
        return byPoint;
    }

    /// <summary>A path that visits one group after another, each from the side of the last towards the next.</summary>
    private static int[] PathThrough(
        Cloud cloud,
        int[] groups,
        Cloud centroids,
        Workers workers,
        CancellationToken cancellation
    )
    {
        var members = new RowGroups(groups, centroids.Count);
        int[] filled = [.. Enumerable.Range(0, members.Count).Where(group => !members[group].IsEmpty)];
        var tree = new KdTree(centroids.Select(filled));
        Neighbours neighbours = tree.FindNeighbours(ShortPath.Candidates, workers, cancellation);
        int[] tour = ShortPath.Through(tree, neighbours, workers, cancellation);

        var path = new List<int>(groups.Length);
        var keys = new Scratch<double>();
        for (int i = 0; i < tour.Length; i++)
        {
            ReadOnlySpan<double> last = tree.Points[tour[Math.Max(i - 1, 0)]];
            ReadOnlySpan<double> next = tree.Points[tour[Math.Min(i + 1, tour.Length - 1)]];
            int group = filled[tree.Order[tour[i]]];
            Span<int> points = members[group];
            Span<double> progress = keys.Take(points.Length).Span;
            for (int j = 0; j < points.Length; j++)
            {
                ReadOnlySpan<double> point = cloud[points[j]];
                progress[j] = Cloud.SquaredDistance(point, last) - Cloud.SquaredDistance(point, next);
            }

            progress.Sort(points);
            path.AddRange(points);
        }

        return [.. path];
    }
}
