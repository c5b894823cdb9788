using System.Numerics;

namespace Microagg.Tables;

/// <summary>Consecutive rows of one column. Its memory is good only until the column's next chunk is made.</summary>
internal abstract class Chunk(int present, ReadOnlyMemory<bool> nulls)
{
    /// <summary>For each row, whether it is null. May be empty if none is.</summary>
    public ReadOnlyMemory<bool> Nulls { get; } = nulls;

    /// <summary>The number of rows that are not null.</summary>
    public int Present { get; } = present;

    public int Rows => Nulls.IsEmpty ? Present : Nulls.Length;

    public bool IsNull(int row) => !Nulls.IsEmpty && Nulls.Span[row];
}

/// <summary>A chunk of numbers. Null rows have no entry among the values.</summary>
internal sealed class Chunk<T>(ReadOnlyMemory<T> values, ReadOnlyMemory<bool> nulls = default) : Chunk(values.Length, nulls)
    where T : unmanaged, INumber<T>
{
    public ReadOnlySpan<T> Values => values.Span;
}
