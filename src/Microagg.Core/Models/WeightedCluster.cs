using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Runtime;
using Microagg.Sorting;

namespace Microagg.Models;

/// <summary>
/// The centres and costs of a cluster under sampling weights. Whole weights give just what repeated rows would, except
/// that the extremes are those of all members.
/// </summary>
internal readonly ref struct WeightedCluster<T>
    where T : unmanaged, INumber<T>
{
    // Other weights become counts with this many bits in all, which is as many as an exact mean has room for.
    private const int CountBits = 60;

    private readonly ReadOnlySpan<T> _values;
    private readonly ReadOnlySpan<double> _weights;
    private readonly double _total;
    private readonly int _heaviest;
    private readonly bool _areCounts;

    /// <summary>Some weight must be above zero.</summary>
    [MethodImpl(Compile.Kernel)]
    public WeightedCluster(ReadOnlySpan<T> values, ReadOnlySpan<double> weights)
    {
        _values = values;
        _weights = weights;
        bool areWhole = true;
        for (int point = 0; point < weights.Length; point++)
        {
            _total += weights[point];
            _heaviest = weights[point] > weights[_heaviest] ? point : _heaviest;
            areWhole &= double.IsInteger(weights[point]);
        }

        _areCounts = areWhole && _total <= Sort.MostRows;
    }

    private double Scale => Number.SafeScale(_values[0], _values[^1]);

    /// <summary>The centroid or the median, in the column's own type.</summary>
    public T Replace(Replacement replacement)
    {
        if (IsFloatMean(replacement))
            return Number.Canonical(T.CreateTruncating(FloatMean()));

        using SortedValues<T> rows = AsRows();
        return new Cluster<T>(rows, 0, rows.Count).Replace(replacement);
    }

    /// <summary>The same before it is rounded to that type.</summary>
    public double Unrounded(Replacement replacement)
    {
        if (IsFloatMean(replacement))
            return FloatMean();

        using SortedValues<T> rows = AsRows();
        return new Cluster<T>(rows, 0, rows.Count).Unrounded(replacement);
    }

    /// <summary>Any cost that is a sum over the members.</summary>
    public double Cost(CostFunction cost) =>
        cost switch
        {
            CostFunction.SquaredError => ErrorsAbout(_values[_heaviest], MeanOffset() / Scale, squared: true),
            CostFunction.AbsoluteError => ErrorsAbout(Replace(Replacement.Median), 0, squared: false),
            CostFunction.RoundUp => ErrorsAbout(_values[^1], 0, squared: false),
            CostFunction.RoundDown => ErrorsAbout(_values[0], 0, squared: false),
            _ => ErrorsAbout(Replace(Replacement.Centroid), 0, squared: true),
        };

    /// <summary>Among floats, a weight too small to count may still go with a value large enough to.</summary>
    private bool IsFloatMean(Replacement replacement) =>
        Number.IsFloat<T>() && replacement is Replacement.Centroid && !_areCounts;

    [MethodImpl(Compile.Kernel)]
    private SortedValues<T> AsRows()
    {
        int shift = _areCounts ? 0 : CountBits - Math.ILogB(_total);
        var rows = SortedValues<T>.WithCapacity(_values.Length);
        for (int point = 0; point < _values.Length; point++)
        {
            long count = (long)Math.Round(Math.ScaleB(_weights[point], shift));
            if (count > 0)
                rows.AppendOrJoin(_values[point], count);
        }

        return rows;
    }

    private double FloatMean()
    {
        double mean = (double.CreateTruncating(_values[_heaviest]) * Scale + MeanOffset()) / Scale;
        return Math.Clamp(mean, double.CreateTruncating(_values[0]), double.CreateTruncating(_values[^1]));
    }

    /// <summary>The mean's scaled offset from the heaviest point, which no light one far away can blur.</summary>
    [MethodImpl(Compile.Kernel)]
    private double MeanOffset()
    {
        double scale = Scale;
        double offset = 0;
        for (int point = 0; point < _values.Length; point++)
            offset += _weights[point] / _total * Number.Offset(_values[_heaviest], _values[point], scale);
        return offset;
    }

    /// <summary>The weighted sum of the distances, or of their squares, from a value plus an offset.</summary>
    [MethodImpl(Compile.Kernel)]
    private double ErrorsAbout(T centre, double offset, bool squared)
    {
        double sum = 0;
        for (int point = 0; point < _values.Length; point++)
        {
            double error = Math.Abs(Number.Offset(centre, _values[point]) - offset);
            if (_weights[point] > 0)
                sum += _weights[point] * error * (squared ? error : 1);
        }

        return sum;
    }
}
