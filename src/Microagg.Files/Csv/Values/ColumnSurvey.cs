using System.Runtime.CompilerServices;
using Microagg.Files.Csv.Rows;
using Microagg.Files.Csv.Streams;
using Microagg.Runtime;

namespace Microagg.Files.Csv.Values;

/// <summary>
/// Reads every cell of a column to learn its type and its spelling. It keeps each reading of the cells that is still
/// possible, and asks the user if more than one is left.
/// </summary>
internal sealed class ColumnSurvey(
    int column,
    string name,
    CellCodec codec,
    char separator,
    TableFileOptions options,
    ColumnType? forced,
    GivenCodes codes
)
{
    private readonly NumberSurvey _numbers = new(name, separator, options.DecimalMark);
    private readonly TimeSurvey _times = new(name, options.DateOrder);
    private readonly CodeSurvey _codes = new(codes);

    // The first word for a missing value, and the first value's quoting, are written throughout.
    private string? _missing;
    private bool _isQuoted;

    [MethodImpl(Compile.Kernel)]
    public void Add(RowBlock block)
    {
        foreach (int index in block.Data)
        {
            CsvRow row = block[index];
            Add(codec.Decode(row[column]), row.Line);
        }
    }

    public CellFormat Finish(bool isOnlyColumn)
    {
        CodeCell[] codeCells = _codes.Resolve(PossibleReadings());
        foreach (CodeCell cell in codeCells.Where(cell => cell.Mark == 0))
            AddValue(cell.Cell, cell.Text, cell.Line);

        bool holdsOtherKind = forced is { IsTemporal: true } ? _numbers.HasNumbers : _times.HasTimes;
        if (forced is not null && holdsOtherKind)
            throw MicroaggregationException.In(name, $"Its cells are not of the type {forced}.");

        var style = new CellStyle(name, _numbers.Mark, _isQuoted, separator, MissingWord(isOnlyColumn))
        {
            Index = column,
            Codec = codec,
            Codes = codes,
            CodeCells = codeCells,
        };
        if (_times.HasTimes || forced is { IsTemporal: true })
        {
            _times.RequireOneReading();
            return CellFormats.OfTimes(style, forced ?? _times.Type(), _times.Example, _times.Order);
        }

        _numbers.RequireOneReading();
        return CellFormats.OfNumbers(style, forced ?? _numbers.Type());
    }

    private void Add(ReadOnlySpan<char> cell, long line)
    {
        ReadOnlySpan<char> text = CellText.Of(cell);
        if (_codes.TrySetAside(cell, text, line))
            return;

        if (CellText.IsMissing(text))
            _missing ??= cell.Trim().ToString();
        else
            AddValue(cell, text, line);
    }

    private void AddValue(ReadOnlySpan<char> cell, ReadOnlySpan<char> text, long line)
    {
        if (!_numbers.HasNumbers && !_times.HasTimes)
            _isQuoted = cell.Trim() is ['"', ..];
        if (!_times.HasTimes && _numbers.TryAdd(text, line))
            return;
        if (!_numbers.HasNumbers && _times.TryAdd(text.ToString(), line))
            return;

        string remedy = codes.AreFromModel ? "fit the model with" : "name it with";
        string fault = $"is not {Expected()}. If it is a code for a missing value, {remedy} {Setting.Missing}";
        throw CellFormat.BadCell(name, line, text, fault);
    }

    private CellReading[] PossibleReadings() =>
        [.. _numbers.PossibleMarks.SelectMany(ReadingsWith)];

    private IEnumerable<CellReading> ReadingsWith(char mark) =>
        _times.PossibleOrders.Select(order => new CellReading(mark, order));

    private string Expected()
    {
        if (_numbers.HasNumbers)
            return "a number like those before it";
        return _times.HasTimes ? "a date or time like those before it" : "a number, a date or a time";
    }

    /// <summary>A row of one empty cell would be a blank row, so a lone column needs a visible word.</summary>
    private string MissingWord(bool isOnlyColumn)
    {
        if (!string.IsNullOrEmpty(_missing))
            return _missing;

        // Where that word is a code, the row is kept by its quotes.
        const string Word = "NA";
        return isOnlyColumn && codes.MarkOf(Word) == 0 ? Word : "";
    }
}
