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
        int firstInner = Math.Max(first, 1);
        int inner = Math.Max(Math.Min(first + destination.Length, Count) - firstInner, 0);
        ReadOnlySpan<T> values = sorted.Values.Slice(firstInner - 1, inner + 1);
        Span<double> gaps = destination.Slice(firstInner - first, inner);
        destination[..(firstInner - first)].Clear();
        destination[(firstInner - first + inner)..].Clear();

        double scale = Scale;
        double widest = widestGap * scale;
        int cut = typeof(T) == typeof(double) && scale == 1 ? ReadByVector(values, widest, gaps) : 0;
        for (; cut < gaps.Length; cut++)
            gaps[cut] = double.MinNative(Number.Distance(values[cut], values[cut + 1], scale), widest);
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

    /// <summary>Reads the gaps between doubles while whole vectors of them fit, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadByVector(ReadOnlySpan<T> values, double widest, Span<double> gaps)
    {
        ref readonly T first = ref values[0];
        int cut = 0;
        for (; cut <= gaps.Length - Vector<double>.Count; cut += Vector<double>.Count)
        {
            Vector<T> read = Vector.LoadUnsafe(in first, (nuint)cut + 1) - Vector.LoadUnsafe(in first, (nuint)cut);
            Vector.MinNative(read.As<T, double>(), Vector.Create(widest)).CopyTo(gaps[cut..]);
        }

        return cut;
    }
}
