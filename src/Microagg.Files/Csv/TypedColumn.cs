using Microagg.Files.Csv.Times;

namespace Microagg.Files.Csv;

/// <summary>The type to read one column as, where its text alone would not say.</summary>
internal sealed record TypedColumn(string Name, ColumnType Type, bool IsFromModel = false)
{
    /// <summary>The first of the hundred years around a model's dates, whatever part of them a file holds.</summary>
    public int? FirstYear { get; private init; }

    public static TypedColumn Of(ColumnModel model)
    {
        var typed = new TypedColumn(model.Column, model.Type, IsFromModel: true);
        if (!model.Type.IsTemporal)
            return typed;

        // An open end such as 9999-12-31 has no say.
        int[] years = [.. model.Exact!.Replacements.Select(YearOf).Where(Years.IsPlausible)];
        return years is [] ? typed : typed with { FirstYear = Years.FirstAround(years[0], years[^1]) };

        int YearOf(Int128 units)
        {
            const double DaysPerYear = 365.2425;
            double perDay = model.Type.Kind is ColumnKind.Date ? 1 : TimeSpan.SecondsPerDay * model.Type.Unit;
            return DateTime.UnixEpoch.Year + (int)Math.Floor((double)units / perDay / DaysPerYear);
        }
    }
}
