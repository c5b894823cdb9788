using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Costs;
using Microagg.Runtime;

namespace Microagg.Solvers.Kernels;

/// <summary>The first points of a line, or its last ones in reverse, numbered from that end.</summary>
/// <param name="Line">All the points.</param>
/// <param name="K">The least rows in a cluster, unless the line has a rule of its own.</param>
/// <param name="Longest">No cluster needs more points than this.</param>
/// <param name="Count">The points in the stretch.</param>
/// <param name="IsMirrored">Whether they are the last ones.</param>
internal sealed record Stretch(Line Line, int K, int Longest, int Count, bool IsMirrored)
{
    /// <summary>Reads the gap at each cut from <paramref name="first"/> on.</summary>
    public void ReadGaps(int first, Span<double> gaps)
    {
        Line.ReadGaps(OnLine(first, gaps.Length), gaps);
        if (IsMirrored)
            gaps.Reverse();
    }

    /// <summary>Reads the weight of the point after each cut from <paramref name="first"/> on.</summary>
    public void ReadWeights(int first, Span<double> weights)
    {
        int onLine = OnLine(first, weights.Length + 1);
        if (Line.Weights is { } given)
            given.Read(onLine, weights);
        else if (Line.RowCounts is { } rowsBefore)
            Subtract(rowsBefore.AsSpan(onLine + 1), rowsBefore.AsSpan(onLine), weights);
        else
            weights.Fill(1);

        if (IsMirrored)
            weights.Reverse();
    }

    /// <summary>
    /// Reads the rule at each cut from <paramref name="first"/> on: a cluster is valid if the opening at its start is
    /// at most the closing at its end. Unlike the latest start, that form looks the same in a mirror.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public void ReadRule(int first, Span<double> openings, Span<double> closings)
    {
        int step = IsMirrored ? -1 : 1;
        int cut = IsMirrored ? Line.Count - first : first;
        if (Line.LatestStarts is { } latestStarts)
        {
            Span<double> places = IsMirrored ? closings : openings;
            Span<double> limits = IsMirrored ? openings : closings;
            Lanes.CountUp(step * cut, places);
            for (int i = 0; i < limits.Length; i++)
                limits[i] = step * latestStarts[cut + step * i];
        }
        else if (Line.RowCounts is { } rowsBefore)
        {
            double k = K;
            long origin = rowsBefore[IsMirrored ? Line.Count : 0];
            for (int i = 0; i < openings.Length; i++)
            {
                double rows = step * (rowsBefore[cut + step * i] - origin);
                openings[i] = rows;
                closings[i] = rows - k;
            }
        }
        else
        {
            Lanes.CountUp(first, openings);
            Lanes.CountUp(first - K, closings);
        }
    }

    [MethodImpl(Compile.Kernel)]
    private static void Subtract(ReadOnlySpan<long> left, ReadOnlySpan<long> right, Span<double> differences)
    {
        int i = 0;
        for (; i <= differences.Length - Vector<long>.Count; i += Vector<long>.Count)
        {
            Vector<long> difference = new Vector<long>(left[i..]) - new Vector<long>(right[i..]);
            Vector.ConvertToDouble(difference).CopyTo(differences[i..]);
        }

        for (; i < differences.Length; i++)
            differences[i] = left[i] - right[i];
    }

    private int OnLine(int first, int cuts) => IsMirrored ? Line.Count + 1 - first - cuts : first;
}
