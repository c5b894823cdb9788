using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Microagg.Runtime;

namespace Microagg.Costs;

/// <summary>
/// The joint term of the absolute error within one block. With P(r) the anchored sum up to row r, a cluster from row
/// a to row b costs <c>P(a) + P(b) - 2P((a + b) / 2)</c>, so the last term can be tabled by <c>a + b</c>.
/// </summary>
/// <remarks>The arrays are indexed by cut, and readable for one vector past the block.</remarks>
internal readonly unsafe struct MedianTable
{
    /// <summary>The length of table that a block needs for each of its cuts.</summary>
    public const int RoomPerCut = 8;

    private readonly double* _table, _rows, _leftSums, _rightSums;
    private readonly int _first, _anchor, _last;
    private readonly bool _isTabled, _hasTies;

    [MethodImpl(Compile.Kernel)]
    public MedianTable(double* table, double* rows, double* leftSums, double* rightSums, int first, int anchor, int last)
    {
        _table = table;
        _rows = rows;
        _leftSums = leftSums;
        _rightSums = rightSums;
        (_first, _anchor, _last) = (first, anchor, last);
        _hasTies = rows[last] - rows[first] > last - first;
        _isTabled = 2 * (rows[last] - rows[first]) <= RoomPerCut * (double)(last - first);
        if (!_isTabled)
            return;

        for (int cut = first; cut < last; cut++)
        {
            double sum = SumAt(cut), halves = 2 * (rows[cut + 1] - rows[cut]);
            double step = (SumAt(cut + 1) - sum) / halves;
            for (double half = 0; half < halves; half++)
                *table++ = -2 * (sum + half * step);
        }
    }

    /// <summary>The term for one start and the eight ends from <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> AcrossEnds(int start, int end) =>
        _hasTies ? Gather(start, end, _last) : EveryLane(start, end);

    /// <summary>The term for the eight starts from <paramref name="start"/>, and one end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> AcrossStarts(int start, int end) =>
        _hasTies ? Gather(end, start, _anchor) : EveryLane(start, end);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<double> EveryLane(int start, int end) => Vector512.Load(_table + (start - _first) + (end - _first));

    [MethodImpl(Compile.Kernel)]
    private Vector512<double> Gather(int one, int other, int lastOther)
    {
        Vector512<double> terms = default;
        for (int lane = 0; lane < 8 && other + lane <= lastOther; lane++)
        {
            double halves = _rows[one] - _rows[_first] + (_rows[other + lane] - _rows[_first]);
            ((double*)&terms)[lane] = _isTabled ? _table[double.ConvertToIntegerNative<long>(halves)] : Search(halves / 2);
        }

        return terms;
    }

    private double Search(double row)
    {
        var rows = new ReadOnlySpan<double>(_rows + _first, _last - _first);
        int found = rows.BinarySearch(_rows[_first] + row), cut = _first + (found < 0 ? ~found - 1 : found);
        double share = (row - (_rows[cut] - _rows[_first])) / (_rows[cut + 1] - _rows[cut]);
        return -2 * (SumAt(cut) + share * (SumAt(cut + 1) - SumAt(cut)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SumAt(int cut) => cut <= _anchor ? _leftSums[cut] : _rightSums[cut];
}
