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
    /// <summary>The cell for a row of the last chunk.</summary>
    public abstract ReadOnlySpan<byte> this[int row] { get; }

    public abstract void Take(Chunk written);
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
    private readonly List<ArraySegment<byte>> _cellOfRow = [];

    public override ReadOnlySpan<byte> this[int row]
    {
        [MethodImpl(Compile.Kernel)]
        get => _cellOfRow[row];
    }

    [MethodImpl(Compile.Kernel)]
    public override void Take(Chunk written)
    {
        ReadOnlySpan<T> values = ((Chunk<T>)written).Values;
        _cellOfRow.Clear();
        int next = 0;
        for (int row = 0; row < written.Rows; row++)
        {
            if (written.IsNull(row))
            {
                _cellOfRow.Add(CellOfMark(written.MarkOf(row)));
                continue;
            }

            _cellOfRow.Add(CellOfValue(values[next]));
            next++;
        }
    }

    private byte[] CellOfMark(int mark) => _cellOfMark[mark] ??= spellMissing(mark);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ArraySegment<byte> CellOfValue(T value)
    {
        int code = _values.CodeOf(value);
        return code < _cellOfValue.Count ? _cellOfValue[code] : _cellOfValue.Add(spellValue(value));
    }
}
