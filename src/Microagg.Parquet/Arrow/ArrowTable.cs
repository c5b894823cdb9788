using Apache.Arrow;
using Microagg.Parquet.Metadata;
using Microagg.Tables;

namespace Microagg.Parquet.Arrow;

/// <summary>Arrow data as the engine's table. A subclass supplies the arrays.</summary>
internal abstract class ArrowTable(Schema schema) : ITable
{
    private readonly ArrowColumn?[] _numeric = [.. schema.FieldsList.Select(ArrowColumn.TryCreate)];

    public IReadOnlyList<string> ColumnNames { get; } = [.. schema.FieldsList.Select(field => field.Name)];

    public abstract long Rows { get; }

    public IReadOnlyList<NumericColumn> Describe(IReadOnlyList<int> columns) =>
        [
            .. columns.Select(column =>
                _numeric[column]?.Describe(column)
                ?? throw MicroaggregationException.NotNumeric(
                    ColumnNames[column],
                    schema.FieldsList[column].DataType.Name
                )
            ),
        ];

    public void Read(IReadOnlyList<ColumnReader> readers, Job job) => Scan(Feeder(readers));

    /// <summary>A function that hands a column's next array to its readers.</summary>
    public Action<int, IArrowArray> Feeder(IReadOnlyList<ColumnReader> readers)
    {
        var byColumn = readers.ToLookup(
            reader => reader.Column,
            reader => (reader.Take, Codes: new ArrowCodes(ColumnNames[reader.Column]))
        );
        return (column, array) =>
        {
            foreach ((Action<Chunk> take, ArrowCodes codes) in byColumn[column])
            {
                foreach (Chunk chunk in _numeric[column]?.Read(array) ?? codes.Read(array))
                    take(chunk);
            }
        };
    }

    public Schema SchemaAfter(Rewrite rewrite, Job job)
    {
        var changes = new SchemaChanges();
        foreach (int column in rewrite.Dropped)
            changes.Drop([ColumnNames[column]]);
        foreach (ColumnRewriter rewriter in rewrite.Columns)
            changes.Replace([rewriter.Column.Name], rewriter);
        return ArrowSchemaPatch.Apply(schema, new MetadataFilter(changes, rewrite.KeepMetadata, job));
    }

    public IEnumerable<int> KeptColumns(Rewrite rewrite) =>
        Enumerable.Range(0, ColumnNames.Count).Except(rewrite.Dropped);

    /// <summary>A column's next array, replaced, or the very same array if the column is untouched.</summary>
    public IArrowArray Rewrite(int column, IArrowArray array, Rewrite rewrite) =>
        rewrite.RewriterOf(column) is { } rewriter ? _numeric[column]!.Rewrite(array, rewriter) : array;

    public RecordBatch Rewrite(RecordBatch batch, Schema after, Rewrite rewrite) =>
        new(
            after,
            [.. KeptColumns(rewrite).Select(column => Rewrite(column, batch.Column(column), rewrite))],
            batch.Length
        );

    public static void Feed(RecordBatch batch, Action<int, IArrowArray> take)
    {
        for (int column = 0; column < batch.ColumnCount; column++)
            take(column, batch.Column(column));
    }

    /// <summary>Hands over every array with its column's index, each column's in order.</summary>
    protected abstract void Scan(Action<int, IArrowArray> take);
}
