using System.Runtime.CompilerServices;
using Microagg.Runtime;
using Microagg.Sorting;

namespace Microagg.Rules;

/// <summary>A column whose distinct values are counted, as one small number for each row.</summary>
/// <param name="ofRow">Each row's number.</param>
/// <param name="limit">What all the numbers are below.</param>
internal sealed class Identities(ReadOnlyMemory<int> ofRow, int limit)
{
    /// <summary>The number of a missing value, which is never counted.</summary>
    public const int Nobody = 0;

    public ReadOnlySpan<int> OfRow => ofRow.Span;

    public int Limit => limit;

    /// <summary>Those of some rows, in that order. Work on them takes time and memory only for so many.</summary>
    [MethodImpl(Compile.Kernel)]
    public Identities Select(ReadOnlySpan<int> rows)
    {
        ReadOnlySpan<int> all = OfRow;
        int[] selected = LongArrays.Allocate<int>(rows.Length);
        for (int i = 0; i < selected.Length; i++)
            selected[i] = all[rows[i]];
        if (limit <= selected.Length)
            return new Identities(selected, limit);

        var renumbered = new Codebook<int>();
        renumbered.CodeOf(Nobody);
        foreach (ref int identity in selected.AsSpan())
            identity = renumbered.CodeOf(identity);
        return new Identities(selected, renumbered.Count);
    }

    public int CountDistinct()
    {
        bool[] isSeen = new bool[limit];
        foreach (int identity in OfRow)
            isSeen[identity] = true;
        isSeen[Nobody] = false;
        return isSeen.AsSpan().Count(true);
    }

    /// <summary>How many distinct ones each group has. Rows with a negative group are left out.</summary>
    [MethodImpl(Compile.Kernel)]
    public int[] DistinctIn(ReadOnlySpan<int> groupOfRow, int groups)
    {
        var members = new RowGroups(groupOfRow, groups, OfRow);
        int[] distinct = new int[groups];

        // For each identity, the last group that had it, counted from 1.
        int[] lastSeen = LongArrays.Zeroed<int>(limit);
        for (int group = 0; group < groups; group++)
        {
            int stamp = group + 1;
            int count = 0;
            lastSeen[Nobody] = stamp;
            foreach (int identity in members[group])
            {
                count += lastSeen[identity] != stamp ? 1 : 0;
                lastSeen[identity] = stamp;
            }

            distinct[group] = count;
        }

        return distinct;
    }
}
