using Apache.Arrow;
using Microagg.Tables;

namespace Microagg.Parquet.Arrow;

/// <summary>Arrow data in memory, as the chunks of each column.</summary>
internal sealed class ArrowMemoryTable(Schema schema, IArrowArray[][] columns) : ArrowTable(schema)
{
    public override long Rows => columns.FirstOrDefault()?.Sum(array => (long)array.Length) ?? 0;

    public (Schema Schema, IArrowArray[][] Columns) Anonymize(AnonymizationPlan plan, out AnonymizationReport report)
    {
        var job = new Job();
        (Schema, IArrowArray[][]) result = default;
        report = TableEngine.Anonymize(this, plan, job, rewrite =>
            result = (
                SchemaAfter(rewrite, job),
                [
                    .. KeptColumns(rewrite)
                        .Select(column =>
                            System.Array.ConvertAll(columns[column], array => Rewrite(column, array, rewrite))
                        ),
                ]
            )
        );
        return result;
    }

    protected override void Scan(Action<int, IArrowArray> take)
    {
        for (int column = 0; column < columns.Length; column++)
        {
            foreach (IArrowArray array in columns[column])
                take(column, array);
        }
    }
}
