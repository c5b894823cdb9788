using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Microagg.Parquet.Format;
using Microagg.Parquet.Thrift;
using Parquet;
using Parquet.Schema;

namespace Microagg.Parquet.Pages;

/// <summary>
/// Turns the three delta encodings into the plain one. Parquet.Net unpacks each run of deltas, shown to it as a file of
/// its own. It would fill a short run with stale numbers, so a run's bounds are checked first.
/// </summary>
internal static class DeltaPages
{
    private const int MostValues = 1 << 27;
    private const int LargestBlock = 1 << 20;

    public static byte[] Integers(ReadOnlyMemory<byte> page, int most, int width)
    {
        // Always read as INT64: DuckDB writes INT32 deltas that are 33 bits wide.
        var reader = new ByteReader(page);
        long[] values = ReadRun(ref reader, most);
        return width == sizeof(long)
            ? MemoryMarshal.AsBytes(values.AsSpan()).ToArray()
            : MemoryMarshal.AsBytes(Array.ConvertAll(values, value => (int)value).AsSpan()).ToArray();
    }

    public static ReadOnlyMemory<byte> ByteArrays(PageEncoding encoding, ReadOnlyMemory<byte> page, int most, int width)
    {
        var reader = new ByteReader(page);
        long[]? prefixes = encoding is PageEncoding.DeltaByteArray ? ReadRun(ref reader, most) : null;
        long[] suffixes = ReadRun(ref reader, most);
        var plain = new System.Buffers.ArrayBufferWriter<byte>();
        ReadOnlyMemory<byte> previous = default;
        for (int i = 0, header = width == 0 ? sizeof(int) : 0; i < suffixes.Length; i++)
        {
            int prefix =
                prefixes is null ? 0
                : i < prefixes.Length ? (int)prefixes[i]
                : -1;
            ReadOnlyMemory<byte> suffix = reader.Take((int)suffixes[i]);
            long length = (long)prefix + suffix.Length;
            if (
                (uint)prefix > previous.Length
                || (width > 0 && length != width)
                || plain.WrittenCount + length > Page.Largest
            )
                throw new InvalidDataException("A page's lengths do not add up.");

            Memory<byte> room = plain.GetMemory(sizeof(int) + (int)length);
            BinaryPrimitives.WriteInt32LittleEndian(room.Span, (int)length);
            previous[..prefix].CopyTo(room[header..]);
            suffix.CopyTo(room[(header + prefix)..]);
            previous = room.Slice(header, (int)length);
            plain.Advance(header + (int)length);
        }

        return plain.WrittenMemory;
    }

    private static long[] ReadRun(ref ByteReader reader, int most)
    {
        ReadOnlyMemory<byte> rest = reader.Rest;
        int count = SkipRun(ref reader, Math.Min(most, MostValues));
        return count == 0
            ? []
            : DecodeAsync(AsFile(rest[..^reader.Rest.Length].Span, count), count).GetAwaiter().GetResult();
    }

    /// <summary>Steps over a run, and returns its number of values.</summary>
    private static int SkipRun(ref ByteReader reader, int most)
    {
        ulong block = reader.Varint(),
            miniblocks = reader.Varint(),
            count = reader.Varint();
        if (
            block is 0 or > LargestBlock
            || miniblocks == 0
            || miniblocks > block
            || block % (8 * miniblocks) != 0
            || count > (ulong)most
        )
            throw new InvalidDataException("A page's delta header is not valid.");

        reader.ZigZag();
        for (long left = (long)count - 1, each = (long)(block / miniblocks); left > 0;)
        {
            reader.ZigZag();
            ReadOnlySpan<byte> widths = reader.Take((long)miniblocks).Span;
            for (int i = 0; i < widths.Length && left > 0; i++, left -= each)
            {
                // Some writers leave out the padding of the last miniblock.
                long needed = (Math.Min(left, each) * widths[i] + 7) / 8;
                reader.Take(widths[i] > 64 ? -1 : Math.Max(needed, Math.Min(each * widths[i] / 8, reader.Rest.Length)));
            }
        }

        return (int)count;
    }

    private static MemoryStream AsFile(ReadOnlySpan<byte> run, int count)
    {
        const int Padding = 64;
        var file = new MemoryStream();
        file.Write(ParquetFile.Magic);
        file.WriteThrift(
            PageHeaders.Data(count, PageEncoding.DeltaBinaryPacked, run.Length + Padding, run.Length + Padding)
        );
        file.Write(run);
        file.Write(new byte[Padding]);

        long size = file.Position - ParquetFile.Magic.Length;
        ThriftStruct column = PageHeaders
            .ColumnMetadata(PhysicalType.Int64, ["v"], Codec.Uncompressed, count, [PageEncoding.DeltaBinaryPacked])
            .SetI64(Id.Column.TotalUncompressedSize, size)
            .SetI64(Id.Column.TotalCompressedSize, size)
            .SetI64(Id.Column.DataPageOffset, ParquetFile.Magic.Length);
        ThriftStruct group = new ThriftStruct()
            .SetI64(Id.RowGroup.TotalByteSize, size)
            .SetI64(Id.RowGroup.NumRows, count)
            .Set(
                Id.RowGroup.Columns,
                [new ThriftStruct().SetI64(Id.Chunk.FileOffset, 0).Set(Id.Chunk.MetaData, column)]
            );
        ParquetFile.WriteFooter(
            file,
            new ThriftStruct()
                .SetI32(Id.File.Version, 1)
                .SetI64(Id.File.NumRows, count)
                .Set(Id.File.RowGroups, [group])
                .Set(
                    Id.File.Schema,
                    [
                        new ThriftStruct().Set(Id.Element.Name, "root").SetI32(Id.Element.NumChildren, 1),
                        new ThriftStruct()
                            .Set(Id.Element.Name, "v")
                            .SetI32(Id.Element.Type, (int)PhysicalType.Int64)
                            .SetI32(Id.Element.Repetition, 0),
                    ]
                )
        );
        return file;
    }

    /// <summary>Never really waits, since the file is in memory.</summary>
    private static async Task<long[]> DecodeAsync(MemoryStream file, int count)
    {
        ParquetReader reader = await ParquetReader.CreateAsync(file).ConfigureAwait(false);
        await using (reader.ConfigureAwait(false))
        {
            long[] values = new long[count];
            DataField field = reader.Schema.DataFields[0];
            await reader.RowGroups[0].ReadRawAsync<long>(field, values, null, null).ConfigureAwait(false);
            return values;
        }
    }
}
