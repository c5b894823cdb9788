namespace Microagg.Files.Csv.Rows;

internal enum RowKind
{
    /// <summary>A line such as <c>sep=;</c>, which tells Excel the separator.</summary>
    SeparatorLine,

    /// <summary>A line of text above the header.</summary>
    Title,

    /// <summary>The header, or a repetition of it.</summary>
    Header,
    Data,
    Blank,

    /// <summary>A line of text below the last row of data.</summary>
    Footnote,
}
