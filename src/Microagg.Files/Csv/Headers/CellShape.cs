using System.Globalization;
using Microagg.Files.Csv.Rows;
using Microagg.Files.Csv.Values;

namespace Microagg.Files.Csv.Headers;

/// <summary>What a cell looks like on its own.</summary>
internal enum CellShape
{
    Missing,
    Word,
    Number,
    Time,
}

internal static class CellShapes
{
    private const int FirstYear = 1800;
    private const int LastYear = 2200;

    public static CellShape Of(string text)
    {
        if (CellText.IsMissing(text))
            return CellShape.Missing;

        Span<char> plain = stackalloc char[NumberText.Longest];
        if (NumberText.Read(text, '.', plain) is not null || NumberText.Read(text, ',', plain) is not null)
            return CellShape.Number;
        return char.IsAsciiDigit(text[0]) && TimeText.Read(text) is not null ? CellShape.Time : CellShape.Word;
    }

    public static bool IsValue(string text) => Of(text) is CellShape.Number or CellShape.Time;

    public static int? YearOf(string text)
    {
        bool isWhole = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return isWhole && number is >= FirstYear and <= LastYear ? number : null;
    }
}
