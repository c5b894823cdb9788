using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Runtime;

namespace Microagg.Sorting;

/// <summary>
/// Sorts 128-bit integers, which fit no vector. It deals them by the leading bits of their distance from the least, so
/// each level settles some bits for good.
/// </summary>
internal static class WideSort
{
    [MethodImpl(Compile.Kernel)]
    public static void Sort<T>(Span<T> values)
        where T : unmanaged, INumber<T>
    {
        if (values.Length > Buckets.Few)
            Distribute(values);

        for (int next = 1; next < values.Length; next++)
            Buckets.Insert(values, next, values[next]);
    }

    /// <summary>Leaves each value a few places from its own.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void Distribute<T>(Span<T> values)
        where T : unmanaged, INumber<T>
    {
        T low = values[0];
        T high = low;
        foreach (T value in values)
        {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }

        if (low == high)
            return;

        int bucketBits = int.Log2(Buckets.For(values.Length)) + 1;
        int rangeBits = (int)UInt128.Log2(Number.WideDistance(low, high)) + 1;
        using var ends = new Rented<int>(1 << bucketBits);
        Deal(values, low, shift: Math.Max(rangeBits - bucketBits, 0), ends.Span);

        int start = 0;
        foreach (int end in ends.Span)
        {
            if (end - start > Buckets.Few)
                Distribute(values[start..end]);
            start = end;
        }
    }

    /// <summary>Puts the values in the order of their buckets, and gives the end of each.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void Deal<T>(Span<T> values, T low, int shift, Span<int> cursors)
        where T : unmanaged, INumber<T>
    {
        cursors.Clear();
        foreach (T value in values)
            cursors[BucketOf(value, low, shift)]++;
        Buckets.CountsToStarts(cursors, room: Buckets.Few);

        using var copy = new Rented<T>(values.Length);
        values.CopyTo(copy.Span);
        foreach (T value in copy.Span)
        {
            int place = cursors[BucketOf(value, low, shift)]++;
            values[place] = value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BucketOf<T>(T value, T low, int shift)
        where T : unmanaged, INumber<T> => (int)(Number.WideDistance(low, value) >> shift);
}
