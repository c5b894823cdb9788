using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Sorting;

/// <summary>
/// A column sorted with one point for each row, which can send clusters back to the rows without searching for their
/// values. Equal values keep the order of their rows.
/// </summary>
internal sealed class Ranking<T> : IDisposable
    where T : unmanaged, INumber<T>
{
    private readonly Distribution<T> _distribution;
    private readonly T[] _values;

    // For each point, the place in its bucket that its row was scattered to.
    private readonly Rented<int> _places;

    public Ranking(ReadOnlySpan<T> values, Workers workers)
    {
        _distribution = new Distribution<T>(values, workers);
        _values = LongArrays.Rent<T>(values.Length);
        _places = new Rented<int>(values.Length);
        _distribution.Scatter(values, _values);
        _distribution.ForEachBucket(SortBucket);
        Sorted = new SortedValues<T>(_values, null, _distribution.Finite);
    }

    public SortedValues<T> Sorted { get; }

    /// <summary>Each row's cluster: -1 for NaN, and the outermost one for an infinity. It works only once.</summary>
    /// <param name="values">The column again.</param>
    /// <param name="cuts">The first point of each cluster, and then the number of points.</param>
    public int[] Label(ReadOnlySpan<T> values, ReadOnlyMemory<int> cuts)
    {
        _distribution.ForEachBucket(bucket => LabelBucket(_places.Span[bucket], bucket.Start.Value, cuts.Span));
        for (int place = Sorted.Count; place < values.Length; place++)
        {
            int outermost = _values[place] > T.Zero ? cuts.Length - 2 : 0;
            _places.Array[place] = T.IsNaN(_values[place]) ? -1 : outermost;
        }

        int[] labels = LongArrays.Allocate<int>(values.Length);
        _distribution.Gather(values, _places.Array, labels);
        return labels;
    }

    public void Dispose()
    {
        Sorted.Dispose();
        _places.Dispose();
    }

    /// <summary>Turns each point's place into each place's cluster.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void LabelBucket(Span<int> places, int firstPoint, ReadOnlySpan<int> cuts)
    {
        int found = cuts.BinarySearch(firstPoint);
        int cluster = found < 0 ? ~found - 1 : found;

        // Marking the cuts spares a branch for each cluster, which would be unpredictable.
        using var marks = new Rented<byte>(places.Length);
        Span<byte> startsCluster = marks.Span;
        startsCluster.Clear();
        for (int next = cluster + 1; cuts[next] - firstPoint < places.Length; next++)
            startsCluster[cuts[next] - firstPoint] = 1;

        using var labels = new Rented<int>(places.Length);
        Span<int> labelOfPlace = labels.Span;
        for (int point = 0; point < places.Length; point++)
        {
            cluster += startsCluster[point];
            labelOfPlace[places[point]] = cluster;
        }

        labelOfPlace.CopyTo(places);
    }

    private void SortBucket(Range bucket)
    {
        Span<int> places = _places.Span[bucket];
        Lanes.CountUp(0, places);
        PairSort.Sort(_values.AsSpan(bucket), places);
    }
}
