using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Microagg.Numbers;
using Microagg.Runtime;

namespace Microagg.Models;

/// <summary>
/// Counts the cuts below a value in constant time. The range is divided into equal cells, and each cell into as many
/// slots as it has cuts, so that a slot holds about one cut whatever their distribution.
/// </summary>
/// <remarks>
/// Its arrays are pooled. A short-lived index should release them; for any other the collector will do.
/// </remarks>
internal sealed class CutIndex<T>
    where T : unmanaged, INumber<T>
{
    private const int MostCells = 1024;
    private const int CutsPerCell = 8;
    private const int CutsPerOutlier = 512;
    private const int Lookahead = 4;
    private const int Batch = 128;

    // Padded with the last cut, so that the lookahead needs no bound.
    private readonly T[] _cuts;
    private readonly int _count;
    private readonly LinearScale<T> _scale;
    private readonly (int FirstSlot, float Slots)[] _cells;
    private readonly int[] _cutsBeforeSlot;

    [MethodImpl(Compile.Kernel)]
    public CutIndex(ReadOnlySpan<T> cuts)
    {
        _count = cuts.Length;
        _cuts = LongArrays.Allocate<T>(_count + Lookahead);
        cuts.CopyTo(_cuts);
        _cuts.AsSpan(_count, Lookahead).Fill(_count == 0 ? T.Zero : cuts[^1]);

        // Outlying cuts would stretch the cells, so the few at either end are left to binary search.
        int trim = _count / CutsPerOutlier;
        int cells = Math.Clamp(_count / CutsPerCell, 1, MostCells);
        _scale = new LinearScale<T>(_cuts[trim], _cuts[Math.Max(_count - 1 - trim, 0)], cells);
        if (!_scale.IsUsable)
        {
            // Each value is then left to binary search.
            _scale = LinearScale<T>.Empty;
            _cells = [];
            _cutsBeforeSlot = [0];
            return;
        }

        int cutsBefore = Search(cuts, _scale.Low);
        ReadOnlySpan<T> inner = cuts[cutsBefore..(_count - trim)];
        _cells = new (int, float)[cells];
        int slots = 0;
        int start = 0;
        for (int cell = 0; cell < cells; cell++)
        {
            int end = EndOfCell(inner, start, cell);
            _cells[cell] = (slots, end - start);
            slots += (int)_cells[cell].Slots + 1;
            start = end;
        }

        _cutsBeforeSlot = LongArrays.Allocate<int>(slots + 1);
        Span<int> table = _cutsBeforeSlot.AsSpan(0, slots + 1);
        table.Clear();
        foreach (T cut in inner)
            table[SlotOf(cut) + 1]++;
        foreach (ref int entry in table)
        {
            cutsBefore += entry;
            entry = cutsBefore;
        }
    }

    /// <summary>The number of cuts below a value, or -1 for NaN.</summary>
    public int ClusterOf(T value) => Refine(value, Covers(value) ? _cutsBeforeSlot[SlotOf(value)] : 0);

    /// <summary>
    /// The same for many values. Each step is a short loop of its own over a batch, which lets the processor wait for
    /// many cache misses at once.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public void ClustersOf(ReadOnlySpan<T> values, Span<int> clusters)
    {
        int[] table = _cutsBeforeSlot;
        T[] cuts = _cuts;
        for (int first = 0; first < values.Length; first += Batch)
        {
            ReadOnlySpan<T> batch = values.Slice(first, Math.Min(Batch, values.Length - first));
            Span<int> found = clusters.Slice(first, batch.Length);
            for (int i = 0; i < batch.Length; i++)
            {
                int slot = Covers(batch[i]) ? SlotOf(batch[i]) : 0;
                found[i] = slot;
                Cache.Prefetch(ref table[slot]);
            }

            foreach (ref int entry in found)
            {
                int cutsBefore = table[entry];
                entry = cutsBefore;
                Cache.Prefetch(ref cuts[cutsBefore]);
                Cache.Prefetch(ref cuts[cutsBefore + Lookahead - 1]);
            }

            for (int i = 0; i < batch.Length; i++)
                found[i] = Refine(batch[i], found[i]);
        }
    }

    [MethodImpl(Compile.Kernel)]
    private static int Search(ReadOnlySpan<T> cuts, T value)
    {
        int below = 0;
        int length = cuts.Length;
        while (length > 1)
        {
            // A mask in place of a branch, which would be unpredictable.
            int half = length / 2;
            int isBelow = cuts[below + half - 1] < value ? 1 : 0;
            below += half & -isBelow;
            length -= half;
        }

        return below + (length == 1 && cuts[below] < value ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Covers(T value) => value >= _scale.Low && value <= _scale.High;

    /// <summary>Counts on from the cuts before the value's slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Refine(T value, int first)
    {
        ReadOnlySpan<T> next = _cuts.AsSpan(first, Lookahead);
        if (!(value >= _scale.Low && value <= next[Lookahead - 1]))
            return SearchFar(value, first);
        if (Unsafe.SizeOf<T>() * Lookahead == Vector256<byte>.Count && Vector256.IsHardwareAccelerated)
        {
            Vector256<T> isBelow = Vector256.LessThan(Vector256.Create(next), Vector256.Create(value));
            return first + BitOperations.PopCount(isBelow.ExtractMostSignificantBits());
        }

        return first + (next[0] < value ? 1 : 0) + (next[1] < value ? 1 : 0) + (next[2] < value ? 1 : 0);
    }

    [MethodImpl(Compile.Kernel)]
    private int SearchFar(T value, int first)
    {
        // A huge outermost cluster would otherwise send all its rows through the search.
        if (value <= _cuts[0])
            return 0;
        if (value > _cuts[_count])
            return _count;
        if (!Covers(value))
            return T.IsNaN(value) ? -1 : Search(_cuts.AsSpan(0, _count), value);

        int end = _cutsBeforeSlot[SlotOf(value) + 1];
        return first + Search(_cuts.AsSpan(first..end), value);
    }

    private int EndOfCell(ReadOnlySpan<T> cuts, int start, int cell)
    {
        int end = cuts.Length;
        while (start < end)
        {
            int middle = start + (end - start) / 2;
            if (_scale.BucketOf(cuts[middle]) <= cell)
                start = middle + 1;
            else
                end = middle;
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
