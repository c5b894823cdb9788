using Microagg.Files.Csv.Values;
using Microagg.Files.Messages;
using Microagg.Tables.Data;

namespace Microagg.Files.Csv;

/// <summary>Finds the columns that a run's options and model say something about.</summary>
internal sealed class ReadingHints
{
    private readonly IReadOnlyList<string> _names;
    private readonly Dictionary<int, string> _readings = [];
    private readonly TypedColumn? _typed;

    /// <exception cref="MicroaggregationException">An entry names no column, or one that another names.</exception>
    public ReadingHints(IReadOnlyList<string> names, TableFileOptions options, TypedColumn? typed)
    {
        _names = names;
        _typed = typed;
        foreach ((string name, string reading) in options.ReadAs ?? new Dictionary<string, string>())
        {
            if (!_readings.TryAdd(Find(name), reading))
                throw MicroaggregationException.In(name, $"{FileSetting.ReadAs} names it twice.");
        }
    }

    public ColumnHints For(int column, string[] codes)
    {
        var given = new GivenCodes(codes, AreFromModel: _typed is { IsFromModel: true });
        var hints = new ColumnHints(column, _names[column].Trim(), given);
        if (_typed is not null && Find(_typed.Name) == column)
            hints = hints with { Type = _typed.Type, FirstYear = _typed.FirstYear };
        return _readings.TryGetValue(column, out string? reading) ? hints.ReadAs(reading) : hints;
    }

    private int Find(string name) => new ColumnLookup(_names, loosely: true).Find(name);
}
