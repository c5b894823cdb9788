using Microagg.Files.Csv.Times;
using Microagg.Files.Messages;

namespace Microagg.Files.Csv.Values;

/// <summary>What is known about a column before its cells are read.</summary>
/// <param name="Index">Its place.</param>
/// <param name="Name">Its name in messages.</param>
/// <param name="Codes">Its missing codes.</param>
internal sealed record ColumnHints(int Index, string Name, GivenCodes Codes)
{
    private const string Number = "number";

    /// <summary>Its type, if a model or the user gives it.</summary>
    public ColumnType? Type { get; init; }

    /// <summary>The first of the hundred years around a model's dates.</summary>
    public int? FirstYear { get; init; }

    public bool IsNumber { get; private init; }

    public DatePattern? Pattern { get; private init; }

    /// <summary>The same with an entry of <see cref="TableFileOptions.ReadAs"/>.</summary>
    /// <exception cref="MicroaggregationException">It means nothing.</exception>
    public ColumnHints ReadAs(string reading)
    {
        if (reading.Equals(Number, StringComparison.OrdinalIgnoreCase))
            return this with { IsNumber = true };
        if (DatePattern.Parse(reading) is { } pattern)
            return this with { Pattern = pattern };

        const string Choices = $"'{Number}', or a pattern such as yyyyMMdd, MM.yyyy or 'dd/MM/yy HH:mm'";
        throw MicroaggregationException.In(Name, $"{FileSetting.ReadAs} takes {Choices}, and not '{reading}'.");
    }
}
