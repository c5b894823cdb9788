using System.Globalization;
using Microsoft.Data.Analysis;

namespace Microagg.ML.Cells;

/// <summary>One word for a missing value makes a loader take a whole column of numbers for text.</summary>
internal static class TextHint
{
    public const string WithoutData = $"If it is text only because of a word such as 'NA', {Remedy}";

    private const string Remedy = "leave those cells empty and load it as a float column.";
    private const int MostWords = 3;

    /// <summary>The hint, if the column is text that holds numbers and a few words.</summary>
    public static string? For(DataFrameColumn column)
    {
        if (column.DataType != typeof(string))
            return null;

        IEnumerable<string> cells = column.OfType<string>().Select(cell => cell.Trim()).Where(cell => cell != "");
        string[] words = [.. cells.Where(cell => !IsNumber(cell)).Distinct().Take(MostWords + 1)];
        if (words.Length is 0 or > MostWords || !cells.Any(IsNumber))
            return null;

        string quoted = string.Join(" and ", words.Select(word => $"'{word}'"));
        return $"It is text only because of {quoted}. If that means a missing value, {Remedy}";
    }

    private static bool IsNumber(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
}
