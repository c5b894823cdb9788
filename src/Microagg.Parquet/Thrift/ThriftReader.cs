namespace Microagg.Parquet.Thrift;

/// <summary>Reads Thrift's compact protocol. It allocates only for bytes that are really there.</summary>
internal static class ThriftReader
{
    /// <summary>Parquet's own structs nest about eight deep.</summary>
    public const int MostDepth = 32;

    public static ThriftStruct Read(ReadOnlyMemory<byte> bytes, out int length)
    {
        var reader = new ByteReader(bytes);
        ThriftStruct read = ReadStruct(ref reader, 0);
        length = reader.Position;
        return read;
    }

    private static ThriftStruct ReadStruct(ref ByteReader reader, int depth)
    {
        var read = new ThriftStruct();
        short id = 0;
        for (byte header; (header = reader.Byte()) != 0;)
        {
            var type = (ThriftType)(header & 0xF);
            id = (short)(header >> 4 == 0 ? reader.ZigZag() : id + (header >> 4));

            // Readers disagree on which of two such fields counts, so one could hide behind the other.
            if (read.Fields.Count > 64 || read.Has(id))
                throw new InvalidDataException("A struct in its metadata repeats a field, or has too many.");
            read.Fields.Add(
                (
                    id,
                    type,
                    type is ThriftType.True or ThriftType.False
                        ? type is ThriftType.True
                        : ReadValue(ref reader, type, depth)
                )
            );
        }

        return read;
    }

    private static object ReadValue(ref ByteReader reader, ThriftType type, int depth) =>
        type switch
        {
            _ when depth > MostDepth => throw new InvalidDataException(
                $"Its metadata nests deeper than the limit of {MostDepth}."
            ),
            ThriftType.True or ThriftType.False => reader.Byte() == 1,
            ThriftType.Byte => (long)(sbyte)reader.Byte(),
            ThriftType.I16 or ThriftType.I32 or ThriftType.I64 => reader.ZigZag(),
            ThriftType.Double => reader.Take(8).ToArray(),
            ThriftType.Uuid => reader.Take(16).ToArray(),
            ThriftType.Binary => reader.Take((long)reader.Varint()).ToArray(),
            ThriftType.List or ThriftType.Set => ReadList(ref reader, depth + 1),
            ThriftType.Map => ReadMap(ref reader, depth + 1),
            ThriftType.Struct => ReadStruct(ref reader, depth + 1),
            _ => throw new InvalidDataException("Its metadata is not valid Thrift."),
        };

    private static ThriftList ReadList(ref ByteReader reader, int depth)
    {
        byte header = reader.Byte();
        var list = new ThriftList((ThriftType)(header & 0xF), []);
        for (ulong left = header >> 4 == 15 ? reader.Varint() : (ulong)(header >> 4); left > 0; left--)
            list.Items.Add(ReadValue(ref reader, list.ItemType, depth));
        return list;
    }

    private static ThriftList ReadMap(ref ByteReader reader, int depth)
    {
        ulong left = reader.Varint();
        byte types = left == 0 ? (byte)0 : reader.Byte();
        var map = new ThriftList((ThriftType)types, []);
        for (; left > 0; left--)
        {
            map.Items.Add(ReadValue(ref reader, (ThriftType)(types >> 4), depth));
            map.Items.Add(ReadValue(ref reader, (ThriftType)(types & 0xF), depth));
        }

        return map;
    }
}
