using Microagg;
using Microagg.Parquet.Arrow;

namespace Apache.Arrow;

/// <summary>
/// Microaggregates Arrow arrays, batches and tables. The source is left as it was, and nulls stay null.
/// </summary>
/// <remarks>
/// A column may hold integers, floats, decimals, dates, times, timestamps or durations, and keeps its type, unit and
/// zone. Untouched columns are shared with the source, so keep that undisposed while the result is in use.
/// </remarks>
public static class ArrowMicroaggregation
{
    /// <summary>A copy of the array in which each value is shared by at least k rows.</summary>
    /// <exception cref="MicroaggregationException">The array is not numeric or has fewer than k values.</exception>
    public static TArray Microaggregate<TArray>(this TArray array, int k, MicroaggregationOptions? options = null)
        where TArray : IArrowArray
    {
        ArgumentNullException.ThrowIfNull(array);
        var schema = new Schema([new Field("values", array.Data.DataType, nullable: true)], null);
        return (TArray)new RecordBatch(schema, [array], array.Length).Microaggregate("values", k, options).Column(0);
    }

    /// <summary>A batch in which each value of one column is shared by at least k rows.</summary>
    /// <exception cref="MicroaggregationException">
    /// The column is missing, is not numeric or has fewer than k values.
    /// </exception>
    public static RecordBatch Microaggregate(
        this RecordBatch batch,
        string columnName,
        int k,
        MicroaggregationOptions? options = null
    ) =>
        batch.Microaggregate(
            new AnonymizationPlan
            {
                Columns = [columnName],
                K = k,
                Options = options,
            }
        );

    /// <summary>A batch anonymized as the plan says.</summary>
    /// <exception cref="MicroaggregationException">The plan does not fit the data.</exception>
    /// <exception cref="SmallGroupException">The result would hold a group below k.</exception>
    public static RecordBatch Microaggregate(this RecordBatch batch, AnonymizationPlan plan) =>
        batch.Microaggregate(plan, out _);

    /// <summary>A batch anonymized as the plan says, with a report on it.</summary>
    /// <inheritdoc cref="Microaggregate(RecordBatch, AnonymizationPlan)"/>
    public static RecordBatch Microaggregate(
        this RecordBatch batch,
        AnonymizationPlan plan,
        out AnonymizationReport report
    )
    {
        ArgumentNullException.ThrowIfNull(batch);
        (Schema schema, IArrowArray[][] columns) = new ArrowMemoryTable(
            batch.Schema,
            [.. batch.Arrays.Select(array => new[] { array })]
        ).Anonymize(plan, out report);
        return new RecordBatch(schema, [.. columns.Select(chunks => chunks[0])], batch.Length);
    }

    /// <summary>
    /// A table in which each value of one column is shared by at least k rows, over all of its chunks.
    /// </summary>
    /// <exception cref="MicroaggregationException">
    /// The column is missing, is not numeric or has fewer than k values.
    /// </exception>
    public static Table Microaggregate(
        this Table table,
        string columnName,
        int k,
        MicroaggregationOptions? options = null
    ) =>
        table.Microaggregate(
            new AnonymizationPlan
            {
                Columns = [columnName],
                K = k,
                Options = options,
            }
        );

    /// <summary>A table anonymized as the plan says.</summary>
    /// <inheritdoc cref="Microaggregate(RecordBatch, AnonymizationPlan)"/>
    public static Table Microaggregate(this Table table, AnonymizationPlan plan) => table.Microaggregate(plan, out _);

    /// <summary>A table anonymized as the plan says, with a report on it.</summary>
    /// <inheritdoc cref="Microaggregate(RecordBatch, AnonymizationPlan)"/>
    public static Table Microaggregate(this Table table, AnonymizationPlan plan, out AnonymizationReport report)
    {
        ArgumentNullException.ThrowIfNull(table);
        IArrowArray[][] source =
        [
            .. Enumerable
                .Range(0, table.ColumnCount)
                .Select(column => table.Column(column).Data)
                .Select(chunks => Enumerable.Range(0, chunks.ArrayCount).Select(chunks.ArrowArray).ToArray()),
        ];
        (Schema schema, IArrowArray[][] columns) = new ArrowMemoryTable(table.Schema, source).Anonymize(
            plan,
            out report
        );
        return new Table(schema, [.. schema.FieldsList.Zip(columns, (field, chunks) => new Column(field, chunks))]);
    }
}
