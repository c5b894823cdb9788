using System.Globalization;
using System.Numerics;
using Microagg.Files.Csv.Streams;

namespace Microagg.Files.Csv.Values;

/// <summary>The one spelling that a replaced column has throughout, so that equal values are equal text.</summary>
internal sealed record CellStyle(string Column, char Mark, bool IsQuoted, char Separator, string Missing)
{
    public required int Index { get; init; }

    public required CellCodec Codec { get; init; }

    public required GivenCodes Codes { get; init; }

    /// <summary>The first cell of each text that may be one of the codes.</summary>
    public required CodeCell[] CodeCells { get; init; }

    public string SpellFloat<T>(T value)
        where T : IFloatingPointIeee754<T> => value.ToString("R", CultureInfo.InvariantCulture).Replace('.', Mark);

    public string Quote(string text) =>
        IsQuoted || Mark == Separator || text.Contains(Separator) ? $"\"{text}\"" : text;
}
