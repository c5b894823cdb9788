using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microagg.Parquet.Format;
using Microagg.Parquet.Thrift;

namespace Microagg.Parquet.Storage;

/// <summary>Values whose plain encoding is their layout in memory.</summary>
internal sealed class PrimitiveStorage<T>(PhysicalType type) : Storage<T>(type, Unsafe.SizeOf<T>())
    where T : unmanaged, INumber<T>
{
    public override void Read(ref ByteReader plain, Span<T> values) =>
        plain.Take((long)values.Length * Width).Span.CopyTo(MemoryMarshal.AsBytes(values));

    public override void Write(Stream plain, ReadOnlySpan<T> values) => plain.Write(MemoryMarshal.AsBytes(values));
}
