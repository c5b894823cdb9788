using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Sorting;

/// <summary>Joins equal sorted values into one point each, so that no cut can part them.</summary>
internal static class EqualRuns
{
    /// <param name="values">A pooled array that starts with the values. The result takes it over.</param>
    /// <param name="length">How many they are.</param>
    /// <param name="counts">The rows of each value, all above zero; or empty if each is one row.</param>
    /// <param name="workers">Each takes a share of the runs.</param>
    public static SortedValues<T> Join<T>(T[] values, int length, ReadOnlyMemory<long> counts, Workers workers)
        where T : unmanaged, INumber<T>
    {
        Share[] shares = Divide(values, length, workers.SharesOf(length));
        workers.Run(shares.Length, index => shares[index].Measure(values, counts.Span));

        int points = 0;
        long rows = 0;
        foreach (Share share in shares)
        {
            share.PointsBefore = points;
            share.RowsBefore = rows;
            points += share.Points;
            rows += share.Rows;
        }

        if (points == length && rows == length)
            return new SortedValues<T>(values, null, length);

        long[] rowsBefore = LongArrays.Rent<long>(points + 1);
        rowsBefore[0] = 0;
        workers.Run(shares.Length, index => shares[index].Join(values, counts.Span, rowsBefore));
        foreach (Share share in shares)
            values.AsSpan(share.Start, share.Points).CopyTo(values.AsSpan(share.PointsBefore));
        return new SortedValues<T>(values, rowsBefore, points);
    }

    /// <summary>About equal shares, none of which starts within a run.</summary>
    private static Share[] Divide<T>(T[] values, int length, int count)
        where T : unmanaged, INumber<T>
    {
        var shares = new Share[count];
        int start = 0;
        for (int index = 0; index < count; index++)
        {
            int end = Math.Max(start, Workers.Share(index, count, length).End.Value);
            end = end > start ? EndOfRun(values.AsSpan(0, length), end - 1) : end;
            shares[index] = new Share(start, end);
            start = end;
        }

        return shares;
    }

    private static int EndOfRun<T>(ReadOnlySpan<T> values, int inside)
        where T : unmanaged, INumber<T>
    {
        int after = values.Length;
        while (after - inside > 1)
        {
            int middle = inside + (after - inside) / 2;
            if (values[middle] == values[inside])
                inside = middle;
            else
                after = middle;
        }

        return after;
    }

    [MethodImpl(Compile.Kernel)]
    private static int CountDistinct<T>(ReadOnlySpan<T> sorted)
        where T : unmanaged, INumber<T>
    {
        // Most long columns of distinct values have no ties at all, which vectors find out quickly.
        int i = 0;
        while (Vector<T>.IsSupported && i < sorted.Length - Vector<T>.Count)
        {
            if (Vector.EqualsAny(new Vector<T>(sorted[i..]), new Vector<T>(sorted[(i + 1)..])))
                break;
            i += Vector<T>.Count;
        }

        int repeats = 0;
        for (; i < sorted.Length - 1; i++)
            repeats += sorted[i] == sorted[i + 1] ? 1 : 0;
        return sorted.Length - repeats;
    }

    private sealed class Share(int start, int end)
    {
        public int Start => start;

        public int Points { get; private set; }

        public long Rows { get; private set; }

        public int PointsBefore { get; set; }

        public long RowsBefore { get; set; }

        [MethodImpl(Compile.Kernel)]
        public void Measure<T>(T[] values, ReadOnlySpan<long> counts)
            where T : unmanaged, INumber<T>
        {
            long rows = counts.IsEmpty ? end - start : 0;
            foreach (long count in counts.IsEmpty ? [] : counts[start..end])
                rows += count;
            Rows = rows;
            Points = CountDistinct<T>(values.AsSpan(start..end));
        }

        /// <summary>Leaves the share's points at its start, and their rows in their final place.</summary>
        [MethodImpl(Compile.Kernel)]
        public void Join<T>(T[] values, ReadOnlySpan<long> counts, long[] rowsBefore)
            where T : unmanaged, INumber<T>
        {
            Span<T> points = values.AsSpan(start..end);
            Span<long> rowsThrough = rowsBefore.AsSpan(PointsBefore + 1, Points);
            ReadOnlySpan<long> own = counts.IsEmpty ? [] : counts[start..end];
            long rows = RowsBefore;
            if (own.Length == rowsThrough.Length)
            {
                // Counts of distinct values, as a database gives them, need only be added up.
                for (int i = 0; i < own.Length; i++)
                {
                    rows += own[i];
                    rowsThrough[i] = rows;
                }

                return;
            }

            int last = 0;
            T previous = points[0];
            for (int i = 0; i < points.Length; i++)
            {
                T value = points[i];
                last += value != previous ? 1 : 0;
                rows += own.IsEmpty ? 1 : own[i];
                previous = value;
                points[last] = value;
                rowsThrough[last] = rows;
            }
        }
    }
}
