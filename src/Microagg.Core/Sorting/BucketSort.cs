using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Microagg.Numbers;
using Microagg.Runtime;

namespace Microagg.Sorting;

/// <summary>
/// Sorts finite values by dealing them into about one bucket each, which leaves every value a few places from its
/// own, and then closing that distance without branches.
/// </summary>
internal static class BucketSort
{
    private const int Registers = 4;

    public static void Sort<T>(Span<T> values)
        where T : unmanaged, INumber<T>
    {
        if (Number.IsWide<T>())
            WideSort.Sort(values);
        else
            Sort(values, Buckets.MostLevels);
    }

    [MethodImpl(Compile.Kernel)]
    private static void Sort<T>(Span<T> values, int levelsLeft)
        where T : unmanaged, INumber<T>
    {
        if (values.Length <= Buckets.Few || levelsLeft == 0)
        {
            values.Sort();
            return;
        }

        (T low, T high) = Buckets.Extremes<T>(values);
        if (low == high)
            return;

        int buckets = Buckets.For(values.Length);
        var scale = new LinearScale<T>(low, high, buckets);
        if (!scale.IsUsable)
        {
            values.Sort();
            return;
        }

        using var dealt = new Rented<T>(values.Length);
        using var ends = new Rented<int>(buckets);
        bool isAnyCrowded = Buckets.Count(values, scale, ends.Span, room: Buckets.Few);
        Deal(values, scale, ends.Span, dealt.Span);
        if (isAnyCrowded)
        {
            int start = 0;
            foreach (int end in ends.Span)
            {
                if (end - start > Buckets.Few)
                    Sort(dealt.Span[start..end], levelsLeft - 1);
                start = end;
            }
        }

        Settle(dealt.Span, values);
    }

    /// <summary>Deals the values, which moves each cursor from its bucket's start to its end.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void Deal<T>(ReadOnlySpan<T> values, LinearScale<T> scale, Span<int> cursors, Span<T> destination)
        where T : unmanaged, INumber<T>
    {
        foreach (T value in values)
        {
            int place = cursors[scale.BucketOf(value)]++;
            destination[place] = value;
        }
    }

    /// <summary>
    /// Insertion sort that holds the four greatest values so far in registers, where inserting is a chain of minima
    /// and maxima. It branches only for a value that belongs further back.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    private static void Settle<T>(Span<T> values, Span<T> destination)
        where T : unmanaged, INumber<T>
    {
        for (int i = 0; i < Registers; i++)
            Buckets.Insert(destination, i, values[i]);

        Vector128<T> a = Vector128.Create(destination[0]);
        Vector128<T> b = Vector128.Create(destination[1]);
        Vector128<T> c = Vector128.Create(destination[2]);
        Vector128<T> d = Vector128.Create(destination[3]);
        int settled = 0;
        foreach (T value in values[Registers..])
        {
            Vector128<T> next = Vector128.Create(value);
            T least = Vector128.MinNative(a, next).ToScalar();
            a = Vector128.MinNative(b, Vector128.MaxNative(a, next));
            b = Vector128.MinNative(c, Vector128.MaxNative(b, next));
            c = Vector128.MinNative(d, Vector128.MaxNative(c, next));
            d = Vector128.MaxNative(d, next);
            Buckets.Insert(destination, settled, least);
            settled++;
        }

        destination[settled] = a.ToScalar();
        destination[settled + 1] = b.ToScalar();
        destination[settled + 2] = c.ToScalar();
        destination[settled + 3] = d.ToScalar();
    }
}
