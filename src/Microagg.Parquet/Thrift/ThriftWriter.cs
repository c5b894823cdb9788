namespace Microagg.Parquet.Thrift;

/// <summary>Writes Thrift's compact protocol.</summary>
internal static class ThriftWriter
{
    public static void WriteThrift(this Stream stream, ThriftStruct written)
    {
        short last = 0;
        foreach ((short id, ThriftType type, object value) in written.Fields)
        {
            bool isNear = id > last && id - last <= 15;
            stream.WriteByte((byte)((isNear ? (id - last) << 4 : 0) | (int)type));
            if (!isNear)
                WriteValue(stream, ThriftType.I16, (long)id);
            if (value is not bool)
                WriteValue(stream, type, value);
            last = id;
        }

        stream.WriteByte(0);
    }

    public static void WriteVarint(this Stream stream, ulong value)
    {
        for (; value >= 0x80; value >>= 7)
            stream.WriteByte((byte)(value | 0x80));
        stream.WriteByte((byte)value);
    }

    private static void WriteValue(Stream stream, ThriftType type, object value)
    {
        switch (value)
        {
            case bool flag:
                stream.WriteByte((byte)(flag ? ThriftType.True : ThriftType.False));
                break;
            case long number when type is ThriftType.Byte:
                stream.WriteByte((byte)number);
                break;
            case long number:
                stream.WriteVarint((ulong)((number << 1) ^ (number >> 63)));
                break;
            case byte[] bytes:
                if (type is ThriftType.Binary)
                    stream.WriteVarint((ulong)bytes.Length);
                stream.Write(bytes);
                break;
            case ThriftList map when type is ThriftType.Map:
                stream.WriteVarint((ulong)map.Items.Count / 2);
                if (map.Items.Count > 0)
                    stream.WriteByte((byte)map.ItemType);
                for (int i = 0; i < map.Items.Count; i++)
                    WriteValue(stream, (ThriftType)((int)map.ItemType >> (i % 2 == 0 ? 4 : 0) & 0xF), map.Items[i]);
                break;
            case ThriftList list:
                stream.WriteByte((byte)(Math.Min(list.Items.Count, 15) << 4 | (int)list.ItemType));
                if (list.Items.Count >= 15)
                    stream.WriteVarint((ulong)list.Items.Count);
                list.Items.ForEach(item => WriteValue(stream, list.ItemType, item));
                break;
            default:
                stream.WriteThrift((ThriftStruct)value);
                break;
        }
    }
}
