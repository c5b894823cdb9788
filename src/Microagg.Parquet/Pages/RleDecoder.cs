using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Parquet.Thrift;
using Microagg.Runtime;

namespace Microagg.Parquet.Pages;

/// <summary>Reads Parquet's hybrid of runs and bit-packed groups, a slice at a time.</summary>
internal sealed class RleDecoder(ReadOnlyMemory<byte> data, int bitWidth)
{
    private readonly int _width =
        bitWidth <= 32 ? bitWidth : throw new InvalidDataException("A page has too wide an index.");
    private ByteReader _reader = new(data);
    private ReadOnlyMemory<byte> _packed;
    private long _left,
        _bit;
    private uint _repeated;

    [MethodImpl(Compile.Kernel)]
    public void Read<T>(Span<T> destination)
        where T : unmanaged, IBinaryInteger<T>
    {
        while (!destination.IsEmpty)
        {
            if (_left == 0)
                StartRun();

            Span<T> run = destination[..(int)Math.Min(_left, destination.Length)];
            if (_packed.IsEmpty)
                run.Fill(T.CreateTruncating(_repeated));
            else
                Unpack(run);
            _left -= run.Length;
            destination = destination[run.Length..];
        }
    }

    private void StartRun()
    {
        ulong header = _reader.Varint();
        (_left, _bit, _repeated, _packed) = ((long)Math.Min(header >> 1, int.MaxValue), 0, 0, default);
        if ((header & 1) == 0)
        {
            for (int shift = 0; shift < _width; shift += 8)
                _repeated |= (uint)_reader.Byte() << shift;
            return;
        }

        // Some writers leave out the padding of the last group.
        _packed = _reader.Take(Math.Min(_left * _width, _reader.Rest.Length));
        _left = _width == 0 ? 8 * _left : 8L * _packed.Length / _width;
    }

    [MethodImpl(Compile.Kernel)]
    private void Unpack<T>(Span<T> destination)
        where T : unmanaged, IBinaryInteger<T>
    {
        ReadOnlySpan<byte> packed = _packed.Span;
        int width = _width,
            next = (int)(_bit >> 3),
            held = -(int)(_bit & 7);
        ulong bits = (ulong)packed[next++] >> -held,
            mask = (1UL << width) - 1;
        held += 8;
        foreach (ref T value in destination)
        {
            for (; held < width; held += 8)
                bits |= (ulong)packed[next++] << held;
            value = T.CreateTruncating(bits & mask);
            (bits, held) = (bits >> width, held - width);
        }

        _bit += (long)destination.Length * width;
    }
}
