using System.Numerics;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace Microagg.ML.Cells;

/// <summary>An item type that can be microaggregated.</summary>
internal abstract class CellType(DataKind kind)
{
    private static readonly Dictionary<DataViewType, CellType> Supported = new()
    {
        [NumberDataViewType.Single] = new NumberCells<float>(DataKind.Single),
        [NumberDataViewType.Double] = new NumberCells<double>(DataKind.Double),
        [NumberDataViewType.SByte] = new NumberCells<sbyte>(DataKind.SByte),
        [NumberDataViewType.Byte] = new NumberCells<byte>(DataKind.Byte),
        [NumberDataViewType.Int16] = new NumberCells<short>(DataKind.Int16),
        [NumberDataViewType.UInt16] = new NumberCells<ushort>(DataKind.UInt16),
        [NumberDataViewType.Int32] = new NumberCells<int>(DataKind.Int32),
        [NumberDataViewType.UInt32] = new NumberCells<uint>(DataKind.UInt32),
        [NumberDataViewType.Int64] = new NumberCells<long>(DataKind.Int64),
        [NumberDataViewType.UInt64] = new NumberCells<ulong>(DataKind.UInt64),
        [DateTimeDataViewType.Instance] = new TimeCells<DateTime>(DataKind.DateTime, new DateTimeClock()),
        [DateTimeOffsetDataViewType.Instance] = new TimeCells<DateTimeOffset>(
            DataKind.DateTimeOffset,
            new OffsetClock()
        ),
        [TimeSpanDataViewType.Instance] = new TimeCells<TimeSpan>(DataKind.TimeSpan, new DurationClock()),
    };

    public DataKind Kind { get; } = kind;

    /// <summary>Whether the cells are dates or durations, which are held as ticks.</summary>
    public bool IsTime => Kind is DataKind.DateTime or DataKind.DateTimeOffset or DataKind.TimeSpan;

    /// <summary>That of a scalar, or of a vector's items; null if there is none.</summary>
    public static CellType? Of(DataViewType type) => Supported.GetValueOrDefault(ItemOf(type));

    public static DataViewType ItemOf(DataViewType type) => (type as VectorDataViewType)?.ItemType ?? type;

    /// <summary>A type of the same shape with other items.</summary>
    public static DataViewType Reshape(DataViewType type, PrimitiveDataViewType item) =>
        type is VectorDataViewType vector ? new VectorDataViewType(item, vector.Dimensions) : item;

    /// <summary>Whether a missing code is a value of this type.</summary>
    public abstract bool Holds(string code);

    public abstract TResult Accept<TResult>(ICellVisitor<TResult> visitor);
}

/// <summary>Reads and writes the cells as numbers of type <typeparamref name="T"/>.</summary>
internal abstract class CellType<T>(DataKind kind) : CellType(kind)
    where T : unmanaged, INumber<T>
{
    public virtual (T Least, T Greatest) Range =>
        (T.CreateSaturating(double.NegativeInfinity), T.CreateSaturating(double.PositiveInfinity));

    public abstract ValueGetter<T> ReadScalars(DataViewRow row, DataViewSchema.Column column);

    public abstract ValueGetter<VBuffer<T>> ReadVectors(DataViewRow row, DataViewSchema.Column column);

    public abstract Delegate AsCells(ValueGetter<T> getNumber);

    public abstract Delegate AsCells(ValueGetter<VBuffer<T>> getNumbers);

    /// <summary>The number that a missing code stands for, or null.</summary>
    public abstract T? Parse(string code);

    public abstract Ruler<T> RulerFor(ReadOnlySpan<T> values);

    /// <summary>A type whose readers note what the numbers leave out, for all cells but these codes.</summary>
    public virtual CellType<T> Watching(T[] codes) => this;

    /// <summary>A type that writes cells like those that were read while <see cref="Watching"/>.</summary>
    public virtual CellType<T> AsWatched(string column) => this;

    public sealed override bool Holds(string code) => Parse(code) is not null;

    public sealed override TResult Accept<TResult>(ICellVisitor<TResult> visitor) => visitor.Visit(this);
}

/// <summary>Work on a type of cell that needs the type of its numbers.</summary>
internal interface ICellVisitor<out TResult>
{
    TResult Visit<T>(CellType<T> cells)
        where T : unmanaged, INumber<T>;
}
