using System.Globalization;
using System.Numerics;
using Microagg.Numbers;

namespace Microagg.Cli.Csv;

/// <summary>
/// Reads every cell of a column to learn its type and its spelling. It keeps each reading of the cells that is still
/// possible, and asks the user if more than one is left.
/// </summary>
internal sealed class ColumnSurvey(string name, char separator, CsvSettings settings, ColumnType? forced)
{
    private readonly List<MarkReading> _marks = settings.DecimalMark is { } mark
        ? [new(mark is DecimalMark.Comma ? ',' : '.')]
        : [new('.'), new(',')];
    private readonly List<DateOrder> _orders = settings.DateOrder is { } order
        ? [order]
        : [DateOrder.Dmy, DateOrder.Mdy];
    private string? _missing,
        _markExample,
        _orderExample;
    private bool _isQuoted,
        _hasNumbers,
        _hasUnmarked,
        _hasClock;
    private TimeText? _time;
    private int _secondDecimals;

    public void Add(ReadOnlySpan<char> cell, long line)
    {
        ReadOnlySpan<char> text = CellFormat.TextOf(cell);
        if (CellFormat.IsMissing(text))
        {
            _missing ??= cell.Trim().ToString();
            return;
        }

        if (!_hasNumbers && _time is null)
            _isQuoted = cell.Trim() is ['"', ..];
        if ((_time is null && TryAddNumber(text, line)) || (!_hasNumbers && TryAddTime(text.ToString(), line)))
            return;

        string expected =
            _hasNumbers ? "a number"
            : _time is null ? "a number, a date or a time"
            : "a date or time";
        throw CellFormat.BadCell(
            name,
            line,
            text,
            _hasNumbers || _time is not null ? $"is not {expected} like those before it" : $"is not {expected}"
        );
    }

    /// <summary>
    /// A row of one empty cell would be a blank row, so a lone column needs a visible word for a missing value.
    /// </summary>
    public CellFormat Finish(bool isOnlyColumn)
    {
        var style = new CellStyle(
            name,
            _marks[0].Mark,
            _isQuoted,
            separator,
            isOnlyColumn && _missing is null or "" ? "NA" : _missing ?? ""
        );
        if (forced is not null && (forced.IsTemporal ? _hasNumbers : _time is not null))
            throw MicroaggregationException.In(name, $"Its cells are not of the type {forced}.");
        return _time is not null || forced is { IsTemporal: true } ? TimeFormat(style) : NumberFormat(style);
    }

    private bool TryAddNumber(ReadOnlySpan<char> text, long line)
    {
        Span<char> plain = stackalloc char[NumberText.Longest];
        bool isMarked = text.ContainsAny('.', ',');
        NumberText? first = NumberText.Read(text, _marks[0].Mark, plain);
        NumberText? last = _marks.Count > 1 && isMarked ? NumberText.Read(text, _marks[1].Mark, plain) : first;
        if (first is null && last is null)
            return false;

        _marks[0].Add(first);
        if (_marks.Count > 1)
            _marks[1].Add(last);
        _marks.RemoveAll(reading => reading.IsRuledOut);
        _markExample ??= isMarked ? $"'{text}' on line {line}" : null;
        _hasUnmarked |= !isMarked;
        return _hasNumbers = true;
    }

    private bool TryAddTime(string text, long line)
    {
        if (TimeText.Read(text) is not { } time || _orders.TrueForAll(order => time.Day(order) is null))
            return false;

        _time ??= time;
        if (
            time.Date.Length != _time.Date.Length
            || time.IsYearFirst != _time.IsYearFirst
            || (time.Offset == "") != (_time.Offset == "")
        )
            return false;

        // Dates with points put the day first everywhere.
        _orders.RemoveAll(order => time.Day(order) is null);
        if (_orders.Count > 1 && time.DateMark != '.' && time.Date is not [] && !time.IsYearFirst)
            _orderExample ??= $"'{text}' on line {line}";

        // Offsets that differ would tell rows of one group apart.
        if (time.Offset != _time.Offset || (!_hasClock && time.Nanos is not null))
            _time = time with { Offset = time.Offset == _time.Offset ? time.Offset : "Z" };
        (_hasClock, _secondDecimals) = (_hasClock || time.Nanos is not null, Math.Max(_secondDecimals, time.Decimals));
        return true;
    }

    private CellFormat NumberFormat(CellStyle style)
    {
        // 1.234 is a decimal where commas part the cells, and where every cell looks like it the reading changes no
        // output.
        if (
            _marks.Count > 1
            && _markExample is not null
            && (_markExample.Contains(',') || (separator != ',' && _hasUnmarked))
        )
            throw MicroaggregationException.In(
                name,
                $"{_markExample} may have decimals or thousands. Say which with --decimal-mark point or comma."
            );

        MarkReading reading = _marks[0];
        int digits = reading.WholeDigits + reading.Decimals;
        ColumnType type = forced
            ?? (
                reading.IsFloat || (digits > ColumnType.MostDigits && reading.Decimals > 0) ? ColumnType.Double
                : reading.Decimals == 0 && digits <= 18 ? ColumnType.Of<long>()
                : new(ColumnKind.Decimal, digits <= 18 ? 18 : ColumnType.MostDigits, reading.Decimals)
            );
        if (_markExample is null && settings.DecimalMark is null && separator == ';')
            style = style with { Mark = ',' };

        return type == ColumnType.Single ? Floats<float>()
            : type == ColumnType.Double ? Floats<double>()
            : Exact(
                style,
                type,
                text => Plain(text, plain => NumberText.Units(plain, type.Scale)),
                units => Units.Spell(units, type).Replace('.', style.Mark)
            );

        CellFormat Floats<T>()
            where T : unmanaged, IFloatingPointIeee754<T> =>
            new CellFormat<T>(
                style,
                type,
                text => Plain<T>(text, plain => T.Parse(plain, NumberStyles.Float, CultureInfo.InvariantCulture)),
                style.SpellFloat
            );

        T? Plain<T>(ReadOnlySpan<char> text, Func<ReadOnlySpan<char>, T?> parse)
            where T : struct
        {
            Span<char> plain = stackalloc char[NumberText.Longest];
            return NumberText.Read(text, style.Mark, plain) is { } number ? parse(plain[..number.Length]) : null;
        }
    }

    private CellFormat TimeFormat(CellStyle style)
    {
        if (_orders.Count > 1 && _orderExample is not null)
            throw MicroaggregationException.In(
                name,
                $"{_orderExample} may have the day or the month first. Say which with --date-order dmy or mdy."
            );

        ColumnType type = forced
            ?? new(
                _time!.Date is [] ? ColumnKind.Time
                    : !_hasClock ? ColumnKind.Date
                    : _time.Offset == "" ? ColumnKind.Timestamp
                    : ColumnKind.TimestampUtc,
                scale: _secondDecimals
            );
        return Exact(
            style,
            type,
            text => TimeText.Read(text.ToString())?.ToUnits(type, _orders[0]),
            units => _time!.Spell(units, type, _orders[0])
        );
    }

    private static CellFormat Exact(
        CellStyle style,
        ColumnType type,
        Func<ReadOnlySpan<char>, Int128?> parse,
        Func<Int128, string> spell
    )
    {
        (Int128 min, Int128 max) = Units.Range(type);
        return max <= long.MaxValue || (type.IsTemporal && type.Scale <= 7) ? As<long>() : As<Int128>();

        CellFormat As<T>()
            where T : unmanaged, IBinaryInteger<T> =>
            new CellFormat<T>(
                style,
                type,
                text => parse(text) is { } units && units >= min && units <= max ? T.CreateTruncating(units) : null,
                value => spell(Int128.CreateTruncating(value))
            );
    }

    /// <summary>What the cells are if this is the decimal mark.</summary>
    private sealed class MarkReading(char mark)
    {
        public char Mark => mark;

        public bool IsRuledOut { get; private set; }

        public bool IsFloat { get; private set; }

        public int WholeDigits { get; private set; }

        public int Decimals { get; private set; }

        public void Add(NumberText? read)
        {
            NumberText number = read.GetValueOrDefault();
            (IsRuledOut, IsFloat) = (read is null, IsFloat || number.IsFloat);
            (WholeDigits, Decimals) = (Math.Max(WholeDigits, number.WholeDigits), Math.Max(Decimals, number.Decimals));
        }
    }
}
