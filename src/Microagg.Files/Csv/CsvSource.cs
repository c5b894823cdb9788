using System.Text.Unicode;
using Microagg.Files.Csv.Headers;
using Microagg.Files.Csv.Rows;
using Microagg.Files.Csv.Streams;
using Microagg.Files.Messages;
using Microagg.Tables.Data;

namespace Microagg.Files.Csv;

/// <summary>A text file whose encoding and layout are known, and which can be read block by block at will.</summary>
internal sealed class CsvSource
{
    private readonly Job _job;
    private long? _countedRows;

    public CsvSource(
        string path,
        TableFileOptions options,
        IReadOnlyList<string> wanted,
        IReadOnlyList<string> missing,
        Job job
    )
    {
        _job = job;
        Missing = missing;
        Input = new TextInput(path, options.Encoding);
        Layout = CsvLayout.Detect(Input, options, wanted, missing);
    }

    /// <summary>The run's missing codes, each as <c>VALUE</c> or <c>COLUMN=VALUE</c>.</summary>
    public IReadOnlyList<string> Missing { get; }

    public TextInput Input { get; }

    public CsvLayout Layout { get; }

    /// <summary>The rows of data; an estimate until the first scan has ended.</summary>
    public long Rows => _countedRows ?? Input.EstimateLines();

    public void Warn(string warning) => _job.Warn(warning);

    /// <summary>Hands over each block. The first scan also tests the encoding, and warns of odd rows.</summary>
    public void Scan(Action<RowBlock> take)
    {
        bool isFirst = _countedRows is null;
        long rows = 0;
        long? totalLine = null;
        _countedRows = Input.Read(text =>
        {
            var reader = new BlockReader(text, Layout.Separator);
            var sorter = new RowSorter(Layout, Input.Encoding.NewCodec());
            var block = new RowBlock();
            while (reader.Read(block))
            {
                _job.Cancellation.ThrowIfCancellationRequested();
                sorter.Sort(block);
                if (isFirst)
                {
                    TestEncoding(block.Text);
                    WarnOfFootnotes(block);
                    totalLine = TotalRows.LastLabelled(block) ?? totalLine;
                }

                take(block);
                rows += block.Data.Count;
            }

            return rows;
        });
        if (totalLine is { } line)
            _job.Warn(TotalRows.Warning(line));
    }

    private void WarnOfFootnotes(RowBlock block)
    {
        int first = block.IsLast ? block.Kinds.IndexOf(RowKind.Footnote) : -1;
        if (first < 0)
            return;

        _job.Warn(
            $"From line {block[first].Line} on, the text is taken for footnotes, which are not counted, and are "
                + "copied as they are. Check that they give nothing away."
        );
    }

    private void TestEncoding(ReadOnlySpan<byte> text)
    {
        if (!Input.Encoding.IsUtf8 || Utf8.IsValid(text))
            return;
        if (!Input.Encoding.IsGuess)
            throw TextInput.BadlyEncoded();

        const string Guess = "Its bytes are kept, and names are read as Windows-1252";
        _job.Warn($"The file is not UTF-8. {Guess} unless {FileSetting.Encoding} says otherwise.");
    }
}
