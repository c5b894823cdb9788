using System.Globalization;

namespace Microagg.Cli.Terminal;

internal static class PlainText
{
    /// <summary>Spells out the characters that a terminal would obey, so that a name from a file stays text.</summary>
    public static string Of(string text) =>
        string.Concat(
            text.Select(character =>
                char.GetUnicodeCategory(character)
                    is UnicodeCategory.Control
                        or UnicodeCategory.Format
                        or UnicodeCategory.LineSeparator
                        or UnicodeCategory.ParagraphSeparator
                    ? $"\\u{(int)character:x4}"
                    : character.ToString()
            )
        );
}
