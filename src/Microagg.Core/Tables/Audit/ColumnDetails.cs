using System.Numerics;
using Microagg.Runtime;
using Microagg.Solvers;
using Microagg.Sorting;
using Microagg.Tables.Data;
using Microagg.Tables.Grouping;
using Microagg.Tables.Release;

namespace Microagg.Tables.Audit;

/// <summary>What a column would lose on its own at any k, and its distribution, from one sort of its values.</summary>
internal sealed class ColumnDetails<T, TOut>(
    NumericColumn<T> column,
    ColumnPoints<T> whole,
    IClusterOutput<T, TOut> output,
    AnonymizationPlan plan,
    Job job
)
    where T : unmanaged, INumber<T>
    where TOut : unmanaged, INumber<TOut>
{
    private double Unit => column.Type.Unit;

    /// <summary>Adds the distribution, and the loss at values of k around the chosen one.</summary>
    public ColumnReport Fill(ColumnReport report, SortedValues<TOut> released, int k)
    {
        long[] ladder = [2, 3, 5, 10, 20, 50, 100, k / 2, k, 2L * k, 5L * k];
        long largest = Math.Min(whole.GreatestK, int.MaxValue);
        IEnumerable<long> possible = ladder.Distinct().Order().Where(each => each >= 2 && each <= largest);
        var after = new Histogram.Side<TOut>(released, report.Type.Unit);
        return report with
        {
            Distribution = k > largest ? [] : Histogram.Of(new Histogram.Side<T>(whole.At(k), Unit), after, k),
            Sweep = [.. possible.Select(each => SolveAt((int)each, job.Watch.Silent))],
        };
    }

    public SweepPoint SolveAt(int k, Watch watch)
    {
        watch.Cancellation.ThrowIfCancellationRequested();
        Problem problem = Problem.Of<T>(k, plan.Options).WatchedBy(watch);
        using var clusters = new OptimalClusters<T>(whole.At(k), problem, plan.Ties);
        SortedValues<T> points = clusters.Points;
        TOut[] written = output.Describe(points, clusters.Partition);
        var loss = new LossMeter<T>(points[points.Count / 2], points.SafeScale, Unit);
        WeightedLoss<T>? weighted = points.Weights is { } weights ? new(weights, points.SafeScale, Unit) : null;
        long groups = 0;
        for (int c = 0; c < written.Length; c++)
        {
            watch.Cancellation.ThrowIfCancellationRequested();

            // Rounding can give neighbours the same value.
            groups += c == 0 || written[c] != written[c - 1] ? 1 : 0;
            for (int point = clusters.Partition[c]; point < clusters.Partition[c + 1]; point++)
            {
                loss.Add([points[point]], [written[c]], points.RowsAt(point));
                weighted?.Add<TOut>(points[point], written[c]);
            }
        }

        return new SweepPoint(k, groups, weighted?.InformationLoss ?? loss.InformationLoss);
    }
}
