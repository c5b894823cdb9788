using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Runtime;
using Microagg.Sorting;

namespace Microagg.Tables.Data;

/// <summary>Numbers a column's distinct values in order of appearance.</summary>
internal abstract class ValueBook
{
    public abstract int Count { get; }

    public abstract string? Spell(int code, CellSpelling spelling);
}

internal sealed class ValueBook<T> : ValueBook
    where T : unmanaged, INumber<T>
{
    // Whole numbers count as dense if the range that they are in is at most this many times their count.
    private const int Sparseness = 4;
    private const int ShortestRange = 64;
    private const int LongestRange = 1 << 30;

    private readonly Codebook<T> _codes = new();

    // Dense numbers, such as the codes of texts, need no hash. An entry is a code plus one, or 0 if not known here.
    private int[] _ofDense = new int[ShortestRange];

    public override int Count => _codes.Count;

    private static bool MayBeDense => !Number.IsFloat<T>() && !Number.IsWide<T>();

    public override string? Spell(int code, CellSpelling spelling) => spelling.Spell(_codes.Values[code]);

    /// <summary>The code of one of some values, which are asked for in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CodeAt(ReadOnlySpan<T> values, int index)
    {
        ulong place = MayBeDense ? ulong.CreateTruncating(values[index]) : ulong.MaxValue;
        if (place < (ulong)_ofDense.Length && _ofDense[place] > 0)
            return _ofDense[place] - 1;

        _codes.Expect(values, index);
        int code = _codes.CodeOf(Number.Canonical(values[index]));
        if (place < LongestRange && place < ShortestRange + Sparseness * (ulong)Count)
            Remember((int)place, code);
        return code;
    }

    private void Remember(int place, int code)
    {
        if (place >= _ofDense.Length)
        {
            int[] grown = LongArrays.Zeroed<int>((int)BitOperations.RoundUpToPowerOf2((uint)place + 1));
            _ofDense.CopyTo(grown, 0);
            _ofDense = grown;
        }

        _ofDense[place] = code + 1;
    }
}
