namespace Microagg.Cli.Csv;

/// <summary>A text file's separator and header.</summary>
/// <param name="Separator">The character between cells.</param>
/// <param name="TitleRows">The rows above the header.</param>
/// <param name="Names">The header's cells, unquoted.</param>
internal sealed record CsvLayout(char Separator, int TitleRows, string[] Names)
{
    private const int SampleLength = 1 << 22;
    private const int MostTitleRows = 100;

    /// <summary>The header is the first of the widest rows that name a wanted column, under any separator.</summary>
    public static CsvLayout Detect(TextReader text, char? separator, IReadOnlyCollection<string> wanted)
    {
        char[] buffer = new char[SampleLength];
        string sample = new(buffer, 0, text.ReadBlock(buffer));

        // A lone column may have decimal commas, so the comma comes last.
        List<CsvLayout> rows = [.. (separator?.ToString() ?? "\t|;,").SelectMany(candidate => Rows(sample, candidate))];
        CsvLayout? header = rows.Where(row =>
                row.Names.Any(name =>
                    wanted.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase) || wanted.Contains(name)
                )
            )
            .OrderByDescending(row => row.Names.Length)
            .ThenBy(row => row.TitleRows)
            .FirstOrDefault();

        // Without one, the likeliest header still gives the names to suggest.
        return header
            ?? rows.OrderByDescending(row => row.Names.Count(name => name.Any(char.IsLetter)))
                .ThenBy(row => row.TitleRows)
                .FirstOrDefault()
            ?? throw new InvalidDataException("It is empty.");
    }

    private static IEnumerable<CsvLayout> Rows(string sample, char separator)
    {
        using var rows = new CsvRows(new StringReader(sample), separator);
        for (int row = 0; row <= MostTitleRows && rows.MoveNext(); row++)
            yield return new(
                separator,
                row,
                [
                    .. Enumerable
                        .Range(0, rows.Count)
                        .Select(i => CsvRows.Unquote(rows[i]).ToString().Replace("\"\"", "\"")),
                ]
            );
    }
}
