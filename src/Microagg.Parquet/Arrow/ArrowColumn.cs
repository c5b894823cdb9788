using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Apache.Arrow;
using Apache.Arrow.Types;
using CommunityToolkit.HighPerformance;
using Microagg.Tables;

namespace Microagg.Parquet.Arrow;

/// <summary>Moves the arrays of one numeric field to and from chunks, straight from their buffers.</summary>
internal abstract class ArrowColumn
{
    private const long MillisecondsPerDay = 86_400_000;

    /// <summary>Null if the field does not hold numbers that can be microaggregated.</summary>
    public static ArrowColumn? TryCreate(Field field)
    {
        return field.DataType switch
        {
            Int8Type => Plain<sbyte>(),
            UInt8Type => Plain<byte>(),
            Int16Type => Plain<short>(),
            UInt16Type => Plain<ushort>(),
            Int32Type => Plain<int>(),
            UInt32Type => Plain<uint>(),
            Int64Type or DurationType => Plain<long>(),
            UInt64Type => Plain<ulong>(),
            FloatType => Plain<float>(),
            DoubleType => Plain<double>(),
            Date32Type => Plain<int>(ColumnType.Date),
            Date64Type => new ArrowColumn<long, long>(field, ColumnType.Date, WholeDays, days =>
                days * MillisecondsPerDay
            ),
            Time32Type time => Plain<int>(Temporal(ColumnKind.Time, time.Unit)),
            Time64Type time => Plain<long>(Temporal(ColumnKind.Time, time.Unit)),
            TimestampType stamp => Plain<long>(
                Temporal(stamp.IsTimeZoneAware ? ColumnKind.TimestampUtc : ColumnKind.Timestamp, stamp.Unit)
            ),
            Decimal32Type { Scale: >= 0 and <= ColumnType.MostDigits } number => Plain<int>(
                new(ColumnKind.Decimal, number.Precision, number.Scale)
            ),
            Decimal64Type { Scale: >= 0 and <= ColumnType.MostDigits } number => Plain<long>(
                new(ColumnKind.Decimal, number.Precision, number.Scale)
            ),
            Decimal128Type { Scale: >= 0 and <= ColumnType.MostDigits } number => Plain<Int128>(
                new(ColumnKind.Decimal, number.Precision, number.Scale)
            ),
            Decimal256Type { Scale: >= 0 and <= ColumnType.MostDigits, Precision: <= ColumnType.MostDigits } number =>
                new ArrowColumn<Int256, Int128>(
                    field,
                    new(ColumnKind.Decimal, number.Precision, number.Scale),
                    Narrow,
                    value => new Int256(value, value >> 127)
                ),
            _ => null,
        };

        ArrowColumn Plain<T>(ColumnType? type = null)
            where T : unmanaged, INumber<T> => new ArrowColumn<T, T>(field, type ?? ColumnType.Of<T>(), null, null);

        long WholeDays(long milliseconds) =>
            milliseconds % MillisecondsPerDay == 0
                ? milliseconds / MillisecondsPerDay
                : throw MicroaggregationException.In(
                    field.Name,
                    "Its dates have a time of day. Cast them to timestamps first."
                );

        Int128 Narrow(Int256 value) =>
            value.High == value.Low >> 127
                ? value.Low
                : throw MicroaggregationException.In(field.Name, "A decimal has more digits than its type.");
    }

    public abstract NumericColumn Describe(int index);

    public abstract IEnumerable<Chunk> Read(IArrowArray array);

    /// <summary>
    /// A new array with buffers of its own, so that no raw value lies under a null or beyond a slice.
    /// </summary>
    public abstract IArrowArray Rewrite(IArrowArray array, ColumnRewriter rewriter);

    private static ColumnType Temporal(ColumnKind kind, TimeUnit unit) =>
        new(
            kind,
            scale: unit switch
            {
                TimeUnit.Second => 0,
                TimeUnit.Millisecond => 3,
                TimeUnit.Microsecond => 6,
                _ => 9,
            }
        );

    private readonly record struct Int256(Int128 Low, Int128 High);
}

/// <summary>
/// A field whose cells are stored as <typeparamref name="TCell"/>. Without conversions, that is the number itself.
/// </summary>
internal sealed class ArrowColumn<TCell, T>(
    Field field,
    ColumnType type,
    Func<TCell, T>? toNumber,
    Func<T, TCell>? toCell
) : ArrowColumn
    where TCell : unmanaged
    where T : unmanaged, INumber<T>
{
    private const int SliceRows = 1 << 16;

    private readonly Scratch<T> _values = new();
    private readonly Scratch<bool> _nulls = new();

    public override NumericColumn Describe(int index) => new NumericColumn<T>(index, field.Name, type);

    public override IEnumerable<Chunk> Read(IArrowArray array)
    {
        for (int start = 0; start < array.Length; start += SliceRows)
            yield return Slice(array.Data, array.Data.Offset + start, Math.Min(SliceRows, array.Length - start));
    }

    public override IArrowArray Rewrite(IArrowArray array, ColumnRewriter rewriter) =>
        rewriter.WritesDoubles
            ? Build<double, double>(array, rewriter, DoubleType.Default, null)
            : Build(array, rewriter, field.DataType, toCell);

    private Chunk<T> Slice(ArrayData data, int first, int rows)
    {
        int size = Unsafe.SizeOf<TCell>();
        ReadOnlyMemory<byte> bytes = data.Buffers[1].Memory.Slice(first * size, rows * size);
        ReadOnlySpan<byte> validity = data.NullCount == 0 ? default : data.Buffers[0].Span;
        if (validity.IsEmpty && toNumber is null)
            return new Chunk<T>(bytes.Cast<byte, T>());

        ReadOnlySpan<TCell> cells = MemoryMarshal.Cast<byte, TCell>(bytes.Span);
        Memory<T> values = _values.Take(rows);
        Memory<bool> nulls = _nulls.Take(rows);
        Span<T> present = values.Span;
        Span<bool> isNull = nulls.Span;
        int count = 0;
        for (int row = 0; row < rows; row++)
        {
            if (!(isNull[row] = !validity.IsEmpty && !BitUtility.GetBit(validity, first + row)))
                present[count++] = toNumber is null ? Unsafe.BitCast<TCell, T>(cells[row]) : toNumber(cells[row]);
        }

        return new Chunk<T>(values[..count], nulls);
    }

    private IArrowArray Build<TOut, TOutCell>(
        IArrowArray array,
        ColumnRewriter rewriter,
        IArrowType arrowType,
        Func<TOut, TOutCell>? convert
    )
        where TOut : unmanaged, INumber<TOut>
        where TOutCell : unmanaged
    {
        byte[] buffer = new byte[checked(array.Length * Unsafe.SizeOf<TOutCell>())],
            validity = new byte[BitUtility.ByteCount(array.Length)];
        Span<TOutCell> cells = MemoryMarshal.Cast<byte, TOutCell>(buffer.AsSpan());
        int row = 0,
            nulls = 0;
        foreach (Chunk<TOut> chunk in Read(array).Select(rewriter.Rewrite).Cast<Chunk<TOut>>())
        {
            ReadOnlySpan<TOut> values = chunk.Values;
            ReadOnlySpan<bool> isNull = chunk.Nulls.Span;
            for (int i = 0, next = 0; i < chunk.Rows; i++, row++)
            {
                if (!isNull.IsEmpty && isNull[i])
                    continue;
                cells[row] = convert is null ? Unsafe.BitCast<TOut, TOutCell>(values[next++]) : convert(values[next++]);
                BitUtility.SetBit(validity, row);
            }

            nulls += chunk.Rows - chunk.Present;
        }

        return ArrowArrayFactory.BuildArray(
            new ArrayData(
                arrowType,
                array.Length,
                nulls,
                0,
                [nulls > 0 ? new ArrowBuffer(validity) : ArrowBuffer.Empty, new ArrowBuffer(buffer)]
            )
        );
    }
}
