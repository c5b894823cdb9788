using Microagg.Parquet.Format;
using Microagg.Parquet.Pages;
using Microagg.Parquet.Thrift;

namespace Microagg.Parquet.Splicing;

/// <summary>Copies untouched chunks without decoding them, and later their page indexes and bloom filters.</summary>
internal sealed class ChunkCopier(ParquetFile file, Stream output, CancellationToken cancellation)
{
    private readonly byte[] _buffer = new byte[1 << 18];
    private readonly List<Copied> _copied = [];

    /// <summary>
    /// Returns the chunk's new metadata. That and <paramref name="entry"/> are completed by <see cref="CopyIndexes"/>.
    /// </summary>
    public ThriftStruct Copy(ColumnChunk chunk, ThriftStruct entry)
    {
        ThriftStruct meta = chunk.Meta.Only(
            Id.Column.Type,
            Id.Column.Encodings,
            Id.Column.PathInSchema,
            Id.Column.Codec,
            Id.Column.NumValues,
            Id.Column.TotalUncompressedSize,
            Id.Column.Statistics,
            Id.Column.EncodingStats,
            Id.Column.SizeStatistics,
            Id.Column.GeospatialStatistics
        );
        if (chunk.Start is not { } start)
            return meta.SetI64(Id.Column.DataPageOffset, output.Position).SetI64(Id.Column.TotalUncompressedSize, 0);

        long shift = output.Position - start,
            end = start;
        foreach (Page page in Page.Walk(file, chunk))
        {
            short offset = page.IsData ? Id.Column.DataPageOffset : Id.Column.DictionaryPageOffset;
            if ((page.IsData || page.Type is PageType.Dictionary) && !meta.Has(offset))
                meta.SetI64(offset, page.Start + shift);
            end = page.End;
        }

        CopyBytes(start, end);
        _copied.Add(new Copied(chunk, entry, meta, shift));
        return meta;
    }

    /// <summary>Writes each kind together, as readers that fetch them in one range expect.</summary>
    public void CopyIndexes()
    {
        _copied.ForEach(CopyBloomFilter);
        _copied.ForEach(CopyColumnIndex);
        _copied.ForEach(ShiftOffsetIndex);
    }

    private void CopyBloomFilter(Copied copied)
    {
        if (copied.Chunk.BloomFilter is not { } start)
            return;

        // The footer need not give its length.
        long limit = file.LimitOf(start),
            length = file.ReadStruct(start, limit, out int header).Size(Id.BloomFilter.NumBytes) + (long)header;
        if (start + length > limit)
            throw new InvalidDataException(
                $"A bloom filter of column '{copied.Chunk.Column.Name}' runs into other data."
            );
        copied.Meta.SetI64(Id.Column.BloomFilterOffset, output.Position).SetI32(Id.Column.BloomFilterLength, length);
        CopyBytes(start, start + length);
    }

    private void CopyColumnIndex(Copied copied)
    {
        if (copied.Chunk.ColumnIndex is not { } start)
            return;

        file.ReadStruct(start, file.LimitOf(start), out int length);
        copied.Entry.SetI64(Id.Chunk.ColumnIndexOffset, output.Position).SetI32(Id.Chunk.ColumnIndexLength, length);
        CopyBytes(start, start + length);
    }

    private void ShiftOffsetIndex(Copied copied)
    {
        if (copied.Chunk.OffsetIndex is not { } start)
            return;

        ThriftStruct index = file.ReadStruct(start, file.LimitOf(start), out _);
        foreach (ThriftStruct location in index.Structs(Id.OffsetIndex.PageLocations))
            location.SetI64(Id.OffsetIndex.Offset, location.Required(Id.OffsetIndex.Offset) + copied.Shift);
        long offset = output.Position;
        output.WriteThrift(index);
        copied
            .Entry.SetI64(Id.Chunk.OffsetIndexOffset, offset)
            .SetI32(Id.Chunk.OffsetIndexLength, output.Position - offset);
    }

    private void CopyBytes(long start, long end)
    {
        for (; start < end; start += _buffer.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<byte> part = _buffer.AsSpan(0, (int)Math.Min(end - start, _buffer.Length));
            file.Read(start, part);
            output.Write(part);
        }
    }

    private sealed record Copied(ColumnChunk Chunk, ThriftStruct Entry, ThriftStruct Meta, long Shift);
}
