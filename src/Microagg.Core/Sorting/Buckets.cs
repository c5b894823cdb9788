using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Runtime;

namespace Microagg.Sorting;

/// <summary>What the sorts within the cache share: about one bucket for each value, over the values' range.</summary>
internal static class Buckets
{
    /// <summary>Up to this many values, insertion is the quickest sort.</summary>
    public const int Few = 24;

    /// <summary>Values spread over many orders of magnitude could crowd one bucket at every level.</summary>
    public const int MostLevels = 6;

    private const int Most = 1 << 16;

    public static int For(int values) => Math.Min(values, Most);

    [MethodImpl(Compile.Kernel)]
    public static (T Low, T High) Extremes<T>(ReadOnlySpan<T> values)
        where T : unmanaged, INumber<T>
    {
        Vector<T> lows = new(values[0]);
        Vector<T> highs = lows;
        int i = 0;
        for (; i <= values.Length - Vector<T>.Count; i += Vector<T>.Count)
        {
            var next = new Vector<T>(values[i..]);
            lows = Vector.MinNative(lows, next);
            highs = Vector.MaxNative(highs, next);
        }

        T low = values[0];
        T high = low;
        for (int lane = 0; lane < Vector<T>.Count; lane++)
        {
            low = T.MinNumber(low, lows[lane]);
            high = T.MaxNumber(high, highs[lane]);
        }

        foreach (T value in values[i..])
        {
            low = T.MinNumber(low, value);
            high = T.MaxNumber(high, value);
        }

        return (low, high);
    }

    /// <summary>Finds where each bucket starts, and says if any has more than <paramref name="room"/> values.</summary>
    [MethodImpl(Compile.Kernel)]
    public static bool Count<T>(ReadOnlySpan<T> values, LinearScale<T> scale, Span<int> starts, int room)
        where T : unmanaged, INumber<T>
    {
        starts.Clear();
        foreach (T value in values)
            starts[scale.BucketOf(value)]++;
        return CountsToStarts(starts, room);
    }

    /// <summary>The same from each bucket's count, which its start replaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool CountsToStarts(Span<int> starts, int room)
    {
        int next = 0;

        // Negative once any bucket is crowded, which needs no branch.
        int spare = 0;
        foreach (ref int start in starts)
        {
            int count = start;
            start = next;
            next += count;
            spare |= room - count;
        }

        return spare < 0;
    }

    /// <summary>Adds a value to the sorted ones before <paramref name="place"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Insert<T>(Span<T> sorted, int place, T value)
        where T : unmanaged, INumber<T>
    {
        for (; place > 0 && value < sorted[place - 1]; place--)
            sorted[place] = sorted[place - 1];
        sorted[place] = value;
    }
}
