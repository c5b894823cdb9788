using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microagg.Parquet.Format;
using Microagg.Parquet.Thrift;
using Microagg.Tables;

namespace Microagg.Parquet.Storage;

/// <summary>Converts between the plain encoding of a physical type and the numbers that the engine works on.</summary>
internal abstract class Storage<T>(PhysicalType type, int width)
    where T : unmanaged, INumber<T>
{
    public PhysicalType Type { get; } = type;

    /// <summary>The bytes of one value; 0 if each has its own length before it.</summary>
    public int Width { get; } = width;

    public abstract void Read(ref ByteReader plain, Span<T> values);

    public abstract void Write(Stream plain, ReadOnlySpan<T> values);

    protected ReadOnlySpan<byte> Next(ref ByteReader plain) =>
        (Width == 0 ? plain.TakePrefixed() : plain.Take(Width)).Span;
}

/// <summary>Values whose plain encoding is their layout in memory.</summary>
internal sealed class PrimitiveStorage<T>(PhysicalType type) : Storage<T>(type, Unsafe.SizeOf<T>())
    where T : unmanaged, INumber<T>
{
    public override void Read(ref ByteReader plain, Span<T> values) =>
        plain.Take((long)values.Length * Width).Span.CopyTo(MemoryMarshal.AsBytes(values));

    public override void Write(Stream plain, ReadOnlySpan<T> values) => plain.Write(MemoryMarshal.AsBytes(values));
}

/// <summary>Decimals as big-endian two's complement.</summary>
internal sealed class DecimalStorage(PhysicalType type, int width) : Storage<Int128>(type, width)
{
    public override void Read(ref ByteReader plain, Span<Int128> values)
    {
        foreach (ref Int128 value in values)
            value = Parse<Int128>(Next(ref plain));

        static T Parse<T>(ReadOnlySpan<byte> bytes)
            where T : IBinaryInteger<T> =>
            T.TryReadBigEndian(bytes, isUnsigned: false, out T value)
                ? value
                : throw new InvalidDataException("A decimal has more digits than its type.");
    }

    public override void Write(Stream plain, ReadOnlySpan<Int128> values)
    {
        Span<byte> bytes = new byte[Math.Max(Width, 16)],
            prefix = stackalloc byte[sizeof(int)];
        foreach (Int128 value in values)
        {
            bytes.Fill(value < 0 ? byte.MaxValue : byte.MinValue);
            BinaryPrimitives.WriteInt128BigEndian(bytes[^16..], value);
            int length = Width > 0 ? Width : (128 - (int)Int128.LeadingZeroCount(value < 0 ? ~value : value)) / 8 + 1;
            BinaryPrimitives.WriteInt32LittleEndian(prefix, length);
            plain.Write(Width > 0 ? default : prefix);
            plain.Write(bytes[^length..]);
        }
    }
}

/// <summary>INT96 timestamps, nanoseconds of the day and then the Julian day, as nanoseconds since 1970.</summary>
internal sealed class Int96Storage() : Storage<Int128>(PhysicalType.Int96, 12)
{
    private const long NanosPerDay = 86_400_000_000_000;
    private const long JulianEpoch = 2_440_588;

    public override void Read(ref ByteReader plain, Span<Int128> values)
    {
        foreach (ref Int128 value in values)
        {
            ReadOnlySpan<byte> bytes = Next(ref plain);
            value =
                (Int128)(BinaryPrimitives.ReadInt32LittleEndian(bytes[8..]) - JulianEpoch) * NanosPerDay
                + BinaryPrimitives.ReadInt64LittleEndian(bytes);
        }
    }

    public override void Write(Stream plain, ReadOnlySpan<Int128> values)
    {
        Span<byte> bytes = stackalloc byte[12];
        foreach (Int128 value in values)
        {
            Int128 nanos = (value % NanosPerDay + NanosPerDay) % NanosPerDay;
            BinaryPrimitives.WriteInt64LittleEndian(bytes, (long)nanos);
            BinaryPrimitives.WriteInt32LittleEndian(bytes[8..], (int)((value - nanos) / NanosPerDay + JulianEpoch));
            plain.Write(bytes);
        }
    }
}

/// <summary>Any other values, read as one code for each distinct one. Such a column is never written.</summary>
internal sealed class CodeStorage(SchemaNode column, TextCodes codes) : Storage<int>(column.Type, column.Width)
{
    public override void Read(ref ByteReader plain, Span<int> values)
    {
        foreach (ref int value in values)
            value = codes.CodeOf(Next(ref plain));
    }

    public override void Write(Stream plain, ReadOnlySpan<int> values) =>
        throw new NotSupportedException("Codes stand for no value.");
}
