using Microagg.Sorting;

namespace Microagg.Core.Tests.Reference;

/// <summary>The cost of a partition of weighted points, straight from its definition.</summary>
internal static class LineCost
{
    public static double Of(SortedValues<long> sorted, ReadOnlySpan<int> cuts, CostFunction cost)
    {
        double total = 0;
        for (int cluster = 1; cluster < cuts.Length; cluster++)
        {
            int start = cuts[cluster - 1];
            int count = cuts[cluster] - start;
            Point[] points = [.. Enumerable.Range(start, count).Select(point => At(sorted, start, point))];
            total += Of(points, cost);
        }

        return total;
    }

    private static Point At(SortedValues<long> sorted, int origin, int point) =>
        new(sorted[point] - sorted[origin], sorted.Weights?[point] ?? sorted.RowsAt(point));

    private static double Of(Point[] points, CostFunction cost)
    {
        double weight = points.Sum(point => point.Weight);
        double mean = weight == 0 ? 0 : points.Sum(point => point.Weight * point.Offset) / weight;
        return cost switch
        {
            CostFunction.SquaredError => Squares(mean),
            CostFunction.RoundedSquaredError => Squares(Math.Round(mean)),
            CostFunction.AbsoluteError => points.Min(centre => Distances(centre.Offset)),
            CostFunction.MaxDistance => points[^1].Offset / 2,
            CostFunction.RoundUp => Distances(points[^1].Offset),
            _ => Distances(0),
        };

        double Squares(double centre) => points.Sum(point => point.Weight * Math.Pow(point.Offset - centre, 2));

        double Distances(double centre) => points.Sum(point => point.Weight * Math.Abs(point.Offset - centre));
    }

    private readonly record struct Point(double Offset, double Weight);
}
