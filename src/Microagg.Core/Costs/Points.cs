using System.Runtime.CompilerServices;

namespace Microagg.Costs;

/// <summary>
/// A sequence of points and the rows that each stands for; one each if <paramref name="rowsBefore"/> is null. The rows
/// also serve as the weights and as the rule for a cluster, unless those are given.
/// </summary>
internal class Points(int count, long[]? rowsBefore, int[]? latestStarts = null, PointWeights? weights = null)
{
    public int Count { get; } = count;

    /// <summary>Whether the rows serve as the weights and as the rule.</summary>
    public bool GoesByRows => latestStarts is null && weights is null;

    /// <summary>Whether, besides, each point is one row.</summary>
    public bool IsPlain => GoesByRows && rowsBefore is null;

    /// <summary>The rows before each cut, unless each point is one row.</summary>
    public long[]? RowCounts => rowsBefore;

    /// <summary>For each cut, the latest start of a cluster that ends there, unless k rows make a cluster.</summary>
    public int[]? LatestStarts => latestStarts;

    /// <summary>The weights, unless they are the rows.</summary>
    public PointWeights? Weights => weights;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long RowsBefore(int cut) => rowsBefore is null ? cut : rowsBefore[cut];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rows(int start, int end) => RowsBefore(end) - RowsBefore(start);

    /// <summary>What a point counts for in the cost. It is above zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WeightOf(int point) => weights is null ? Rows(point, point + 1) : weights[point];

    /// <summary>Whether the points between two cuts may be a cluster. Then so may any that include them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(int start, int end, int k) =>
        latestStarts is null ? RowsBefore(end) - RowsBefore(start) >= k : start <= latestStarts[end];

    /// <summary>The first cut at which a cluster from the very start may end.</summary>
    public int FirstEnd(int k) =>
        latestStarts is null ? CutAfter(k) : latestStarts.AsSpan(0, Count + 1).IndexOfAnyExcept(-1);

    /// <summary>The first cut with at least this many rows before it.</summary>
    public int CutAfter(long rows) => CutAfter(rows, 0, Count);

    /// <summary>The point that holds the middle row of a cluster.</summary>
    public int MedianPoint(int start, int end)
    {
        long middleRow = (RowsBefore(start) + RowsBefore(end)) / 2;
        return CutAfter(middleRow + 1, start, end) - 1;
    }

    private int CutAfter(long rows, int start, int end)
    {
        if (rowsBefore is null)
            return (int)rows;
        int found = rowsBefore.AsSpan(start..end).BinarySearch(rows);
        return start + (found < 0 ? ~found : found);
    }
}
