namespace Microagg.Files.Csv.Rows;

/// <summary>What a cell says, apart from how it is dressed.</summary>
internal static class CellText
{
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingWords = new HashSet<string>(
        ["", "NA", "N/A", "#N/A", "NULL", "NaN", "?", @"\N"],
        StringComparer.OrdinalIgnoreCase
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>A cell without its quotes and padding.</summary>
    public static ReadOnlySpan<char> Of(ReadOnlySpan<char> cell) => Unquote(cell).Trim();

    public static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell) =>
        cell.Trim() is ['"', .. var inner, '"'] ? inner : cell;

    public static bool IsMissing(ReadOnlySpan<char> text)
    {
        // Most cells are numbers, which need no look-up.
        bool startsWithDigit = text is [>= '0' and <= '9', ..];
        return !startsWithDigit && MissingWords.Contains(text);
    }
}
