using System.Runtime.CompilerServices;

namespace Microagg.Files.Csv.Rows;

/// <summary>What a cell says, apart from its quotes and padding.</summary>
internal static class CellText
{
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingWords = new HashSet<string>(
        ["", "NA", "N/A", "#N/A", "NULL", "NaN", "?", @"\N"],
        StringComparer.OrdinalIgnoreCase
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>A cell without its quotes and padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Of(ReadOnlySpan<char> cell) => Unquote(cell).Trim();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell) =>
        cell.Trim() is ['"', .. var inner, '"'] ? inner : cell;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMissing(ReadOnlySpan<char> text)
    {
        // Most cells are numbers, which need no look-up.
        bool startsWithDigit = text is [>= '0' and <= '9', ..];
        return !startsWithDigit && (IsDot(text) || MissingWords.Contains(text));
    }

    /// <summary>The missing values of SAS and Stata, whose letter tells the reason.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsDot(ReadOnlySpan<char> text) =>
        text is ['.'] or ['.', (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_'];
}
