using Microagg.Files.Csv.Rows;
using Microagg.Files.Csv.Values;
using Microagg.Tables.Data;
using Microagg.Tables.Release;

namespace Microagg.Files.Csv.Writing;

/// <summary>Takes one column's raw cells, and gives those that are to be written in their place.</summary>
internal abstract class CellRewriter
{
    public abstract void Take(RowBlock block);

    /// <summary>The cell to write in place of a raw one.</summary>
    /// <param name="row">Its place among the last block's rows of data.</param>
    /// <param name="raw">The raw cell.</param>
    public abstract ReadOnlySpan<byte> CellAt(int row, ReadOnlySpan<byte> raw);
}

internal sealed class ReplacedCells(CellReader reader, ColumnRewriter rewriter, SpelledCells cells) : CellRewriter
{
    public override void Take(RowBlock block) => cells.Take(rewriter.Rewrite(reader.Read(block)));

    public override ReadOnlySpan<byte> CellAt(int row, ReadOnlySpan<byte> raw) => cells[row];
}

/// <summary>A value keeps its exact text. All blanks are written alike, since some readers tell them apart.</summary>
internal sealed class BlankedCells(CellReader reader, ColumnRewriter rewriter, byte[] blank) : CellRewriter
{
    private Chunk? _written;

    public override void Take(RowBlock block) => _written = rewriter.Rewrite(reader.Read(block));

    public override ReadOnlySpan<byte> CellAt(int row, ReadOnlySpan<byte> raw) => _written!.IsNull(row) ? blank : raw;
}
