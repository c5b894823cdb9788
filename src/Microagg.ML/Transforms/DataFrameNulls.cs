using Microsoft.Data.Analysis;
using Microsoft.ML;

namespace Microagg.ML.Transforms;

internal static class DataFrameNulls
{
    /// <summary>
    /// Through <see cref="IDataView"/>, a DataFrame's integer null reads as 0, and would count as a person.
    /// </summary>
    public static void Refuse(IDataView input, IEnumerable<string> columns)
    {
        if (input is not DataFrame frame)
            return;

        foreach (DataFrameColumn column in columns.Select(name => frame.Columns[name]))
        {
            if (column.NullCount > 0 && !ReadsNullAsMissing(column.DataType))
            {
                throw MicroaggregationException.In(
                    column.Name,
                    "ML.NET reads the nulls of an integer column as 0, so they would count as values. Convert it to a "
                        + "float column, whose nulls read as NaN, or use frame.Microaggregate."
                );
            }
        }
    }

    private static bool ReadsNullAsMissing(Type type) =>
        type == typeof(float) || type == typeof(double) || type == typeof(decimal) || type == typeof(string);
}
