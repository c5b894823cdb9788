using System.Runtime.CompilerServices;
using Microagg.Files.Csv.Rows;
using Microagg.Files.Messages;
using Microagg.Runtime;

namespace Microagg.Files.Csv.Headers;

/// <summary>Tells what each row of one pass is, and refuses a row whose cells may not be where they seem.</summary>
internal sealed class RowSorter(CsvLayout layout)
{
    private readonly int _named = Array.FindLastIndex(layout.Names, name => !string.IsNullOrWhiteSpace(name)) + 1;
    private long _rowsBefore;

    // That of the first row of data.
    private int? _width;

    [MethodImpl(Compile.Kernel)]
    public void Sort(RowBlock block)
    {
        RequireSoundQuotes(block);
        for (int row = 0; row < block.Count; row++)
        {
            RowKind kind = KindOf(block[row], _rowsBefore + row);
            block.Kinds.Add(kind);
            if (kind is RowKind.Data)
                block.Data.Add(row);
        }

        _rowsBefore += block.Count;
    }

    /// <summary>A stray quote would hide the cells after it inside one cell, where they would be copied raw.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void RequireSoundQuotes(RowBlock block)
    {
        foreach ((int row, int column) in block.QuotedCells)
        {
            if (!CellBytes.IsWellQuoted(block[row][column]))
                throw StrayQuote(block[row].Line, column);
        }
    }

    private static InvalidDataException StrayQuote(long line, int column) =>
        new($"Line {line}, cell {column + 1} has a stray quote. Put the cell in quotes, and double those inside it.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RowKind KindOf(CsvRow row, long index)
    {
        int filled = row.Filled;
        if (index == layout.HeaderRow)
            return RowKind.Header;
        if (filled == 0)
            return RowKind.Blank;
        if (index < layout.HeaderRow)
            return RowKind.Title;

        // A cell too many or too few would shift a raw value into another column.
        _width ??= row.Count;
        if (row.Count != _width || row.Count < _named || filled > layout.Names.Length)
            throw WrongWidth(row);
        return RowKind.Data;
    }

    private InvalidDataException WrongWidth(CsvRow row)
    {
        string model = layout.HeaderRow < 0 || layout.HasRowNames ? "the first row" : "the header";
        string fault = $"Line {row.Line} has {row.Count} cells, and {model} {layout.Names.Length}.";
        return new InvalidDataException($"{fault} Mend it, or name the separator with {FileSetting.Separator}.");
    }
}
