using System.Text;
using Microagg.Files.Csv.Rows;

namespace Microagg.Files.Csv.Headers;

/// <summary>A line such as <c>sep=;</c>, which tells Excel the separator.</summary>
internal static class SeparatorLine
{
    private const string Start = "sep=";

    /// <summary>Null for any other line. A spreadsheet may have filled it up with more separators.</summary>
    public static char? SeparatorOf(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> text = CellBytes.Unquote(line);
        if (text.Length <= Start.Length || !Ascii.EqualsIgnoreCase(text[..Start.Length], Start))
            return null;

        byte separator = text[Start.Length];
        return text[Start.Length..].ContainsAnyExcept(separator, (byte)' ') ? null : (char)separator;
    }
}
