using System.Runtime.CompilerServices;

namespace Microagg.Costs.Sums;

/// <summary>
/// The paper's reduced costs: they leave out Σx and Σx², which every clustering of a prefix pays alike.
/// </summary>
internal readonly struct ReducedSums(Line line, double[] x, CumulativeSum sum) : IRangeSums
{
    public double Weight(int start, int end) => line.Rows(start, end);

    public int MedianPoint(int start, int end) => line.MedianPoint(start, end);

    public double Width(int start, int end) => x[end - 1] - x[start];

    public double AboveFirst(int start, int end) => -Weight(start, end) * x[start];

    public double BelowLast(int start, int end) => Weight(start, end) * x[end - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Scatter(int start, int end)
    {
        // The square of the sum; the paper prints the mean.
        double total = sum.Between(start, end);
        return -total * total / Weight(start, end);
    }
}
