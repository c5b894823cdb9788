using System.Numerics;
using System.Runtime.CompilerServices;

namespace Microagg.Numbers;

/// <summary>Maps a range onto equal buckets. Rounding may blur their edges, but never reverses two values.</summary>
internal readonly struct LinearScale<T>(T low, T high, int buckets)
    where T : unmanaged, INumber<T>
{
    // The range ends just short of the bucket count, so that the highest value falls into the last bucket.
    private const double Margin = 0.01;

    private readonly double _factor = (buckets - Margin) / Number.Distance(low, high);

    /// <summary>A range that covers no value.</summary>
    public static LinearScale<T> Empty => new(low: T.One, high: T.Zero, buckets: 1);

    public T Low { get; } = low;

    public T High { get; } = high;

    /// <summary>False if the range is empty, or too narrow or too wide to divide by.</summary>
    public bool IsUsable => double.IsNormal(_factor);

    /// <summary>The bucket of a value within the range, plus how far into that bucket it lies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PositionOf(T value) => Number.Distance(Low, value) * _factor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BucketOf(T value) => double.ConvertToIntegerNative<int>(PositionOf(value));
}
