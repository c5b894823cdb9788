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
internal abstract class Line(int count, long[]? rowsBefore, double scale) : Points(count, rowsBefore)
{
    public double Scale { get; } = scale;

    /// <summary>Reads the gap at each cut from <paramref name="first"/> on. The outer cuts have none.</summary>
    public abstract void ReadGaps(int first, Span<double> destination);

    /// <summary>The scaled values themselves, which can be less precise than their gaps.</summary>
    public abstract double[] Positions();
}

/// <summary>A line over sorted values, on which no gap counts for more than <paramref name="widestGap"/>.</summary>
internal sealed class Line<T>(SortedValues<T> sorted, double scale, double widestGap = double.PositiveInfinity)
    : Line(sorted.Count, sorted.Rows, scale)
    where T : unmanaged, INumber<T>
{
    [MethodImpl(Compile.Kernel)]
    public override void ReadGaps(int first, Span<double> destination)
    {
        ReadOnlySpan<T> values = sorted.Values[first..];
        double scale = Scale,
            widest = widestGap * scale;
        int inner = Math.Min(destination.Length, values.Length);
        T previous = sorted[Math.Max(first - 1, 0)];
        for (int i = 0; i < inner; previous = values[i++])
        {
            destination[i] = double.MinNative(Number.Distance(previous, values[i], scale), widest);
            for (
                ;
                typeof(T) == typeof(double) && scale == 1 && i + Vector<double>.Count < inner;
                i += Vector<double>.Count
            )
            {
                Vector<T> gaps = new Vector<T>(values[(i + 1)..]) - new Vector<T>(values[i..]);
                Vector.MinNative(gaps.As<T, double>(), Vector.Create(widest)).CopyTo(destination[(i + 1)..]);
            }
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
}
