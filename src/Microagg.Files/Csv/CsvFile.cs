using System.Buffers;
using Microagg.Files.Csv.Rows;
using Microagg.Files.Csv.Streams;
using Microagg.Files.Csv.Values;
using Microagg.Files.Csv.Writing;
using Microagg.Parquet.Files;
using Microagg.Tables.Data;
using Microagg.Tables.Grouping;
using Microagg.Tables.Release;

namespace Microagg.Files.Csv;

/// <summary>
/// A CSV or TSV file as the engine's table. It is streamed once for each pass, and once before them if the types of
/// some columns must be learned.
/// </summary>
internal sealed class CsvFile(CsvSource source, TableFileOptions options, TypedColumn? typed) : ITableFile
{
    private static readonly SearchValues<char> ValueCharacters = SearchValues.Create("0123456789+-.,:/' eETZ");

    // The columns that were described.
    private readonly Dictionary<int, CellFormat> _formats = [];

    // The others that were read. A text keeps its code from pass to pass.
    private readonly Dictionary<int, CategoryReader> _categories = [];
    private readonly CellSample _sample = new(source.Layout.Names.Length, source.Input.Encoding.NewCodec(), options);

    public IReadOnlyList<string> ColumnNames => source.Layout.Names;

    public bool MatchesNamesLoosely => true;

    public long Rows => source.Rows;

    /// <summary>How a copy is compressed; null for the same as the file.</summary>
    public Packing? OutputPacking { get; set; }

    public IReadOnlyList<NumericColumn> Describe(IReadOnlyList<int> columns) =>
        DescribeWithCodes(columns, [.. columns.Select(_ => Array.Empty<string>())]);

    public IReadOnlyList<NumericColumn> DescribeWithCodes(IReadOnlyList<int> columns, IReadOnlyList<string[]> codes)
    {
        int? typedColumn = typed is null ? null : ColumnLookup.Of(this).Find(typed.Name);
        ColumnSurvey[] surveys = [.. columns.Zip(codes, SurveyOf)];
        source.Scan(Survey);
        foreach ((int column, ColumnSurvey survey) in columns.Zip(surveys))
            _formats[column] = survey.Finish(isOnlyColumn: ColumnNames.Count == 1);
        return [.. columns.Select(column => _formats[column].Describe())];

        ColumnSurvey SurveyOf(int column, string[] texts)
        {
            ColumnType? forced = column == typedColumn ? typed!.Type : null;
            var given = new GivenCodes(texts, AreFromModel: typed is { IsFromModel: true });
            string name = ColumnNames[column].Trim();
            return new ColumnSurvey(column, name, NewCodec(), source.Layout.Separator, options, forced, given);
        }

        void Survey(RowBlock block)
        {
            for (int row = 0; row < block.Count && block.Kinds[row] is not RowKind.Data; row++)
            {
                if (block.Kinds[row] is RowKind.Title)
                    RequireNoData(block[row], columns);
            }

            _sample.Offer(block);
            foreach (ColumnSurvey survey in surveys)
                survey.Add(block);
        }
    }

    public bool MeansMissing(string text) => CellText.IsMissing(text);

    public CellSpelling SpellingOf(int column) => CellReaderOf(column).Spelling;

    public void Read(IReadOnlyList<ColumnReader> readers, Job job)
    {
        CellReader[] cells = [.. readers.Select(reader => CellReaderOf(reader.Column))];
        source.Scan(block =>
        {
            for (int i = 0; i < cells.Length; i++)
                readers[i].Take(cells[i].Read(block));
        });
    }

    public double[]?[] Sample(IReadOnlyList<int> columns, int rows)
    {
        string[][] codes = CodeList.ForEach([.. columns], source.Missing, ColumnLookup.Of(this));
        return [.. columns.Zip(codes, ValuesOf)];

        double[]? ValuesOf(int column, string[] texts) =>
            _sample.ValuesOf(column, rows, _formats.GetValueOrDefault(column), texts);
    }

    public void Write(Rewrite rewrite, string output, Job job)
    {
        CellRewriter?[] rewriters = CellRewriters.For(rewrite, source.Layout, CellReaderOf);
        var splicer = new RowSplicer(source.Layout, rewriters, rewrite.Dropped);
        using Stream text = source.Input.CreateLike(output, OutputPacking);
        source.Scan(block =>
        {
            if (block.Kinds.Contains(RowKind.Title))
                job.Warn("The lines above the header were copied as they are. Check that they give nothing away.");
            text.Write(splicer.Splice(block));
        });
    }

    private void RequireNoData(CsvRow title, IReadOnlyList<int> columns)
    {
        CellCodec codec = NewCodec();
        foreach (int column in columns)
        {
            if (LooksLikeData(CellText.Of(codec.Decode(title[column]))))
            {
                throw new InvalidDataException(
                    $"Line {title.Line} looks like data, but stands above the header, where it would be copied raw."
                );
            }
        }
    }

    private CellCodec NewCodec() => source.Input.Encoding.NewCodec();

    private static bool LooksLikeData(ReadOnlySpan<char> text) =>
        text.ContainsAnyInRange('0', '9') && !text.ContainsAnyExcept(ValueCharacters);

    private CellReader CellReaderOf(int column)
    {
        if (_formats.TryGetValue(column, out CellFormat? format))
            return format;

        _categories.TryAdd(column, new CategoryReader(column, NewCodec()));
        return _categories[column];
    }
}
