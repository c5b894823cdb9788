using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Parquet.Format;
using Microagg.Parquet.Storage;
using Microagg.Parquet.Thrift;
using Microagg.Runtime;

namespace Microagg.Parquet.Pages;

/// <summary>The statistics of a written chunk.</summary>
internal sealed class ChunkStatistics<T>
    where T : unmanaged, INumber<T>
{
    private long _numbers,
        _nans;
    private T _min,
        _max;

    [MethodImpl(Compile.Kernel)]
    public void Add(ReadOnlySpan<T> values)
    {
        (long numbers, T min, T max) = (_numbers, _min, _max);
        foreach (T value in values)
        {
            if (T.IsNaN(value))
                _nans++;
            else if (numbers++ == 0)
                min = max = value;
            else if (value < min)
                min = value;
            else if (value > max)
                max = value;
        }

        (_numbers, _min, _max) = (numbers, min, max);
    }

    public ThriftStruct ToThrift(long rows, Storage<T> storage, bool isTotalOrder)
    {
        ThriftStruct statistics = new ThriftStruct()
            .SetI64(Id.Statistics.NullCount, rows - _numbers - _nans)
            .SetI64(Id.Statistics.NaNCount, Number.IsFloat<T>() ? _nans : null);

        // INT96 has no order. And some readers skip a chunk by its bounds although NaN, which they rank highest, is in
        // it.
        if (_numbers == 0 || storage.Type is PhysicalType.Int96 || (_nans > 0 && !isTotalOrder))
            return statistics;

        // The default order asks for a minimum of zero to be written as -0.0.
        byte[] min = Bytes(_min == T.Zero && !isTotalOrder ? -T.Zero : _min),
            max = Bytes(_max);
        bool isSigned = storage is PrimitiveStorage<T> && T.IsNegative(T.Zero - T.One) && !isTotalOrder;
        return statistics
            .Set(Id.Statistics.MinValue, min)
            .Set(Id.Statistics.MaxValue, max)
            .Set(Id.Statistics.Min, isSigned ? min : null)
            .Set(Id.Statistics.Max, isSigned ? max : null);

        byte[] Bytes(T value)
        {
            using var plain = new MemoryStream();
            storage.Write(plain, [value]);
            return plain.ToArray()[(storage.Width == 0 ? sizeof(int) : 0)..];
        }
    }
}
