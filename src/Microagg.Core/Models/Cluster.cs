using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Runtime;
using Microagg.Sorting;

namespace Microagg.Models;

/// <summary>The points between two cuts, and the centres and costs that follow from them by definition.</summary>
internal readonly ref struct Cluster<T>
    where T : unmanaged, INumber<T>
{
    // How many times smaller than its terms a difference may be before too few of its digits are left.
    private const double MostCancellation = 1024;

    private readonly ReadOnlySpan<T> _values;

    // The rows before each of the cluster's cuts; empty when every point is one row.
    private readonly ReadOnlySpan<long> _rowsBefore;

    // Each point's sampling weight; empty if there are none.
    private readonly ReadOnlySpan<double> _weights;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cluster(SortedValues<T> sorted, int start, int end)
    {
        _values = sorted.Values[start..end];
        _rowsBefore = sorted.Rows is { } rows ? rows.AsSpan(start..(end + 1)) : default;
        _weights = sorted.Weights is { } weights ? weights.AsSpan(start..end) : default;
        Size = _rowsBefore.IsEmpty ? end - start : _rowsBefore[^1] - _rowsBefore[0];
    }

    public long Size { get; }

    private T Min => _values[0];

    private T Max => _values[^1];

    private bool HasWeight => !_weights.IsEmpty && _weights.ContainsAnyExcept(0);

    private WeightedCluster<T> Weighted => new(_values, _weights);

    /// <summary>The replacement in the column's own type. It lies within the cluster's range.</summary>
    [MethodImpl(Compile.Kernel)]
    public T Replace(Replacement replacement)
    {
        if (IsWeighted(replacement))
            return Weighted.Replace(replacement);
        return Number.Canonical(replacement is Replacement.Centroid ? Mean() : Pick(replacement));
    }

    /// <summary>The replacement before it is rounded to the column's type.</summary>
    public double Unrounded(Replacement replacement)
    {
        if (IsWeighted(replacement))
            return Weighted.Unrounded(replacement);
        if (replacement is Replacement.Centroid)
            return Number.IsFloat<T>() ? FloatMean() : IntegerMean.Unrounded(_values, _rowsBefore, Size);
        (T low, T high) = Middle(replacement);
        return Number.IsFloat<T>()
            ? Halfway(double.CreateTruncating(low), double.CreateTruncating(high))
            : IntegerMean.Unrounded<T>([low, high], default, 2);
    }

    /// <summary>The replacement and the cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Replacement, double Cost) Describe(Replacement replacement, CostFunction cost)
    {
        if (!_weights.IsEmpty)
            return (Replace(replacement), WeightedCost(cost));
        if (cost is not CostFunction.SquaredError)
            return (Replace(replacement), OtherCost(cost));

        (double sum, double squares) = SumsAbout(0, scale: 1);
        double mean = sum / Size;
        double scatter = squares - sum * mean;
        if (!HasDigitsLeft(squares, scatter))
            scatter = double.IsFinite(mean) ? SumsAbout(mean, scale: 1).Squares : double.PositiveInfinity;
        return (Replace(replacement), scatter);
    }

    /// <summary>Far from the mean, as beside a value with a huge count, the scatter is lost to rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasDigitsLeft(double squares, double scatter) =>
        squares <= MostCancellation * scatter && squares <= double.MaxValue;

    private static double Halfway(double low, double high) =>
        double.IsFinite(low + high) ? (low + high) / 2 : low / 2 + high / 2;

    /// <summary>No weight moves the extremes, and a cluster that weighs nothing takes the plain replacement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWeighted(Replacement replacement) =>
        HasWeight && replacement is (Replacement.Centroid or Replacement.Median);

    private double WeightedCost(CostFunction cost)
    {
        if (cost is CostFunction.MaxDistance)
            return OtherCost(cost);
        return HasWeight ? Weighted.Cost(cost) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RowsAt(int point) => _rowsBefore.IsEmpty ? 1 : _rowsBefore[point + 1] - _rowsBefore[point];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Mean() =>
        Number.IsFloat<T>() ? T.CreateTruncating(FloatMean()) : IntegerMean.Rounded(_values, _rowsBefore, Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Pick(Replacement replacement)
    {
        (T low, T high) = Middle(replacement);
        return Number.IsFloat<T>()
            ? T.CreateTruncating(Halfway(double.CreateTruncating(low), double.CreateTruncating(high)))
            : IntegerMean.Rounded<T>([low, high], default, 2);
    }

    /// <summary>The two values whose mean is the replacement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (T Low, T High) Middle(Replacement replacement) =>
        replacement switch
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
        double min = double.CreateTruncating(Min);
        double mean = min + SumsAbout(0, scale: 1).Sum / Size;
        if (!double.IsFinite(mean))
            mean = (min * Shrink + SumsAbout(0, Shrink).Sum / Size) / Shrink;
        return WithinRange(mean);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WithinRange(double mean) => double.MinNative(mean, double.CreateTruncating(Max));

    /// <summary>The sums of the offsets from a centre, which is given as its distance from the least value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Sum, double Squares) SumsAbout(double centre, double scale)
    {
        double sum = 0;
        double squares = 0;
        for (int point = 0; point < _values.Length; point++)
        {
            double offset = Number.Distance(_values[0], _values[point], scale) - centre;
            double weighted = RowsAt(point) * offset;
            sum += weighted;
            squares += weighted * offset;
        }

        return (sum, squares);
    }

    [MethodImpl(Compile.Kernel)]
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
