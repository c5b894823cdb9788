using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Runtime;

namespace Microagg.Sorting;

/// <summary>
/// Sorts finite values, each with an item. It deals them into about one bucket each, after which a value's place
/// follows from comparing it with a few neighbours. Items of equal values stay ascending if they were.
/// </summary>
internal static class PairSort
{
    private const int Neighbours = 4;

    public static void Sort<T, TItem>(Span<T> values, Span<TItem> items)
        where T : unmanaged, INumber<T>
        where TItem : unmanaged, IComparable<TItem> => Sort(values, items, Buckets.MostLevels);

    [MethodImpl(Compile.Kernel)]
    private static void Sort<T, TItem>(Span<T> values, Span<TItem> items, int levelsLeft)
        where T : unmanaged, INumber<T>
        where TItem : unmanaged, IComparable<TItem>
    {
        if (values.Length <= Buckets.Few)
        {
            Insert(values, items);
            return;
        }

        if (levelsLeft == 0 || Number.IsWide<T>())
        {
            Compare(values, items);
            return;
        }

        (T low, T high) = Buckets.Extremes<T>(values);
        var scale = new LinearScale<T>(low, high, Buckets.For(values.Length));
        if (scale.IsUsable)
            Distribute(values, items, scale, levelsLeft - 1);
        else if (low != high)
            Compare(values, items);
    }

    [MethodImpl(Compile.Kernel)]
    private static void Distribute<T, TItem>(Span<T> values, Span<TItem> items, LinearScale<T> scale, int levelsLeft)
        where T : unmanaged, INumber<T>
        where TItem : unmanaged, IComparable<TItem>
    {
        // The extremes stand on either side, so that every value has its neighbours and a whole vector after it.
        using var padded = new Rented<T>(values.Length + 2 * Neighbours + Vector<T>.Count);
        using var dealtItems = new Rented<TItem>(values.Length);
        using var ends = new Rented<int>(Buckets.For(values.Length));
        Span<T> dealt = padded.Span.Slice(Neighbours, values.Length);
        padded.Span[..Neighbours].Fill(scale.Low);
        padded.Span[(Neighbours + values.Length)..].Fill(scale.High);

        bool isAnyCrowded = Buckets.Count(values, scale, ends.Span, room: Neighbours + 1);
        Deal(values, items, scale, ends.Span, dealt, dealtItems.Span);
        if (isAnyCrowded)
            SortCrowded(ends.Span, dealt, dealtItems.Span, levelsLeft);
        Settle(padded.Span, dealtItems.Span, values, items);
    }

    /// <summary>Deals the pairs, which moves each cursor from its bucket's start to its end.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void Deal<T, TItem>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TItem> items,
        LinearScale<T> scale,
        Span<int> cursors,
        Span<T> dealt,
        Span<TItem> dealtItems
    )
        where T : unmanaged, INumber<T>
    {
        for (int i = 0; i < values.Length; i++)
        {
            T value = values[i];
            int place = cursors[scale.BucketOf(value)]++;
            dealt[place] = value;
            dealtItems[place] = items[i];
        }
    }

    [MethodImpl(Compile.Kernel)]
    private static void SortCrowded<T, TItem>(ReadOnlySpan<int> ends, Span<T> values, Span<TItem> items, int levelsLeft)
        where T : unmanaged, INumber<T>
        where TItem : unmanaged, IComparable<TItem>
    {
        int start = 0;
        foreach (int end in ends)
        {
            if (end - start > Neighbours + 1)
                Sort(values[start..end], items[start..end], levelsLeft);
            start = end;
        }
    }

    /// <summary>Moves a pair back for each greater neighbour before it, and on for each lesser one after it.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void Settle<T, TItem>(Span<T> padded, Span<TItem> dealtItems, Span<T> values, Span<TItem> items)
        where T : unmanaged, INumber<T>
    {
        using var moves = new Rented<T>(values.Length + Vector<T>.Count);
        CountMoves(padded, moves.Span[..values.Length]);

        ReadOnlySpan<T> dealt = padded.Slice(Neighbours, values.Length);
        ReadOnlySpan<T> counted = moves.Span[..dealt.Length];
        for (int i = 0; i < dealt.Length; i++)
        {
            int place = i - Neighbours + Number.SmallWhole(counted[i]);
            values[place] = dealt[i];
            items[place] = dealtItems[i];
        }
    }

    /// <summary>Counts from the first neighbour, so that no count is negative. It writes whole vectors.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void CountMoves<T>(Span<T> padded, Span<T> moves)
        where T : unmanaged, INumber<T>
    {
        ref T first = ref padded[Neighbours];
        for (nuint i = 0; i < (nuint)moves.Length; i += (nuint)Vector<T>.Count)
        {
            ref T own = ref Unsafe.Add(ref first, i);
            Vector<T> move = Pass(ref own, 1) + Pass(ref own, 2) + (Pass(ref own, 3) + Pass(ref own, Neighbours));
            move.StoreUnsafe(ref moves[0], i);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<T> Pass(ref T own, int distance)
        {
            var values = Vector.LoadUnsafe(ref own);
            var before = Vector.LoadUnsafe(ref Unsafe.Add(ref own, -distance));
            var after = Vector.LoadUnsafe(ref Unsafe.Add(ref own, distance));
            Vector<T> staysBehind = Vector.LessThanOrEqual(before, values);
            Vector<T> fallsBehind = Vector.LessThan(after, values);
            return (staysBehind & Vector<T>.One) + (fallsBehind & Vector<T>.One);
        }
    }

    [MethodImpl(Compile.Kernel)]
    private static void Insert<T, TItem>(Span<T> values, Span<TItem> items)
        where T : unmanaged, INumber<T>
    {
        for (int next = 1; next < values.Length; next++)
        {
            T value = values[next];
            TItem item = items[next];
            int place = next;
            for (; place > 0 && value < values[place - 1]; place--)
            {
                values[place] = values[place - 1];
                items[place] = items[place - 1];
            }

            values[place] = value;
            items[place] = item;
        }
    }

    /// <summary>The framework's sort, which is not stable.</summary>
    private static void Compare<T, TItem>(Span<T> values, Span<TItem> items)
        where T : unmanaged, INumber<T>
        where TItem : unmanaged, IComparable<TItem>
    {
        values.Sort(items);
        int start = 0;
        for (int end = 1; end <= values.Length; end++)
        {
            if (end < values.Length && values[end] == values[start])
                continue;
            items[start..end].Sort();
            start = end;
        }
    }
}
