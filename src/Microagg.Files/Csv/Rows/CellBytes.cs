using System.Runtime.CompilerServices;

namespace Microagg.Files.Csv.Rows;

/// <summary>The quotes and padding of a cell that has not been decoded.</summary>
internal static class CellBytes
{
    private const byte Quote = (byte)'"';

    // With the no-break space, as UTF-8 and the code pages have it.
    private static ReadOnlySpan<byte> Blanks => [0x20, 0x09, 0x0B, 0x0C, 0xC2, 0xA0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBlank(ReadOnlySpan<byte> cell) =>
        cell is not [> (byte)' ' and < 0x80, ..] && cell.TrimStart(Blanks).IsEmpty;

    /// <summary>A cell without its quotes and padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> TextOf(ReadOnlySpan<byte> cell) => Trim(Unquote(cell));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Unquote(ReadOnlySpan<byte> cell) =>
        Trim(cell) is [Quote, .. var inner, Quote] ? inner : cell;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsWellQuoted(ReadOnlySpan<byte> cell)
    {
        ReadOnlySpan<byte> inner = Unquote(cell);
        if (inner.Length == cell.Length)
            return false;
        return !inner.Contains(Quote) || inner.Count(Quote) == 2 * inner.Count("\"\""u8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> cell) =>
        cell is [> (byte)' ', ..] and [.., > (byte)' '] ? cell : cell.Trim(" \t"u8);
}
