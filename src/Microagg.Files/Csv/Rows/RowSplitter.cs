using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Microagg.Runtime;

namespace Microagg.Files.Csv.Rows;

/// <summary>
/// Finds a block's cells and rows, 64 bytes at a time. Every quote opens or closes a stretch in which nothing parts.
/// </summary>
internal ref struct RowSplitter(RowBlock block, byte separator)
{
    /// <summary>The bytes that are looked at together, and so the room that a buffer must have to spare.</summary>
    public const int Stride = 64;

    private const byte Return = (byte)'\r';
    private const byte Feed = (byte)'\n';

    private readonly ReadOnlySpan<byte> _text = block.Buffer.AsSpan(0, block.Length);
    private readonly List<int> _cellEnds = block.CellEnds;
    private long _line = block.Starts[0].Line;
    private int _lastQuotedCell = -1;

    [MethodImpl(Compile.Kernel)]
    public void Split()
    {
        // A return at the very end may be half of a line end.
        int length = !block.IsLast && _text is [.., Return] ? _text.Length - 1 : _text.Length;
        ulong quotedBefore = 0;
        for (int start = 0; start < length; start += Stride)
        {
            var low = Vector256.Create<byte>(block.Buffer, start);
            var high = Vector256.Create<byte>(block.Buffer, start + Stride / 2);
            ulong present = ulong.MaxValue >> Math.Max(start + Stride - length, 0);
            ulong separators = Find(separator, low, high) & present;
            ulong breaks = (Find(Feed, low, high) | Find(Return, low, high)) & present;
            ulong quoted = RunningParity(Find((byte)'"', low, high)) ^ quotedBefore;
            quotedBefore = (ulong)((long)quoted >> (Stride - 1));
            Part(start, separators | breaks, plain: separators & ~quoted, quoted);
        }

        if (block.IsLast && !block.Rest.IsEmpty)
            EndRow(length, next: length);
        block.Keep(block.Count);
    }

    /// <summary>A bit for each of 64 bytes that has this value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Find(byte value, Vector256<byte> low, Vector256<byte> high)
    {
        ulong inLow = Vector256.Equals(low, Vector256.Create(value)).ExtractMostSignificantBits();
        ulong inHigh = Vector256.Equals(high, Vector256.Create(value)).ExtractMostSignificantBits();
        return inLow | (inHigh << 32);
    }

    /// <summary>Sets each bit up to which an odd number are set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong RunningParity(ulong bits)
    {
        bits ^= bits << 1;
        bits ^= bits << 2;
        bits ^= bits << 4;
        bits ^= bits << 8;
        bits ^= bits << 16;
        return bits ^ (bits << 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Part(int start, ulong delimiters, ulong plain, ulong quoted)
    {
        for (; delimiters != 0; delimiters &= delimiters - 1)
        {
            int bit = BitOperations.TrailingZeroCount(delimiters);
            if ((plain & (1UL << bit)) != 0)
                _cellEnds.Add(start + bit);
            else if ((quoted & (1UL << bit)) != 0)
                PassQuoted(start + bit);
            else if (EndsLine(start + bit))
                EndLine(start + bit);
        }
    }

    /// <summary>Of a return and a feed, the feed ends the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool EndsLine(int at) => _text[at..] is [Feed, ..] or [Return] or [Return, not Feed, ..];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndLine(int at)
    {
        bool isPair = _text[..(at + 1)] is [.., Return, Feed];
        EndRow(isPair ? at - 1 : at, next: at + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndRow(int end, int next)
    {
        _cellEnds.Add(end);
        _line++;
        block.Starts.Add(new RowStart(next, _cellEnds.Count, _line));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PassQuoted(int at)
    {
        if (EndsLine(at))
            _line++;
        if (_lastQuotedCell == _cellEnds.Count)
            return;

        _lastQuotedCell = _cellEnds.Count;
        block.QuotedCells.Add((block.Count, _lastQuotedCell - block.Starts[^1].Cell));
    }
}
