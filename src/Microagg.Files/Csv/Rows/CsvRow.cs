using System.Runtime.CompilerServices;

namespace Microagg.Files.Csv.Rows;

/// <summary>A row of a block, with each cell exactly as written. Positions count from the block's start.</summary>
internal readonly ref struct CsvRow(ReadOnlySpan<byte> block, ReadOnlySpan<int> cellEnds, RowStart start)
{
    private readonly ReadOnlySpan<byte> _block = block;
    private readonly ReadOnlySpan<int> _cellEnds = cellEnds;

    public int Count => _cellEnds.Length;

    /// <summary>The line on which the row starts, from 1.</summary>
    public long Line => start.Line;

    /// <summary>The row without its line end.</summary>
    public ReadOnlySpan<byte> Text => _block[start.Position.._cellEnds[^1]];

    /// <summary>The number of cells, less the empty ones at the end; 0 for a blank row.</summary>
    public int Filled
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int filled = Count;
            while (filled > 0 && CellBytes.IsBlank(this[filled - 1]))
                filled--;
            return filled;
        }
    }

    /// <summary>A cell with its quotes and padding; empty past the last.</summary>
    public ReadOnlySpan<byte> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => column < Count ? _block[StartOf(column)..EndOf(column)] : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartOf(int column) => column == 0 ? start.Position : _cellEnds[column - 1] + 1;

    public int EndOf(int column) => _cellEnds[column];
}

/// <summary>Where a row starts among its block's bytes and cells, and among the file's lines.</summary>
internal readonly record struct RowStart(int Position, int Cell, long Line);
