using Apache.Arrow;
using Apache.Arrow.Ipc;
using Microagg.Tables;

namespace Microagg.Parquet.Arrow;

/// <summary>Applies models to each batch of a stream as it is read, and checks the groups at the end.</summary>
internal sealed class ReplacingStream : IArrowArrayStream
{
    private readonly IArrowArrayStream _source;
    private readonly ArrowTable _table;
    private readonly ModelApplication _application;
    private readonly Lazy<AnonymizationReport> _check;

    public ReplacingStream(IArrowArrayStream source, ColumnModel[] models, bool allowSmallGroups)
    {
        var job = new Job();
        (_source, _table) = (source, new ArrowMemoryTable(source.Schema, []));
        _application = new ModelApplication(_table, models, job, keepMetadata: []);
        _check = new(() => _application.Finish(allowSmallGroups));
        Schema = _table.SchemaAfter(_application.Rewrite, job);
    }

    public Schema Schema { get; }

    public async ValueTask<RecordBatch?> ReadNextRecordBatchAsync(CancellationToken cancellationToken = default)
    {
        if (await _source.ReadNextRecordBatchAsync(cancellationToken).ConfigureAwait(false) is { } batch)
            return _table.Rewrite(batch, Schema, _application.Rewrite);
        _ = _check.Value;
        return null;
    }

    public void Dispose() => _source.Dispose();
}
