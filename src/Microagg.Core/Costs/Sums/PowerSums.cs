using System.Runtime.CompilerServices;

namespace Microagg.Costs.Sums;

/// <summary>The paper's formulas, which build each cost from the sums of x and x² over the cluster.</summary>
internal readonly struct PowerSums<TSum>(Line line, double[] x, TSum sum, TSum squares) : IRangeSums
    where TSum : struct, IRunningSum
{
    public double Weight(int start, int end) => line.Rows(start, end);

    public int MedianPoint(int start, int end) => line.MedianPoint(start, end);

    public double Width(int start, int end) => x[end - 1] - x[start];

    public double AboveFirst(int start, int end) => sum.Between(start, end) - Weight(start, end) * x[start];

    public double BelowLast(int start, int end) => Weight(start, end) * x[end - 1] - sum.Between(start, end);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Scatter(int start, int end)
    {
        double total = sum.Between(start, end);
        return squares.Between(start, end) - total * total / Weight(start, end);
    }
}
