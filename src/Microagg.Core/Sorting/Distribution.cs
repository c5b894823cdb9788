using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Runtime;

namespace Microagg.Sorting;

/// <summary>
/// The first pass of a sort: a split of the rows into buckets that fit the cache, by each value's place in the sampled
/// range. Rows keep their order within a bucket, so the split can be replayed to send results back to them.
/// </summary>
internal sealed class Distribution<T>
    where T : unmanaged, INumber<T>
{
    public const int SmallestSplit = 1 << 14;

    private const int BucketSize = 1 << 11;
    private const int MostBuckets = 1 << 11;
    private const int SampleSize = 512;
    private const int SamplesPerOutlier = 256;
    private const int BucketsPerPiece = 8;

    // Two more slots take the values below and above the range, and the last those that are not finite.
    private const int ExtraSlots = 3;

    private readonly LinearScale<T> _scale;
    private readonly Workers _workers;

    // For each share of the rows, the first place that it fills in each slot.
    private readonly int[][] _firstPlaces;

    public Distribution(ReadOnlySpan<T> values, Workers workers)
    {
        int buckets = values.Length < SmallestSplit ? 0 : Math.Min(values.Length / BucketSize, MostBuckets);
        int slots = buckets + ExtraSlots;
        _scale = buckets == 0 ? LinearScale<T>.Empty : SampleRange(values, buckets);
        _workers = buckets == 0 ? Workers.One : workers;
        _firstPlaces = new int[workers.SharesOf(values.Length)][];
        workers.Run(values, _firstPlaces.Length, (share, part) => _firstPlaces[share] = Histogram(part, _scale, slots));

        int next = 0;
        for (int slot = 0; slot < slots; slot++)
        {
            foreach (int[] places in _firstPlaces)
            {
                int count = places[slot];
                places[slot] = next;
                next += count;
            }
        }
    }

    /// <summary>How many values are finite. They take the first places.</summary>
    public int Finite => Starts[^1];

    private int[] Starts => _firstPlaces[0];

    /// <summary>Puts each value in its place.</summary>
    public void Scatter(ReadOnlySpan<T> values, T[] destination) =>
        _workers.Run(values, _firstPlaces.Length, (share, part) =>
            Scatter(part, _scale, CursorsOf(share), destination)
        );

    /// <summary>Puts each value and its item in their place.</summary>
    public void Scatter<TItem>(ReadOnlySpan<T> values, ReadOnlySpan<TItem> items, T[] destination, Memory<TItem> moved)
        where TItem : unmanaged =>
        _workers.Run(values, items, _firstPlaces.Length, (share, part, itemsOfPart) =>
            Scatter(part, itemsOfPart, _scale, CursorsOf(share), destination, moved.Span)
        );

    /// <summary>Gives each row the result that stands in its place.</summary>
    public void Gather(ReadOnlySpan<T> values, int[] byPlace, int[] byRow)
    {
        int rows = values.Length;
        int shares = _firstPlaces.Length;
        _workers.Run(values, shares, (share, part) =>
            Gather(part, _scale, CursorsOf(share), byPlace, byRow.AsSpan(Workers.Share(share, shares, rows)))
        );
    }

    /// <summary>Calls <paramref name="work"/> with the places of each bucket of finite values, on any thread.</summary>
    public void ForEachBucket(Action<Range> work)
    {
        int buckets = Starts.Length - 1;
        _workers.Run((buckets + BucketsPerPiece - 1) / BucketsPerPiece, piece =>
        {
            int first = piece * BucketsPerPiece;
            int end = Math.Min(first + BucketsPerPiece, buckets);
            for (int bucket = first; bucket < end; bucket++)
            {
                if (Starts[bucket] < Starts[bucket + 1])
                    work(Starts[bucket]..Starts[bucket + 1]);
            }
        });
    }

    /// <summary>The range of a sample less its extremes, so that outliers do not crowd the rest together.</summary>
    private static LinearScale<T> SampleRange(ReadOnlySpan<T> values, int buckets)
    {
        Span<T> sample = stackalloc T[SampleSize];
        int count = 0;
        for (uint draw = 0; draw < SampleSize; draw++)
        {
            T value = values[GoldenRatio.Draw(draw, values.Length)];
            sample[count] = value;
            count += T.IsFinite(value) ? 1 : 0;
        }

        if (count == 0)
            return LinearScale<T>.Empty;

        BucketSort.Sort(sample[..count]);
        int trim = count / SamplesPerOutlier;
        var scale = new LinearScale<T>(sample[trim], sample[count - 1 - trim], buckets);
        return scale.IsUsable ? scale : LinearScale<T>.Empty;
    }

    [MethodImpl(Compile.Kernel)]
    private static int[] Histogram(ReadOnlySpan<T> values, LinearScale<T> scale, int slots)
    {
        int[] counts = new int[slots];
        foreach (T value in values)
            counts[SlotOf(value, scale, counts.Length)]++;
        return counts;
    }

    [MethodImpl(Compile.Kernel)]
    private static void Scatter(ReadOnlySpan<T> values, LinearScale<T> scale, int[] cursors, Span<T> destination)
    {
        foreach (T value in values)
            destination[NextPlace(value, scale, cursors)] = value;
    }

    [MethodImpl(Compile.Kernel)]
    private static void Scatter<TItem>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TItem> items,
        LinearScale<T> scale,
        int[] cursors,
        Span<T> destination,
        Span<TItem> moved
    )
    {
        for (int row = 0; row < values.Length; row++)
        {
            int place = NextPlace(values[row], scale, cursors);
            destination[place] = values[row];
            moved[place] = items[row];
        }
    }

    [MethodImpl(Compile.Kernel)]
    private static void Gather(
        ReadOnlySpan<T> values,
        LinearScale<T> scale,
        int[] cursors,
        ReadOnlySpan<int> byPlace,
        Span<int> byRow
    )
    {
        for (int row = 0; row < values.Length; row++)
            byRow[row] = byPlace[NextPlace(values[row], scale, cursors)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextPlace(T value, LinearScale<T> scale, int[] cursors) =>
        cursors[SlotOf(value, scale, cursors.Length)]++;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotOf(T value, LinearScale<T> scale, int slots)
    {
        if (value >= scale.Low && value <= scale.High)
            return 1 + scale.BucketOf(value);
        if (!T.IsFinite(value))
            return slots - 1;
        return value > scale.High ? slots - 2 : 0;
    }

    private int[] CursorsOf(int share) => [.. _firstPlaces[share]];
}
