using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Costs;
using Microagg.Runtime;

namespace Microagg.Solvers.Kernels;

/// <summary>
/// The joint term of the absolute error within one block. With P(r) the anchored sum up to row r, a cluster from row
/// a to row b costs <c>P(a) + P(b) - 2P((a + b) / 2)</c>, so the last term can be tabled by <c>a + b</c>.
/// </summary>
/// <remarks>A side's factor is P, and its mass is the row, counted from the end of the anchor.</remarks>
internal unsafe struct MedianTable<TCost>(BlockWindow window)
    where TCost : struct, ICost
{
    private readonly double* _table = window.Medians;
    private readonly SideArrays _starts = window.Starts;
    private readonly SideArrays _ends = window.Ends;
    private nint _first;
    private nint _anchor;
    private nint _last;
    private bool _isTabled;

    /// <summary>The length of table that a block needs for each of its cuts.</summary>
    public static int RoomPerCut => TCost.MedianHasTies ? 8 : 2;

    /// <summary>Prepares for the starts from the first cut to the anchor's, and the ends up to the last.</summary>
    [MethodImpl(Compile.Kernel)]
    public void Fill(nint first, nint anchor, nint last)
    {
        _first = first;
        _anchor = anchor;
        _last = last;
        if (TCost.MedianHasTies)
        {
            FillByRow();
            return;
        }

        FillByCut(_starts.Factors + first, anchor - first, _table);
        double* middle = _table + 2 * (anchor - first);
        middle[0] = 0;
        middle[1] = 0;
        FillByCut(_ends.Factors + anchor + 1, last - anchor - 1, middle + 2);
    }

    /// <summary>The term for one start and the ends from <paramref name="end"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> AcrossEnds(nint start, nint end) =>
        TCost.MedianHasTies ? Gather(_starts.Masses[start], _ends.Masses + end, _last - end) : EveryLane(start, end);

    /// <summary>The term for the starts from <paramref name="start"/> on, and one end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> AcrossStarts(nint start, nint end) =>
        TCost.MedianHasTies
            ? Gather(_ends.Masses[end], _starts.Masses + start, _anchor - start)
            : EveryLane(start, end);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillByCut(double* sums, nint points, double* entries)
    {
        for (nint point = 0; point < points; point++)
        {
            entries[2 * point] = -2 * sums[point];
            entries[2 * point + 1] = -(sums[point] + sums[point + 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FillByRow()
    {
        _isTabled = 2 * (RowAt(_last) - RowAt(_first)) <= RoomPerCut * (double)(_last - _first);
        if (!_isTabled)
            return;

        double* entry = _table;
        for (nint cut = _first; cut < _last; cut++)
        {
            double sum = SumAt(cut);
            double halves = 2 * (RowAt(cut + 1) - RowAt(cut));
            double step = (SumAt(cut + 1) - sum) / halves;
            for (double half = 0; half < halves; half++)
            {
                *entry = -2 * (sum + half * step);
                entry++;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector<double> EveryLane(nint start, nint end) => Vector.Load(_table + (start + end - 2 * _first));

    [MethodImpl(Compile.Kernel)]
    private readonly Vector<double> Gather(double row, double* otherRows, nint lastLane)
    {
        Vector<double> terms = default;
        double firstRow = RowAt(_first);
        for (int lane = 0; lane < Vector<double>.Count && lane <= lastLane; lane++)
        {
            double twiceMiddle = row + otherRows[lane];
            ((double*)&terms)[lane] = _isTabled
                ? _table[double.ConvertToIntegerNative<long>(twiceMiddle - 2 * firstRow)]
                : -2 * SumUpTo(twiceMiddle / 2);
        }

        return terms;
    }

    /// <summary>P at any row, which may lie within a point.</summary>
    private readonly double SumUpTo(double row)
    {
        nint low = _first;
        nint high = _last;
        while (high - low > 1)
        {
            nint middle = (low + high) / 2;
            if (RowAt(middle) <= row)
                low = middle;
            else
                high = middle;
        }

        double share = (row - RowAt(low)) / (RowAt(high) - RowAt(low));
        return SumAt(low) + share * (SumAt(high) - SumAt(low));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double RowAt(nint cut) => cut <= _anchor ? _starts.Masses[cut] : _ends.Masses[cut];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double SumAt(nint cut) => cut <= _anchor ? _starts.Factors[cut] : _ends.Factors[cut];
}
