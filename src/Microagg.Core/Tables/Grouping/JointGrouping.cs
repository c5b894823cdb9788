using Microagg.Joint;
using Microagg.Rules;
using Microagg.Sorting;
using Microagg.Tables.Data;

namespace Microagg.Tables.Grouping;

internal interface IJointColumn
{
    ColumnRows Rows { get; }

    /// <summary>Each row's z-score under these weights; 0 where it is missing, and in a constant column.</summary>
    double[] Standardize(double[] masses);
}

/// <summary>
/// The one grouping of a joint run. Rows are grouped only with rows of the same stratum and pattern of missing values.
/// </summary>
internal sealed class JointGrouping(Strata strata, GroupRule rule, Job job)
{
    private readonly List<IJointColumn> _columns = [];
    private (int[], RowGroups)? _clusters;

    public (int[] LabelOfRow, RowGroups Rows) Clusters => _clusters ??= Solve();

    /// <summary>Each row's weight, if they have any.</summary>
    public ReadOnlyMemory<double>? Weights => strata.Roster.Weights;

    public void Add(IJointColumn column) => _columns.Add(column);

    private (int[], RowGroups) Solve()
    {
        ColumnRows[] columns = [.. _columns.Select(column => column.Rows)];
        Combinations patterns = MissingPatterns.Within(strata.OfRow, columns);
        int small = strata.MarkSmallGroups(patterns);
        if (small > 0)
        {
            string fault = $"Strata or patterns of missing values with fewer than {rule.Of("rows")}: {small}.";
            strata.RefuseSmallGroups(fault, columns);
        }

        var members = new RowGroups(patterns.GroupOfRow, patterns.Sizes.Count);
        double[] masses = Masses.Of(strata.Roster.Weights, strata.Rows);
        double[][] scores = [.. _columns.Select(column => column.Standardize(masses))];
        int[] labels = new int[strata.Rows];
        int[] clusters = new int[members.Count];
        job.Workers.Run(members.Count, pattern => clusters[pattern] = Group(members[pattern], scores, labels));
        RowLabels.NumberThrough(labels, patterns.GroupOfRow, clusters);
        return (labels, new RowGroups(labels, clusters.Sum()));
    }

    /// <summary>Labels the rows of one pattern from 0, and returns the number of their clusters.</summary>
    private int Group(ReadOnlySpan<int> rows, double[][] scores, int[] labels)
    {
        if (!rule.IsMetBy(strata.Roster.Count(rows)))
        {
            foreach (int row in rows)
                labels[row] = Label.Blank;
            return 0;
        }

        var cloud = new Cloud(rows.Length, scores.Length);
        for (int point = 0; point < rows.Length; point++)
        {
            for (int axis = 0; axis < scores.Length; axis++)
                cloud[point][axis] = scores[axis][rows[point]];
        }

        int[] groups = JointSolver.Solve(cloud, strata.Roster.Select(rows), job.Workers, job.Cancellation);
        for (int point = 0; point < rows.Length; point++)
            labels[rows[point]] = groups[point];
        return groups.Max() + 1;
    }
}
