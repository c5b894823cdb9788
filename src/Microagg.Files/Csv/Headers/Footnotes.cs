using Microagg.Files.Csv.Rows;
using Microagg.Files.Csv.Streams;

namespace Microagg.Files.Csv.Headers;

/// <summary>Finds the lines of text below a table. They are copied raw, so a line in doubt is never one.</summary>
internal sealed class Footnotes(CsvLayout layout, CellCodec codec)
{
    private const int MostLines = 200;

    /// <summary>The first row from which a block holds nothing but prose and blank rows.</summary>
    /// <param name="block">The block.</param>
    /// <param name="firstRow">Its first row below the header.</param>
    public int StartOfProse(RowBlock block, int firstRow)
    {
        int start = block.Count;
        for (int lines = 0; start > firstRow && lines < MostLines; start--)
        {
            CsvRow row = block[start - 1];
            if (row.Filled == 0)
                continue;
            if (!LineOf(row).IsProse)
                break;
            lines++;
        }

        return start;
    }

    /// <summary>The row of the first footnote in the prose that ends the file, or else the block's count.</summary>
    /// <exception cref="InvalidDataException">A line may as well be data.</exception>
    public int First(RowBlock block, int startOfProse)
    {
        int first = startOfProse;
        while (first < block.Count && !Opens(block, first, startOfProse))
            first++;

        for (int row = first; row < block.Count; row++)
        {
            if (LineOf(block[row]).HoldsData)
            {
                throw new InvalidDataException(
                    $"Line {block[row].Line} starts like a footnote, but its cells look like data. "
                        + "Put it in quotes, or remove it."
                );
            }
        }

        return first;
    }

    private bool Opens(RowBlock block, int row, int startOfProse)
    {
        bool isSetApart = row > startOfProse && block[row - 1].Filled == 0;
        return block[row].Filled > 0 && LineOf(block[row]).OpensFootnotes(isSetApart);
    }

    private LastLine LineOf(CsvRow row) => new(SampleRow.Of(row, index: 0, codec), layout);
}
