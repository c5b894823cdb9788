using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Runtime;
using Microagg.Sorting;

namespace Microagg.Costs;

/// <summary>
/// Sorted points as the solvers see them, whatever their type: the gaps between neighbours, scaled by a power of two,
/// and the rows at each.
/// </summary>
internal abstract class Line(int count, long[]? rowsBefore, int[]? latestStarts, PointWeights? weights, double scale)
    : Points(count, rowsBefore, latestStarts, weights)
{
    public double Scale { get; } = scale;

    /// <summary>Reads the gap at each cut from <paramref name="first"/> on. The outer cuts have none.</summary>
    public abstract void ReadGaps(int first, Span<double> destination);

    /// <summary>The scaled values themselves, which can be less precise than their gaps.</summary>
    public abstract double[] Positions();
}

/// <summary>A line over sorted values, on which no gap counts for more than <paramref name="widestGap"/>.</summary>
internal sealed class Line<T>(SortedValues<T> sorted, double scale, double widestGap = double.PositiveInfinity)
    : Line(sorted.Count, sorted.Rows, sorted.LatestStarts, WeightsOf(sorted), scale)
    where T : unmanaged, INumber<T>
{
    [MethodImpl(Compile.Kernel)]
    public override void ReadGaps(int first, Span<double> destination)
    {
        ReadOnlySpan<T> values = sorted.Values[first..];
        double scale = Scale;
        double widest = widestGap * scale;
        int inner = Math.Min(destination.Length, values.Length);
        T previous = sorted[Math.Max(first - 1, 0)];
        int cut = 0;
        while (cut < inner)
        {
            destination[cut] = double.MinNative(Number.Distance(previous, values[cut], scale), widest);
            if (typeof(T) == typeof(double) && scale == 1)
                cut = ReadByVector(values, cut, inner, widest, destination);
            previous = values[cut];
            cut++;
        }

        destination[inner..].Clear();
    }

    public override double[] Positions()
    {
        double[] positions = new double[Count];
        for (int point = 0; point < positions.Length; point++)
            positions[point] = double.CreateTruncating(sorted[point]) * Scale;
        return positions;
    }

    private static PointWeights? WeightsOf(SortedValues<T> sorted) =>
        sorted.Weights is { } weights ? new PointWeights(weights, sorted.Count) : null;

    /// <summary>Reads the gaps after a cut while whole vectors of them fit, and returns the last cut read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadByVector(ReadOnlySpan<T> values, int cut, int end, double widest, Span<double> destination)
    {
        for (; cut + Vector<double>.Count < end; cut += Vector<double>.Count)
        {
            Vector<T> gaps = new Vector<T>(values[(cut + 1)..]) - new Vector<T>(values[cut..]);
            Vector.MinNative(gaps.As<T, double>(), Vector.Create(widest)).CopyTo(destination[(cut + 1)..]);
        }

        return cut;
    }
}
