using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Sorting;

namespace Microagg.Models;

/// <summary>The points between two cuts, and the centres and costs that follow from them by definition.</summary>
internal readonly ref struct Cluster<T>
    where T : unmanaged, INumber<T>
{
    private readonly ReadOnlySpan<T> _values;

    // The rows before each of the cluster's cuts; empty when every point is one row.
    private readonly ReadOnlySpan<long> _rowsBefore;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cluster(SortedValues<T> sorted, int start, int end)
    {
        _values = sorted.Values[start..end];
        _rowsBefore = sorted.Rows is { } rows ? rows.AsSpan(start..(end + 1)) : default;
        Size = _rowsBefore.IsEmpty ? end - start : _rowsBefore[^1] - _rowsBefore[0];
    }

    public long Size { get; }

    private T Min => _values[0];

    private T Max => _values[^1];

    /// <summary>The replacement in the column's own type. It lies within the cluster's range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Replace(Replacement replacement) =>
        Number.Canonical(replacement is Replacement.Centroid ? Mean() : Pick(replacement));

    /// <summary>The replacement before it is rounded to the column's type.</summary>
    public double Unrounded(Replacement replacement)
    {
        if (replacement is Replacement.Centroid)
            return Number.IsFloat<T>() ? FloatMean() : IntegerMean.Unrounded(_values, _rowsBefore, Size);
        (T low, T high) = Middle(replacement);
        return Number.IsFloat<T>()
            ? Halfway(double.CreateTruncating(low), double.CreateTruncating(high))
            : IntegerMean.Unrounded<T>([low, high], default, 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(CostFunction cost) => cost switch
    {
        CostFunction.SquaredError => SquaredError(),
        _ => OtherCost(cost),
    };

    private static double Halfway(double low, double high) => double.IsFinite(low + high) ? (low + high) / 2 : low / 2 + high / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RowsAt(int point) => _rowsBefore.IsEmpty ? 1 : _rowsBefore[point + 1] - _rowsBefore[point];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Mean() => Number.IsFloat<T>() ? T.CreateTruncating(FloatMean()) : IntegerMean.Rounded(_values, _rowsBefore, Size);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Pick(Replacement replacement)
    {
        (T low, T high) = Middle(replacement);
        return Number.IsFloat<T>()
            ? T.CreateTruncating(Halfway(double.CreateTruncating(low), double.CreateTruncating(high)))
            : IntegerMean.Rounded<T>([low, high], default, 2);
    }

    /// <summary>The two values whose mean is the replacement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (T Low, T High) Middle(Replacement replacement) => replacement switch
    {
        Replacement.Median => (ValueOfRow((Size - 1) / 2), ValueOfRow(Size / 2)),
        Replacement.Midrange => (Min, Max),
        Replacement.RoundUp => (Max, Max),
        _ => (Min, Min),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T ValueOfRow(long row)
    {
        if (_rowsBefore.IsEmpty)
            return _values[(int)row];
        int found = _rowsBefore.BinarySearch(_rowsBefore[0] + row);
        return _values[found < 0 ? ~found - 1 : found];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FloatMean()
    {
        const double Shrink = 1.0 / (1L << 62);
        double min = double.CreateTruncating(Min), mean = min + MeanAboveMin(1);
        if (!double.IsFinite(mean))
            mean = (min * Shrink + MeanAboveMin(Shrink)) / Shrink;
        return double.MinNative(mean, double.CreateTruncating(Max));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MeanAboveMin(double scale)
    {
        double sum = 0;
        for (int point = 1; point < _values.Length; point++)
            sum += RowsAt(point) * Number.Distance(_values[0], _values[point], scale);
        return sum / Size;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SquaredError()
    {
        double mean = MeanAboveMin(1), sum = 0;
        if (!double.IsFinite(mean))
            return double.PositiveInfinity;
        for (int point = 0; point < _values.Length; point++)
        {
            double error = Number.Distance(_values[0], _values[point]) - mean;
            sum += RowsAt(point) * error * error;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double OtherCost(CostFunction cost)
    {
        if (cost is CostFunction.MaxDistance)
            return Number.Distance(Min, Max, 0.5);

        T centre = cost switch
        {
            CostFunction.AbsoluteError => ValueOfRow(Size / 2),
            CostFunction.RoundUp => Max,
            CostFunction.RoundDown => Min,
            _ => Mean(),
        };
        double sum = 0;
        for (int point = 0; point < _values.Length; point++)
        {
            double error = Math.Abs(Number.Offset(centre, _values[point]));
            sum += RowsAt(point) * (cost is CostFunction.RoundedSquaredError ? error * error : error);
        }

        return sum;
    }
}
