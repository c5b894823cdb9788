using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Runtime;

namespace Microagg.Tables.Audits;

/// <summary>What one pass saw of a raw column, however it was chunked.</summary>
internal sealed class ColumnProfile<T>
    where T : unmanaged, INumber<T>
{
    private const ulong Mixer = 0x9E3779B97F4A7C15;

    private ulong _valuesHash,
        _nullsHash;
    private long _finite,
        _rises,
        _falls;
    private T _previous;

    public long Rows { get; private set; }

    public long Nulls { get; private set; }

    public long NaNs { get; private set; }

    /// <summary>The greatest finite magnitude.</summary>
    public double Magnitude { get; private set; }

    /// <summary>Whether the values run one way only, for longer than chance would explain.</summary>
    public bool IsSorted => (_rises == 0 || _falls == 0) && _rises + _falls > 0 && _finite >= 10;

    public bool Matches(ColumnProfile<T> other) =>
        (Rows, _valuesHash, _nullsHash) == (other.Rows, other._valuesHash, other._nullsHash);

    [MethodImpl(Compile.Kernel)]
    public void Add(Chunk<T> chunk)
    {
        (ulong hash, long finite, T previous, double magnitude) = (_valuesHash, _finite, _previous, Magnitude);
        int rises = 0,
            falls = 0;
        foreach (T value in chunk.Values)
        {
            hash = hash * Mixer + Number.Bits(value) + (Number.Bits(value) >> 32);
            if (!T.IsFinite(value))
            {
                NaNs += T.IsNaN(value) ? 1 : 0;
                continue;
            }

            if (finite++ == 0)
                previous = value;
            rises += value > previous ? 1 : 0;
            falls += value < previous ? 1 : 0;
            magnitude = double.MaxNative(magnitude, Math.Abs(double.CreateTruncating(previous = value)));
        }

        (_valuesHash, _finite, _previous, Magnitude) = (hash, finite, previous, magnitude);
        (_rises, _falls) = (_rises + rises, _falls + falls);

        ReadOnlySpan<bool> nulls = chunk.Present < chunk.Rows ? chunk.Nulls.Span : default;
        for (int row = 0; row < nulls.Length; row++)
        {
            if (nulls[row])
                _nullsHash = _nullsHash * Mixer + (ulong)(Rows + row + 1);
        }

        Nulls += chunk.Rows - chunk.Present;
        Rows += chunk.Rows;
    }
}
