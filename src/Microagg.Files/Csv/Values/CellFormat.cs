using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Files.Csv.Rows;
using Microagg.Runtime;
using Microagg.Tables.Data;
using Microagg.Tables.Release;

namespace Microagg.Files.Csv.Values;

/// <summary>Reads a column of numbers, dates or times, and spells its replacements.</summary>
internal abstract class CellFormat : CellReader
{
    private const int LongestShown = 40;

    public static MicroaggregationException BadCell(string column, long line, ReadOnlySpan<char> text, string fault)
    {
        ReadOnlySpan<char> shown = text[..Math.Min(text.Length, LongestShown)];
        return MicroaggregationException.In(column, $"'{shown}' on line {line} {fault}.");
    }

    public abstract NumericColumn Describe();

    /// <summary>A cell's value in the column's units, or NaN if it has none.</summary>
    public abstract double ToDouble(string text);

    /// <summary>The cells to write for a kind of output.</summary>
    /// <param name="output">What the written chunks hold.</param>
    /// <param name="isAlone">Whether no other column is written.</param>
    public abstract SpelledCells Spell(ColumnOutput output, bool isAlone);
}

internal sealed class CellFormat<T>(
    CellStyle style,
    ColumnType type,
    Func<ReadOnlySpan<char>, T?> parse,
    Func<T, string> spell
) : CellFormat
    where T : unmanaged, INumber<T>
{
    private readonly ColumnCodes<T> _codes = new(style, type, parse);
    private ChunkBuilder<T> _builder = new();

    public override CellSpelling Spelling => new(type);

    [MethodImpl(Compile.Kernel)]
    public override Chunk Read(RowBlock block)
    {
        _builder = _builder.WithRoomFor(block.Data.Count);
        foreach (int index in block.Data)
        {
            CsvRow row = block[index];
            Add(CellText.Of(style.Codec.Decode(row[style.Index])), row.Line);
        }

        return _builder.Take();
    }

    public override NumericColumn Describe() =>
        new NumericColumn<T>(style.Index, style.Column, type) { Codes = _codes.Described };

    public override double ToDouble(string text) =>
        _codes.MarkOf(text) == 0 && parse(text) is { } value ? double.CreateTruncating(value) : double.NaN;

    public override SpelledCells Spell(ColumnOutput output, bool isAlone)
    {
        // A lone column shows no separator, so a reader would take the comma of a bare range for one.
        CellStyle ofRanges = style with { IsQuoted = style.IsQuoted || isAlone };
        return output.Kind switch
        {
            OutputKind.Range => Spelled<int>(place => ofRanges.Quote(output.Texts[place])),
            OutputKind.Double => Spelled<double>(SpellDouble),
            _ => Spelled<T>(value => style.Quote(spell(value))),
        };
    }

    private void Add(ReadOnlySpan<char> text, long line)
    {
        int mark = _codes.MarkOf(text);
        if (mark > 0)
            _builder.AddCode(mark);
        else if (CellText.IsMissing(text))
            _builder.Add(null);
        else
            AddValue(Parse(text, line));
    }

    private void AddValue(T value)
    {
        int mark = _codes.MarkOf(value);
        if (mark > 0)
            _builder.AddCode(mark);
        else
            _builder.Add(value);
    }

    /// <summary>The engine avoids the codes of the column's own type, and a double can be one that is not.</summary>
    private string SpellDouble(double value)
    {
        string text = style.SpellFloat(value);
        if (_codes.MarkOf(text) > 0)
        {
            const string Remedy = $"Do without {Setting.AsDouble}.";
            throw MicroaggregationException.In(style.Column, $"A replacement equals the missing code {text}. {Remedy}");
        }

        return style.Quote(text);
    }

    private string SpellMissing(int mark)
    {
        if (mark == 0)
            return style.Missing;
        return _codes.CellOf(mark) ?? style.Quote(spell(_codes.Described.Values[mark - 1]!.Value));
    }

    private T Parse(ReadOnlySpan<char> text, long line) =>
        parse(text) ?? throw BadCell(style.Column, line, text, $"does not fit the type {type} exactly");

    private SpelledCells<TValue> Spelled<TValue>(Func<TValue, string> spellValue)
        where TValue : unmanaged, INumber<TValue> =>
        new(value => style.Codec.Encode(spellValue(value)), mark => style.Codec.Encode(SpellMissing(mark)));
}
