using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Sorting;

/// <summary>What a list of values and their counts must be like.</summary>
internal static class CountRules
{
    /// <summary>Whether every count is above zero, and too small for even all of them to be too many rows.</summary>
    public static bool AreAllUsable(ReadOnlySpan<long> counts, Workers workers)
    {
        long greatest = Sort.MostRows / Math.Max(counts.Length, 1);
        bool[] hasOthers = new bool[workers.SharesOf(counts.Length)];
        workers.Run(counts, hasOthers.Length, (share, part) =>
            hasOthers[share] = part.ContainsAnyExceptInRange(1, greatest)
        );
        return !hasOthers.Contains(true);
    }

    /// <summary>Copies the finite values that have rows, and counts them. It refuses counts that cannot be.</summary>
    [MethodImpl(Compile.Kernel)]
    public static int KeepUsable<T>(ReadOnlySpan<T> values, ReadOnlySpan<long> counts, Span<T> kept, Span<long> rows)
        where T : unmanaged, INumber<T>
    {
        int usable = 0;
        long total = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (counts[i] < 0)
                throw Refusal.Because($"The count at index {i} is negative.", nameof(counts));
            if (counts[i] > Sort.MostRows - total)
                throw Refusal.Because("The counts add up to more than 2^53.", nameof(counts));
            if (counts[i] > 0 && T.IsFinite(values[i]))
            {
                kept[usable] = values[i];
                rows[usable] = counts[i];
                usable++;
                total += counts[i];
            }
        }

        return usable;
    }
}
