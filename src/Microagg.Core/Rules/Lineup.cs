using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Runtime;
using Microagg.Sorting;

namespace Microagg.Rules;

/// <summary>Who stands at each point of a line, from which follow the clusters that a rule allows at any k.</summary>
internal sealed class Lineup
{
    private readonly GroupRule _rule;
    private readonly int _points;
    private readonly Column? _persons;
    private readonly Column? _values;
    private readonly double[]? _weights;

    /// <param name="roster">The rows.</param>
    /// <param name="pointOfRow">Each row's point; negative if it has none.</param>
    /// <param name="points">The number of points.</param>
    public Lineup(Roster roster, ReadOnlySpan<int> pointOfRow, int points)
    {
        _rule = roster.Rule;
        _points = points;
        _persons = roster.Persons is { } persons ? new Column(persons, pointOfRow, points) : null;
        _values = roster.Sensitive is { } values ? new Column(values, pointOfRow, points) : null;
        _weights = roster.Weights is { } weights ? SumAtPoints(weights.Span, pointOfRow, points) : null;
    }

    /// <summary>Lines rows up by their values, whose distinct ones are the points.</summary>
    public static Lineup Of<T>(Roster roster, ReadOnlySpan<T> values, SortedValues<T> distinct, Workers workers)
        where T : unmanaged, INumber<T>
    {
        using var pointOfRow = new Rented<int>(values.Length);
        PointFinder.Find(distinct, values, pointOfRow.Span, workers);
        return new Lineup(roster, pointOfRow.Span, distinct.Count);
    }

    /// <summary>Counts all who stand on the line, who have this many rows.</summary>
    public Headcount CountAll(long rows) => new(rows, _persons?.CountAll() ?? 0, _values?.CountAll() ?? 0);

    /// <summary>Gives the points their weights, and the rule at this k, which all together must meet.</summary>
    public void Impose<T>(SortedValues<T> points, int k)
        where T : unmanaged, INumber<T>
    {
        points.Weights = _weights;
        points.LatestStarts = LatestStarts(k, points.Rows);
    }

    /// <summary>The same for the points of a whole column, which may fall short.</summary>
    /// <exception cref="SmallGroupException">They have too few persons or sensitive values.</exception>
    public void Impose<T>(SortedValues<T> points, int k, string column)
        where T : unmanaged, INumber<T>
    {
        Impose(points, k);
        if (points.LatestStarts is not [.., < 0])
            return;

        GroupRule rule = _rule with { K = k };
        string all = $"{points.TotalRows} usable values{rule.Detail(CountAll(points.TotalRows))}";
        throw new SmallGroupException($"Column '{column}': Even all together, its {all} are a group below {rule}.");
    }

    /// <summary>
    /// For each cut, the latest cut that makes a valid cluster ending there, or -1. Null if only rows count.
    /// </summary>
    /// <param name="k">Stands in for the rule's own.</param>
    /// <param name="rowsBefore">The rows before each cut; null when every point is one row.</param>
    public int[]? LatestStarts(int k, long[]? rowsBefore)
    {
        if (_rule.CountsRowsOnly)
            return null;

        int[] latest = LongArrays.Allocate<int>(_points + 1);
        latest.AsSpan(1).Fill(int.MaxValue);
        latest[0] = -1;
        if (_persons is null)
            RequireRows(k, rowsBefore, latest);
        _persons?.Require(k, latest);
        _values?.Require(_rule.L, latest);
        return latest;
    }

    [MethodImpl(Compile.Kernel)]
    private static double[] SumAtPoints(ReadOnlySpan<double> weights, ReadOnlySpan<int> pointOfRow, int points)
    {
        double[] sums = LongArrays.Zeroed<double>(points);
        for (int row = 0; row < pointOfRow.Length; row++)
        {
            if (pointOfRow[row] >= 0)
                sums[pointOfRow[row]] += weights[row];
        }

        return sums;
    }

    [MethodImpl(Compile.Kernel)]
    private static void RequireRows(int least, long[]? rowsBefore, Span<int> latest)
    {
        int start = 0;
        for (int end = 1; end < latest.Length; end++)
        {
            while ((rowsBefore is null ? end - start : rowsBefore[end] - rowsBefore[start]) >= least)
                start++;
            latest[end] = start - 1;
        }
    }

    /// <summary>The identities of one column, point after point.</summary>
    private sealed class Column(Identities identities, ReadOnlySpan<int> pointOfRow, int points)
    {
        private readonly RowGroups _atPoint = new(pointOfRow, points, identities.OfRow);

        public int CountAll()
        {
            bool[] isSeen = new bool[identities.Limit];
            foreach (int identity in _atPoint.Rows)
                isSeen[identity] = true;
            isSeen[Identities.Nobody] = false;
            return isSeen.AsSpan().Count(true);
        }

        /// <summary>
        /// Moves each start back as far as it takes to have so many distinct ones. The window between the two pointers
        /// is always the longest that falls short.
        /// </summary>
        [MethodImpl(Compile.Kernel)]
        public void Require(int least, Span<int> latest)
        {
            int[] inWindow = LongArrays.Zeroed<int>(identities.Limit);

            // It never falls to 0 then, and so is never counted.
            inWindow[Identities.Nobody] = 1;
            int distinct = 0;
            int start = 0;
            for (int end = 1; end < latest.Length; end++)
            {
                foreach (int identity in _atPoint[end - 1])
                {
                    distinct += inWindow[identity] == 0 ? 1 : 0;
                    inWindow[identity]++;
                }

                for (; distinct >= least; start++)
                {
                    foreach (int identity in _atPoint[start])
                    {
                        inWindow[identity]--;
                        distinct -= inWindow[identity] == 0 ? 1 : 0;
                    }
                }

                latest[end] = Math.Min(latest[end], start - 1);
            }
        }
    }
}
