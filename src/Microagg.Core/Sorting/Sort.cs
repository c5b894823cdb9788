using System.Numerics;
using Microagg.Runtime;

namespace Microagg.Sorting;

/// <summary>
/// The ways from raw values to <see cref="SortedValues{T}"/>. Each leaves out NaN and the infinities.
/// </summary>
internal static class Sort
{
    /// <summary>The solvers count rows in doubles.</summary>
    public const long MostRows = 1L << 53;

    /// <summary>One point for each row.</summary>
    public static SortedValues<T> Rows<T>(ReadOnlySpan<T> values, Workers workers)
        where T : unmanaged, INumber<T>
    {
        T[] sorted = LongArrays.Rent<T>(values.Length);
        return new SortedValues<T>(sorted, null, SortFinite(values, sorted, workers));
    }

    /// <summary>One point for each distinct value.</summary>
    public static SortedValues<T> Distinct<T>(ReadOnlySpan<T> values, Workers workers)
        where T : unmanaged, INumber<T>
    {
        if (HashCount.TryCount(values, workers) is { } counted)
            return counted;

        T[] sorted = LongArrays.Rent<T>(values.Length);
        int finite = SortFinite(values, sorted, workers);
        return EqualRuns.Join(sorted, finite, counts: default, workers);
    }

    /// <summary>The same, with an item for each value. Those of the finite ones come first, in their order.</summary>
    public static SortedValues<T> Distinct<T>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<int> items,
        Memory<int> sortedItems,
        Workers workers
    )
        where T : unmanaged, INumber<T>
    {
        T[] sorted = LongArrays.Rent<T>(values.Length);
        int finite = SortPairs(values, items, sorted, sortedItems, workers);
        return EqualRuns.Join(sorted, finite, counts: default, workers);
    }

    /// <summary>One point for each distinct value, from counts that come in any order and may repeat a value.</summary>
    public static SortedValues<T> Counted<T>(ReadOnlySpan<T> values, ReadOnlySpan<long> counts)
        where T : unmanaged, INumber<T> => Counted(values, counts, Workers.One);

    /// <summary>The same on several threads.</summary>
    public static SortedValues<T> Counted<T>(ReadOnlySpan<T> values, ReadOnlySpan<long> counts, Workers workers)
        where T : unmanaged, INumber<T>
    {
        if (values.Length != counts.Length)
            throw Refusal.Because($"There are {values.Length} values but {counts.Length} counts.", nameof(counts));
        if (CountRules.AreAllUsable(counts, workers))
            return SortUsable(values, counts, workers);

        using var kept = new Rented<T>(values.Length);
        using var rows = new Rented<long>(values.Length);
        int usable = CountRules.KeepUsable(values, counts, kept.Span, rows.Span);
        return SortUsable<T>(kept.Span[..usable], rows.Span[..usable], workers);
    }

    /// <summary>The distinct values of both, which it disposes.</summary>
    public static SortedValues<T> Merge<T>(SortedValues<T>? first, SortedValues<T> second)
        where T : unmanaged, INumber<T>
    {
        if (first is null)
            return second;

        var merged = SortedValues<T>.WithCapacity(checked(first.Count + second.Count));
        int i = 0;
        int j = 0;
        while (i < first.Count || j < second.Count)
        {
            if (j == second.Count || (i < first.Count && first[i] < second[j]))
            {
                merged.AppendOrJoin(first[i], first.RowsAt(i));
                i++;
            }
            else
            {
                merged.AppendOrJoin(second[j], second.RowsAt(j));
                j++;
            }
        }

        first.Dispose();
        second.Dispose();
        return merged;
    }

    /// <summary>Sorts the finite values into <paramref name="destination"/> and returns how many there are.</summary>
    private static int SortFinite<T>(ReadOnlySpan<T> values, T[] destination, Workers workers)
        where T : unmanaged, INumber<T>
    {
        if (values.Length < Distribution<T>.SmallestSplit)
            return SortFew(values, destination);

        var distribution = new Distribution<T>(values, workers);
        distribution.Scatter(values, destination);
        distribution.ForEachBucket(bucket => BucketSort.Sort(destination.AsSpan(bucket)));
        return distribution.Finite;
    }

    private static int SortFew<T>(ReadOnlySpan<T> values, Span<T> destination)
        where T : unmanaged, INumber<T>
    {
        int count = 0;
        foreach (T value in values)
        {
            destination[count] = value;
            count += T.IsFinite(value) ? 1 : 0;
        }

        BucketSort.Sort(destination[..count]);
        return count;
    }

    private static SortedValues<T> SortUsable<T>(ReadOnlySpan<T> values, ReadOnlySpan<long> counts, Workers workers)
        where T : unmanaged, INumber<T>
    {
        T[] sorted = LongArrays.Rent<T>(values.Length);
        using var rows = new Rented<long>(values.Length);
        int finite = SortPairs(values, counts, sorted, rows.Memory, workers);
        return EqualRuns.Join(sorted, finite, rows.Memory, workers);
    }

    /// <summary>Sorts the finite values with their items, and returns how many there are.</summary>
    private static int SortPairs<T, TItem>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TItem> items,
        T[] sorted,
        Memory<TItem> sortedItems,
        Workers workers
    )
        where T : unmanaged, INumber<T>
        where TItem : unmanaged, IComparable<TItem>
    {
        var distribution = new Distribution<T>(values, workers);
        distribution.Scatter(values, items, sorted, sortedItems);
        distribution.ForEachBucket(bucket => PairSort.Sort(sorted.AsSpan(bucket), sortedItems.Span[bucket]));
        return distribution.Finite;
    }
}
