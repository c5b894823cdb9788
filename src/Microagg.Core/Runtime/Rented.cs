using System.Buffers;

namespace Microagg.Runtime;

/// <summary>
/// A pooled buffer with undefined contents. Touching fresh pages costs about as much as sorting them.
/// </summary>
internal readonly struct Rented<T>(int length) : IDisposable
{
    /// <summary>The whole array, which may be longer than asked for.</summary>
    public T[] Array { get; } = LongArrays.Rent<T>(length);

    public Span<T> Span => Array.AsSpan(0, length);

    public Memory<T> Memory => Array.AsMemory(0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(Array);
}
