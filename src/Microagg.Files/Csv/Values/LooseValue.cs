using Microagg.Files.Csv.Numbers;
using Microagg.Files.Csv.Times;

namespace Microagg.Files.Csv.Values;

/// <summary>One way to read a column's cells.</summary>
internal readonly record struct CellReading(char Mark, DateOrder Order);

/// <summary>What a text stands for while its column has no type yet. All spellings of a value are equal.</summary>
/// <param name="Kind">A decimal, a double where that cannot hold it, a timestamp or a time of day.</param>
/// <param name="Units">Its billionths, or the bits of the double.</param>
internal readonly record struct LooseValue(ColumnKind Kind, Int128 Units)
{
    private const int Decimals = 9;

    private static readonly ColumnType Clock = new(ColumnKind.Time, scale: Decimals);
    private static readonly ColumnType Local = new(ColumnKind.Timestamp, scale: Decimals);
    private static readonly ColumnType Utc = new(ColumnKind.TimestampUtc, scale: Decimals);

    public bool IsTime => Kind is ColumnKind.Time or ColumnKind.Timestamp;

    public static LooseValue? Of(string text, CellReading reading) =>
        OfNumber(text, reading.Mark) ?? OfTime(TimeScanner.Read(text), reading.Order);

    public static LooseValue? OfNumber(ReadOnlySpan<char> text, char mark)
    {
        if (NumberText.ToUnits(text, mark, Decimals) is { } units)
            return new LooseValue(ColumnKind.Decimal, units);
        if (NumberText.ToFloat<double>(text, mark) is { } nearest)
            return new LooseValue(ColumnKind.Float, BitConverter.DoubleToInt64Bits(nearest));
        return null;
    }

    public static LooseValue? OfTime(TimeText? time, DateOrder order)
    {
        ColumnType type = time switch
        {
            { HasDate: false } => Clock,
            { } read when read.Has(TimeTraits.Offset) => Utc,
            _ => Local,
        };
        ColumnKind kind = type == Clock ? ColumnKind.Time : ColumnKind.Timestamp;
        return time?.ToUnits(type, new DateReading(order)) is { } units ? new LooseValue(kind, units) : null;
    }
}
