using System.Numerics;
using Microagg.Rules;
using Microagg.Runtime;
using Microagg.Sorting;
using Microagg.Tables.Data;

namespace Microagg.Tables.Grouping;

/// <summary>A whole column's distinct values as the solver needs them, with their weights and the rule.</summary>
internal sealed class ColumnPoints<T>(string name, DistinctValues<T> distinct, RosterReader roster, Workers workers)
    where T : unmanaged, INumber<T>
{
    private RowList<T>? _values;
    private List<int> _nullRows = [];
    private Lineup? _lineup;

    public DistinctValues<T> Distinct => distinct;

    /// <summary>How often each row occurs, if not once. Known once all rows are read.</summary>
    public long[]? Counts { get; init; }

    /// <summary>The greatest k at which all values together meet the rule; 0 if there is none.</summary>
    public long GreatestK
    {
        get
        {
            Headcount all = CountAll();
            long size = roster.Rule.Person is null ? all.Rows : all.Persons;
            return all.Values >= roster.Rule.L ? size : 0;
        }
    }

    private Lineup Lineup => _lineup ??= LineUp();

    /// <summary>Notes which row holds which value, if the rows differ in more than that.</summary>
    public void Keep(Chunk<T> chunk)
    {
        if (roster.IsPlain)
            return;

        _values ??= new RowList<T>(roster.ExpectedRows);
        int rowsBefore = _values.Count + _nullRows.Count;
        ReadOnlySpan<bool> nulls = chunk.Nulls.Span;
        for (int row = 0; row < nulls.Length; row++)
        {
            if (nulls[row])
                _nullRows.Add(rowsBefore + row);
        }

        _values.Add(chunk.Values);
    }

    /// <summary>The points, until the next call.</summary>
    /// <exception cref="SmallGroupException">They have too few persons or sensitive values.</exception>
    public SortedValues<T> At(int k)
    {
        if (!roster.IsPlain)
            Lineup.Impose(distinct.Sorted, k, name);
        return distinct.Sorted;
    }

    /// <summary>Lets go of the values.</summary>
    public void Release()
    {
        _values = null;
        _lineup = null;
        distinct.Release();
    }

    private Headcount CountAll()
    {
        long rows = distinct.Sorted.TotalRows;
        return roster.IsPlain ? new Headcount(rows) : Lineup.CountAll(rows);
    }

    private Lineup LineUp()
    {
        ReadOnlySpan<T> values = _values is null ? [] : _values.Items.Span;
        using var pointOfRow = new Rented<int>(values.Length + _nullRows.Count);
        PointFinder.Find(distinct.Sorted, values, pointOfRow.Span[_nullRows.Count..], workers);
        MakeRoomForNulls(pointOfRow.Span);
        _values = null;
        _nullRows = [];
        Roster rows = Counts is null ? roster.Roster : Repeat(roster.Roster, Counts, pointOfRow.Span);
        return new Lineup(rows, pointOfRow.Span, distinct.Sorted.Count);
    }

    /// <summary>Spreads the points of the values, which lie at the end, over all rows.</summary>
    private void MakeRoomForNulls(Span<int> points)
    {
        int row = 0;
        foreach ((int passed, int nullRow) in _nullRows.Index())
        {
            int ahead = _nullRows.Count - passed;
            points[(row + ahead)..(nullRow + ahead)].CopyTo(points[row..]);
            points[nullRow] = PointFinder.None;
            row = nullRow + 1;
        }
    }

    /// <summary>A row weighs as much as all its copies, and one that never occurs is nobody's.</summary>
    private static Roster Repeat(Roster once, long[] counts, Span<int> pointOfRow)
    {
        for (int row = 0; row < counts.Length; row++)
            pointOfRow[row] = counts[row] == 0 ? PointFinder.None : pointOfRow[row];
        if (once.Weights is not { } weights)
            return once;
        return once with { Weights = counts.Select((count, row) => count * weights.Span[row]).ToArray() };
    }
}
