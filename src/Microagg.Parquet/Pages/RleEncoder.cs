using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Parquet.Thrift;
using Microagg.Runtime;

namespace Microagg.Parquet.Pages;

/// <summary>Writes Parquet's hybrid of runs and bit-packed groups of eight.</summary>
internal static class RleEncoder
{
    private const int ShortestRun = 16;
    private const int MostPacked = 504;

    public static int BitWidth(int greatest) => 32 - BitOperations.LeadingZeroCount((uint)greatest);

    [MethodImpl(Compile.Kernel)]
    public static void Write<T>(Stream stream, ReadOnlySpan<T> values, int width)
        where T : unmanaged, IBinaryInteger<T>
    {
        Span<byte> packed = stackalloc byte[MostPacked * sizeof(int)];
        while (!values.IsEmpty)
        {
            int count = RunLength(values);
            if (count >= ShortestRun)
            {
                stream.WriteVarint((ulong)count << 1);
                for (int shift = 0; shift < width; shift += 8)
                    stream.WriteByte((byte)(uint.CreateTruncating(values[0]) >> shift));
            }
            else
            {
                count = 8;
                while (count < Math.Min(values.Length, MostPacked) && RunLength(values[count..]) < ShortestRun)
                    count += 8;
                stream.WriteVarint((ulong)(count / 8) << 1 | 1);
                Pack(values, count, width, packed);
                stream.Write(packed[..(count / 8 * width)]);
            }

            values = values[Math.Min(count, values.Length)..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RunLength<T>(ReadOnlySpan<T> values)
        where T : unmanaged, IBinaryInteger<T> =>
        values.IndexOfAnyExcept(values[0]) is >= 0 and var end ? end : values.Length;

    [MethodImpl(Compile.Kernel)]
    private static void Pack<T>(ReadOnlySpan<T> values, int count, int width, Span<byte> packed)
        where T : unmanaged, IBinaryInteger<T>
    {
        ulong bits = 0;
        for (int i = 0, held = 0, next = 0; i < count; i++)
        {
            bits |= i < values.Length ? ulong.CreateTruncating(values[i]) << held : 0;
            for (held += width; held >= 8; held -= 8, bits >>= 8)
                packed[next++] = (byte)bits;
        }
    }
}
