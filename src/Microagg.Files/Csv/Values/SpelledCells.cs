using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Files.Csv.Rows;
using Microagg.Runtime;
using Microagg.Sorting;
using Microagg.Tables.Data;

namespace Microagg.Files.Csv.Values;

/// <summary>The cells to write for a replaced column. Each distinct one is spelled once.</summary>
internal abstract class SpelledCells
{
    // The rows by which fetching runs ahead of copying.
    private const int Lead = 16;

    private readonly Scratch<byte> _scratch = new();
    private readonly List<int> _starts = [];
    private Memory<byte> _text;

    /// <summary>The cell for a row of the last chunk.</summary>
    public ReadOnlySpan<byte> this[int row]
    {
        [MethodImpl(Compile.Kernel)]
        get => _text.Span[_starts[row].._starts[row + 1]];
    }

    /// <summary>
    /// Copies a chunk's cells into one run. They lie all over memory, and can be fetched many at a time only here.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public void Take(Chunk written)
    {
        ReadOnlySpan<ArraySegment<byte>> cells = CellsOf(written);
        _starts.Clear();
        _starts.Add(0);
        foreach (ArraySegment<byte> cell in cells)
            _starts.Add(_starts[^1] + cell.Count);

        _text = _scratch.Take(_starts[^1]);
        Span<byte> text = _text.Span;
        for (int row = 0; row < cells.Length; row++)
        {
            Span<byte> ahead = cells[Math.Min(row + Lead, cells.Length - 1)];
            if (!ahead.IsEmpty)
                Cache.Prefetch(ref ahead[0]);
            cells[row].AsSpan().CopyTo(text[_starts[row]..]);
        }
    }

    protected abstract ReadOnlySpan<ArraySegment<byte>> CellsOf(Chunk written);
}

/// <summary>The cells for chunks of <typeparamref name="T"/>.</summary>
/// <param name="spellValue">Gives the cell for a value.</param>
/// <param name="spellMissing">Gives the cell for a null that has this mark.</param>
internal sealed class SpelledCells<T>(Func<T, byte[]> spellValue, Func<int, byte[]> spellMissing) : SpelledCells
    where T : unmanaged, INumber<T>
{
    private readonly Codebook<T> _values = new();
    private readonly CellStore _cellOfValue = new();
    private readonly byte[]?[] _cellOfMark = new byte[byte.MaxValue + 1][];
    private readonly Scratch<int> _codes = new();
    private readonly Scratch<ArraySegment<byte>> _cells = new();

    /// <summary>In short loops, so that the look-ups of many rows overlap.</summary>
    [MethodImpl(Compile.Kernel)]
    protected override ReadOnlySpan<ArraySegment<byte>> CellsOf(Chunk written)
    {
        ReadOnlySpan<T> values = ((Chunk<T>)written).Values;
        Span<int> codes = _codes.Take(values.Length).Span;
        for (int i = 0; i < values.Length; i++)
        {
            _values.Expect(values, i);
            codes[i] = _values.CodeOf(values[i]);
        }

        foreach (T value in _values.Values[_cellOfValue.Count..])
            _cellOfValue.Add(spellValue(value));

        Span<ArraySegment<byte>> cells = _cells.Take(written.Rows).Span;
        ReadOnlySpan<bool> nulls = written.Nulls.Span;
        int next = 0;
        for (int row = 0; row < cells.Length; row++)
        {
            bool isNull = !nulls.IsEmpty && nulls[row];
            cells[row] = isNull ? CellOfMark(written.MarkOf(row)) : _cellOfValue[codes[next]];
            next += isNull ? 0 : 1;
        }

        return cells;
    }

    private byte[] CellOfMark(int mark) => _cellOfMark[mark] ??= spellMissing(mark);
}
