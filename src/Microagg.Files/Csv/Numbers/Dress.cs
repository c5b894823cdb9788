namespace Microagg.Files.Csv.Numbers;

/// <summary>What stands around the digits of a number.</summary>
/// <param name="Before">The text before them.</param>
/// <param name="After">The text after them.</param>
/// <param name="Width">The digits up to which the whole part is filled with zeros.</param>
internal sealed record Outfit(string Before, string After, int Width = 0);

/// <summary>How a column writes its numbers.</summary>
internal sealed record Dress(char Mark, Outfit Positive, Outfit Negative)
{
    /// <summary>A number such as <c>-1234.5</c> in this dress.</summary>
    public string Spell(string plain)
    {
        if (!char.IsAsciiDigit(plain[^1]))
            return plain;

        Outfit outfit = plain[0] == '-' ? Negative : Positive;
        string body = plain.TrimStart('-');
        int fraction = body.AsSpan().TrimStart("0123456789").Length;
        string filled = body.PadLeft(outfit.Width + fraction, '0');
        return string.Concat(outfit.Before, filled.Replace('.', Mark), outfit.After);
    }
}
