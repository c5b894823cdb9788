using Microagg.Files.Csv.Rows;
using Microagg.Tables.Data;

namespace Microagg.Files.Csv.Values;

/// <summary>Gathers one column's cells into chunks.</summary>
internal abstract class CellReader
{
    /// <summary>The column's cells in a block's rows of data.</summary>
    public abstract Chunk Read(RowBlock block);
}
