namespace Microagg.Files.Csv.Rows;

/// <summary>A cell that a message may point to.</summary>
internal sealed record Sighting(string Text, long Line)
{
    private const int LongestShown = 40;

    public static Sighting Of(ReadOnlySpan<char> text, long line) => new(text.ToString(), line);

    public override string ToString() => $"'{Text[..Math.Min(Text.Length, LongestShown)]}' on line {Line}";
}
