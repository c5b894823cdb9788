using System.Numerics;
using Microagg.Numbers;
using Microagg.Runtime;
using Microagg.Solvers;
using Microagg.Sorting;
using Microagg.Tables.Data;

namespace Microagg.Tables.Grouping;

/// <summary>One of the columns that share a grouping.</summary>
internal sealed class JointGrouper<T>(ColumnRows<T> rows, JointGrouping grouping) : IGrouper<T>, IJointColumn
    where T : unmanaged, INumber<T>
{
    public ColumnRows Rows => rows;

    private Cell[] Cells => rows.Cells;

    public void Observe(Chunk<T> chunk) => rows.Add(chunk);

    public double[] Standardize(double[] masses)
    {
        T[] values = rows.Values;
        int[] present = [.. Enumerable.Range(0, values.Length).Where(row => Cells[row] is Cell.Value)];
        double[] scores = new double[values.Length];
        if (present.Length == 0)
            return scores;

        IEnumerable<T> finite = present.Select(row => values[row]).Where(T.IsFinite);
        if (!finite.Any())
            throw MicroaggregationException.In(rows.Column.Name, "It has no finite value.");

        T min = finite.Min();
        T max = finite.Max();
        double scale = Number.SafeScale(min, max);
        foreach (int row in present)
        {
            // An infinity needs some place among the rows, and takes that of the outermost value.
            values[row] = T.Clamp(values[row], min, max);
            scores[row] = Number.Distance(min, values[row], scale);
        }

        double mass = present.Sum(row => masses[row]);
        double mean = present.Sum(row => masses[row] * scores[row]) / mass;
        double scatter = present.Sum(row => masses[row] * (scores[row] - mean) * (scores[row] - mean));
        double deviation = Math.Sqrt(scatter / mass);
        foreach (int row in present)
            scores[row] = deviation > 0 ? (scores[row] - mean) / deviation : 0;
        return scores;
    }

    public ColumnGroups<T, TFacts> Solve<TFacts>(ClusterDescriber<T, TFacts> describe)
    {
        (int[] labels, RowGroups clusters) = grouping.Clusters;
        using SortedValues<T> points = PointsOf(clusters);
        using var partition = new Partition(clusters.Starts);
        bool hasBlanks = labels.Where((label, row) => label == Label.Blank && Cells[row] is Cell.Value).Any();
        var replay = new RowLabels(Cells, labels);
        return new((_, next) => replay.Next(next), describe(points, partition), hasBlanks)
        {
            SuppressedRows = rows.Blanked,
        };
    }

    /// <summary>The values, cluster after cluster, each sorted in itself.</summary>
    private SortedValues<T> PointsOf(RowGroups clusters)
    {
        // Where this column is missing, the whole cluster is, and any value will do.
        T any = rows.Values.ElementAtOrDefault(Array.IndexOf(Cells, Cell.Value));
        var points = SortedValues<T>.WithCapacity(clusters.Rows.Length);
        ReadOnlyMemory<double>? weights = grouping.Weights;
        points.Weights = weights is null ? null : [.. clusters.Rows.ToArray().Select(row => weights.Value.Span[row])];
        var scratch = new Scratch<T>();
        for (int cluster = 0; cluster < clusters.Count; cluster++)
        {
            Span<int> members = clusters[cluster];
            Span<T> values = scratch.Take(members.Length).Span;
            for (int i = 0; i < values.Length; i++)
                values[i] = Cells[members[i]] is Cell.Value ? rows.Values[members[i]] : any;
            if (points.Weights is null)
                values.Sort();
            else
                values.Sort(points.Weights.AsSpan(points.Count, values.Length));
            foreach (T value in values)
                points.Append(value, 1);
        }

        return points;
    }
}
