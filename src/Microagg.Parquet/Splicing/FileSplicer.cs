using Microagg.Parquet.Format;
using Microagg.Parquet.Metadata;
using Microagg.Parquet.Pages;
using Microagg.Parquet.Thrift;
using Microagg.Tables;

namespace Microagg.Parquet.Splicing;

/// <summary>
/// Writes a file's copy: replaced chunks are encoded anew, the others are copied byte for byte, and nothing else is.
/// The footer is rebuilt from the fields that are known, since any other could hold a raw value or a stale offset.
/// </summary>
internal sealed class FileSplicer(
    ParquetFile file,
    Stream output,
    Dictionary<int, IChunkReplacer> replacers,
    SchemaChanges changes,
    MetadataFilter metadata,
    Job job
)
{
    private readonly ChunkCopier _copier = new(file, output, job.Cancellation);
    private readonly int[] _keptLeaves =
    [
        .. file.Root.Tree().Where(node => node.Leaf >= 0 && !changes.IsDropped(node.Path)).Select(node => node.Leaf),
    ];

    public void Write()
    {
        output.Write(ParquetFile.Magic);
        var groups = new List<ThriftStruct>();

        // Each row group is encoded while the one before it is written.
        EncodedChunk?[] encoded = [];
        for (int next = 0; next <= file.RowGroups.Length; next++)
        {
            EncodedChunk?[] ready = encoded;
            job.Workers.Run(2, step =>
            {
                if (step == 0 && next < file.RowGroups.Length)
                    encoded = Encode(file.RowGroups[next]);
                if (step == 1 && next > 0)
                    groups.Add(WriteRowGroup(file.RowGroups[next - 1], ready));
            });
        }

        _copier.CopyIndexes();
        ThriftStruct[] orders = file.Footer.Structs(Id.File.ColumnOrders);
        ParquetFile.WriteFooter(
            output,
            file.Footer.Only(Id.File.Version, Id.File.NumRows, Id.File.CreatedBy)
                .Set(Id.File.Schema, SchemaPatch.Elements(file.Root, changes))
                .Set(Id.File.RowGroups, groups)
                .Set(Id.File.KeyValueMetadata, Filter(file.Footer.Structs(Id.File.KeyValueMetadata)))
                .Set(
                    Id.File.ColumnOrders,
                    orders.Length > _keptLeaves[^1] ? Array.ConvertAll(_keptLeaves, leaf => orders[leaf]) : null
                )
        );
    }

    private EncodedChunk?[] Encode(RowGroup group)
    {
        var encoded = new EncodedChunk?[group.Chunks.Length];
        int[] leaves = [.. replacers.Keys];
        job.Workers.Run(leaves.Length, i => encoded[leaves[i]] = replacers[leaves[i]].Replace(group));
        return encoded;
    }

    private ThriftStruct WriteRowGroup(RowGroup group, EncodedChunk?[] encoded)
    {
        long start = output.Position,
            inflatedSize = 0;
        var chunks = new List<ThriftStruct>();
        foreach (int leaf in _keptLeaves)
        {
            ThriftStruct entry = new ThriftStruct().SetI64(Id.Chunk.FileOffset, 0);
            long chunkStart = output.Position;
            ThriftStruct meta = encoded[leaf] is { } replaced
                ? WriteChunk(replaced)
                : _copier.Copy(group.Chunks[leaf], entry);
            meta.SetI64(Id.Column.TotalCompressedSize, output.Position - chunkStart)
                .Set(Id.Column.KeyValueMetadata, Filter(group.Chunks[leaf].Meta.Structs(Id.Column.KeyValueMetadata)));
            inflatedSize += meta.Required(Id.Column.TotalUncompressedSize);
            chunks.Add(entry.Set(Id.Chunk.MetaData, meta));
        }

        return group
            .Thrift.Only(Id.RowGroup.NumRows, Id.RowGroup.Ordinal)
            .Set(Id.RowGroup.Columns, chunks)
            .SetI64(Id.RowGroup.TotalByteSize, inflatedSize)
            .Set(Id.RowGroup.SortingColumns, SortingColumns(group))
            .SetI64(Id.RowGroup.FileOffset, start)
            .SetI64(Id.RowGroup.TotalCompressedSize, output.Position - start);
    }

    private ThriftStruct WriteChunk(EncodedChunk chunk)
    {
        chunk.Meta.SetI64(Id.Column.DictionaryPageOffset, chunk.DictionaryPage is null ? null : output.Position);
        output.Write(chunk.DictionaryPage);
        chunk.Meta.SetI64(Id.Column.DataPageOffset, output.Position);
        chunk.DataPages.ForEach(page => output.Write(page));
        return chunk.Meta;
    }

    /// <summary>The declared order holds only up to the first column that is replaced or dropped.</summary>
    private List<ThriftStruct>? SortingColumns(RowGroup group)
    {
        var kept = new List<ThriftStruct>();
        bool holds = true;
        foreach (ThriftStruct sorting in group.Thrift.Structs(Id.RowGroup.SortingColumns))
        {
            int leaf = sorting.Size(Id.SortingColumn.ColumnIndex, group.Chunks.Length - 1),
                place = Array.IndexOf(_keptLeaves, leaf);
            if (replacers.ContainsKey(leaf))
                job.WarnSorted(group.Chunks[leaf].Column.Name);
            if (holds &= place >= 0 && !replacers.ContainsKey(leaf))
                kept.Add(sorting.SetI32(Id.SortingColumn.ColumnIndex, place));
        }

        return kept.Count > 0 ? kept : null;
    }

    private List<ThriftStruct>? Filter(ThriftStruct[] pairs)
    {
        var kept = new List<ThriftStruct>();
        foreach (ThriftStruct pair in pairs)
        {
            string key = pair.Text(Id.KeyValue.Key) ?? "",
                value = pair.Text(Id.KeyValue.Value) ?? "";

            // An unchanged pair keeps its bytes, which need not be text.
            if (metadata.Filter(key, value) is { } filtered)
                kept.Add(filtered == value ? pair : pair.Set(Id.KeyValue.Value, filtered));
        }

        return kept.Count > 0 ? kept : null;
    }
}
