using System.Runtime.CompilerServices;
using Microagg.Parquet.Thrift;
using Microagg.Runtime;

namespace Microagg.Parquet.Pages;

/// <summary>
/// Reads one run of DELTA_BINARY_PACKED: a header with the first value, and then blocks. Each block has its least
/// delta, a bit width for each of its miniblocks, and in those what each delta exceeds the least by.
/// </summary>
internal static class DeltaRun
{
    private const int MostValues = 1 << 27;
    private const int LargestBlock = 1 << 20;

    /// <summary>The run's values, of which there may be at most <paramref name="most"/>.</summary>
    public static long[] Read(ref ByteReader reader, int most)
    {
        ulong block = reader.Varint();
        ulong miniblocks = reader.Varint();
        ulong count = reader.Varint();
        long first = reader.ZigZag();
        bool areSizesInRange = block <= LargestBlock && miniblocks > 0 && miniblocks <= block;
        if (!areSizesInRange || block % (8 * miniblocks) != 0 || count > (ulong)Math.Min(most, MostValues))
            throw new InvalidDataException("A page's delta header is not valid.");
        if (count == 0)
            return [];

        long[] values = GC.AllocateUninitializedArray<long>((int)count);
        values[0] = first;
        for (int next = 1; next < values.Length; next += (int)block)
        {
            Span<long> ofBlock = values.AsSpan(next, Math.Min((int)block, values.Length - next));
            long leastDelta = reader.ZigZag();
            ReadExcesses(ref reader, (int)miniblocks, (int)(block / miniblocks), ofBlock);
            Accumulate(values[next - 1], leastDelta, ofBlock);
        }

        return values;
    }

    /// <summary>The last block lists widths, which may be anything, for miniblocks that it does not have.</summary>
    private static void ReadExcesses(ref ByteReader reader, int miniblocks, int miniblockLength, Span<long> excesses)
    {
        ReadOnlySpan<byte> widths = reader.Take(miniblocks).Span;
        for (int miniblock = 0; !excesses.IsEmpty; miniblock++)
        {
            int width = widths[miniblock];
            if (width > 64)
                throw new InvalidDataException("A page's deltas are wider than 64 bits.");

            // Some writers leave out the padding of the last miniblock.
            int count = Math.Min(miniblockLength, excesses.Length);
            int needed = (count * width + 7) / 8;
            int padded = Math.Min(miniblockLength * width / 8, reader.Rest.Length);
            ReadOnlySpan<byte> packed = reader.Rest.Span;
            reader.Take(Math.Max(needed, padded));
            PackedBits.Unpack(packed, firstBit: 0, width, excesses[..count]);
            excesses = excesses[count..];
        }
    }

    /// <summary>Turns excesses into values. The sums wrap around, as the writer's differences did.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void Accumulate(long previous, long leastDelta, Span<long> block)
    {
        foreach (ref long value in block)
        {
            previous += leastDelta + value;
            value = previous;
        }
    }
}
