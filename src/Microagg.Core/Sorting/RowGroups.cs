using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Sorting;

/// <summary>The rows of each group, in their own order. Rows with a negative group are left out.</summary>
internal sealed class RowGroups
{
    private const int CachedGroups = 1 << 12;
    private const int Lag = 16;

    private readonly int[] _rows;
    private readonly int[] _starts;

    /// <param name="groupOfRow">Each row's group.</param>
    /// <param name="groups">The number of groups.</param>
    /// <param name="entries">What to keep for each row, if not its own number.</param>
    [MethodImpl(Compile.Kernel)]
    public RowGroups(ReadOnlySpan<int> groupOfRow, int groups, ReadOnlySpan<int> entries = default)
    {
        _starts = LongArrays.Zeroed<int>(groups + 1);
        foreach (int group in groupOfRow)
        {
            if (group >= 0)
                _starts[group]++;
        }

        for (int group = 1; group <= groups; group++)
            _starts[group] += _starts[group - 1];
        _rows = LongArrays.Allocate<int>(_starts[groups]);
        for (int row = groupOfRow.Length - 1; row >= 0; row--)
        {
            if (groups > CachedGroups && row >= 2 * Lag)
                Expect(nearer: groupOfRow[row - Lag], farther: groupOfRow[row - 2 * Lag]);

            int group = groupOfRow[row];
            if (group < 0)
                continue;

            int place = --_starts[group];
            _rows[place] = entries.IsEmpty ? row : entries[row];
        }
    }

    public int Count => _starts.Length - 1;

    /// <summary>All rows, group after group.</summary>
    public ReadOnlySpan<int> Rows => _rows;

    /// <summary>Where each group starts among <see cref="Rows"/>, and where the last ends.</summary>
    public ReadOnlySpan<int> Starts => _starts;

    public Span<int> this[int group] => _rows.AsSpan(_starts[group].._starts[group + 1]);

    /// <summary>Starts loading the place of a row that comes soon, and the cursor of one that comes later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Expect(int nearer, int farther)
    {
        if (farther >= 0)
            Cache.Prefetch(ref _starts[farther]);
        if (nearer >= 0)
            Cache.Prefetch(ref _rows[_starts[nearer] - 1]);
    }
}
