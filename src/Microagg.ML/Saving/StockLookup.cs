using System.Globalization;
using System.Numerics;
using Microagg.ML.Transforms;
using Microagg.Numbers;

namespace Microagg.ML.Saving;

/// <summary>
/// A fitted column in the terms of ML.NET's expression language: cuts as doubles, and results as text.
/// </summary>
/// <param name="Cuts">The cuts of each slot.</param>
/// <param name="Expression">
/// Given the slot and cluster of each entry of a table, and an expression in x for the entry, the whole lookup.
/// </param>
internal sealed record StockLookup(double[][] Cuts, Func<(int Slot, int Cluster)[], string, string> Expression)
{
    public static StockLookup Of<T>(FittedColumn<T> column)
        where T : unmanaged, INumber<T>
    {
        return new([.. column.Models.Select(model => model.Cuts.Select(AsDouble).ToArray())], (entries, entry) =>
        {
            if (column.Spec.AsKey)
                return $"x => isna(x) ? -1 : int({Pick(entries.Select(e => e.Cluster), entry)})";

            T[] replacements = [.. entries.Select(e => column.Models[e.Slot].Replacements[e.Cluster])];
            if (!Number.IsFloat<T>())
                return $"x => {Pick(replacements, entry)}";

            // Decimal text would be read in the loading program's culture, so floats are rebuilt from integers.
            (long Mantissa, int Exponent)[] parts =
            [
                .. replacements.Select(value => Split(double.CreateTruncating(value))),
            ];
            return $"x => isna(x) ? x : double(long({Pick(parts.Select(part => part.Mantissa), entry)}))"
                + $" * double(2) ^ double(int({Pick(parts.Select(part => part.Exponent), entry)}))";
        });

        double AsDouble(T cut) =>
            Number.IsFloat<T>() || double.CreateTruncating(cut) < double.CreateTruncating(cut + T.One)
                ? double.CreateTruncating(cut)
                : throw MicroaggregationException.In(
                    column.Spec.Input,
                    "A saved model compares in double, which cannot tell these integers apart at a cut. Subtract "
                        + "an offset or use a coarser unit, so that they stay within 2^53."
                );
    }

    /// <summary>An expression for the text of one integer in a table of fixed width.</summary>
    private static string Pick<T>(IEnumerable<T> table, string entry)
        where T : INumber<T>
    {
        string[] cells = [.. table.Select(number => number.ToString(null, CultureInfo.InvariantCulture))];
        int width = cells.Max(cell => cell.Length);
        string text = string.Concat(
            cells.Select(cell => cell.Insert(cell[0] == '-' ? 1 : 0, new string('0', width - cell.Length)))
        );
        return $"mid(\"{text}\", {entry} * {width}, ({entry} + 1) * {width})";
    }

    private static (long Mantissa, int Exponent) Split(double value)
    {
        if (value == 0)
            return default;
        int exponent = Math.ILogB(value) - 52;
        long mantissa = (long)Math.ScaleB(value, -exponent);
        int zeros = BitOperations.TrailingZeroCount(mantissa);
        return (mantissa >> zeros, exponent + zeros);
    }
}
