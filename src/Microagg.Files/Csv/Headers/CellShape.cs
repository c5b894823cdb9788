using System.Globalization;
using Microagg.Files.Csv.Numbers;
using Microagg.Files.Csv.Rows;
using Microagg.Files.Csv.Times;

namespace Microagg.Files.Csv.Headers;

/// <summary>What a cell looks like on its own.</summary>
internal enum CellShape
{
    Missing,
    Word,
    Number,

    /// <summary>A number with a currency or a percent sign.</summary>
    Amount,
    Time,
}

internal static class CellShapes
{
    public static CellShape Of(string text)
    {
        if (CellText.IsMissing(text))
            return CellShape.Missing;

        var parts = NumberParts.Of(text);
        if (NumberScanner.TryScan(parts, '.', out _) || NumberScanner.TryScan(parts, ',', out _))
            return parts.HasUnit ? CellShape.Amount : CellShape.Number;
        return TimeScanner.Read(text) is not null ? CellShape.Time : CellShape.Word;
    }

    public static bool IsValue(CellShape shape) => shape >= CellShape.Number;

    public static bool IsValue(string text) => IsValue(Of(text));

    public static int? YearOf(string text)
    {
        bool isWhole = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return isWhole && Years.IsPlausible(number) ? number : null;
    }
}
