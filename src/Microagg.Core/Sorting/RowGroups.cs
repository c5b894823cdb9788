using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Sorting;

/// <summary>The rows of each group, in their own order. Rows with a negative group are left out.</summary>
internal sealed class RowGroups
{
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
}
