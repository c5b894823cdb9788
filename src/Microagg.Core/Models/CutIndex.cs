using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;

namespace Microagg.Models;

/// <summary>
/// Counts the cuts below a value in constant time. The range is divided into equal cells, and each cell into as many
/// slots as it has cuts, so that a slot holds about one cut whatever their distribution.
/// </summary>
internal sealed class CutIndex<T>
    where T : unmanaged, INumber<T>
{
    private const int MostCells = 1024;
    private const int Lookahead = 4;

    // Padded with the last cut, so that the lookahead needs no bound.
    private readonly T[] _cuts;
    private readonly int _count;
    private readonly LinearScale<T> _scale;
    private readonly (int FirstSlot, float Slots)[] _cells;
    private readonly int[] _cutsBeforeSlot;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CutIndex(ReadOnlySpan<T> cuts)
    {
        _count = cuts.Length;
        _cuts = GC.AllocateUninitializedArray<T>(_count + Lookahead);
        cuts.CopyTo(_cuts);
        _cuts.AsSpan(_count).Fill(_count == 0 ? T.Zero : cuts[^1]);

        // Outlying cuts would stretch the cells, so the few at either end are left to binary search.
        int trim = _count / 512, cells = Math.Clamp(_count / 8, 1, MostCells);
        _scale = new LinearScale<T>(_cuts[trim], _cuts[Math.Max(_count - 1 - trim, 0)], cells);
        if (!_scale.IsUsable)
        {
            (_scale, _cells, _cutsBeforeSlot) = (new LinearScale<T>(T.One, T.Zero, 1), [], []);
            return;
        }

        int first = Search(cuts, _scale.Low), slots = 0;
        ReadOnlySpan<T> inner = cuts[first..(_count - trim)];
        _cells = new (int, float)[cells];
        for (int cell = 0, start = 0; cell < cells; cell++)
        {
            int end = EndOfCell(inner, start, cell);
            _cells[cell] = (slots, end - start);
            (slots, start) = (slots + (int)_cells[cell].Slots + 1, end);
        }

        _cutsBeforeSlot = new int[slots + 1];
        foreach (T cut in inner)
            _cutsBeforeSlot[SlotOf(cut) + 1]++;
        foreach (ref int entry in _cutsBeforeSlot.AsSpan())
            entry = first += entry;
    }

    /// <summary>The number of cuts below a value, or -1 for NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ClusterOf(T value)
    {
        if (!(value >= _scale.Low && value <= _scale.High))
            return T.IsNaN(value) ? -1 : Search(_cuts.AsSpan(0, _count), value);

        int slot = SlotOf(value), first = _cutsBeforeSlot[slot];
        ReadOnlySpan<T> next = _cuts.AsSpan(first, Lookahead);
        if (next[3] < value)
            return first + Search(_cuts.AsSpan(first.._cutsBeforeSlot[slot + 1]), value);
        return first + (next[0] < value ? 1 : 0) + (next[1] < value ? 1 : 0) + (next[2] < value ? 1 : 0);
    }

    /// <summary>The entry for a value's cluster. NaN stays NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Pick(T value, ReadOnlySpan<T> byCluster) => T.IsNaN(value) ? value : byCluster[ClusterOf(value)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Search(ReadOnlySpan<T> cuts, T value)
    {
        int below = 0, length = cuts.Length;
        for (; length > 1; length -= length / 2)
            below += length / 2 & -(cuts[below + length / 2 - 1] < value ? 1 : 0);
        return below + (length == 1 && cuts[below] < value ? 1 : 0);
    }

    private int EndOfCell(ReadOnlySpan<T> cuts, int start, int cell)
    {
        for (int end = cuts.Length; start < end;)
        {
            int middle = start + (end - start) / 2;
            (start, end) = _scale.BucketOf(cuts[middle]) <= cell ? (middle + 1, end) : (start, middle);
        }

        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(T value)
    {
        double position = _scale.PositionOf(value);
        (int first, float slots) = _cells[double.ConvertToIntegerNative<int>(position)];
        return first + double.ConvertToIntegerNative<int>((position - Math.Floor(position)) * slots);
    }
}
