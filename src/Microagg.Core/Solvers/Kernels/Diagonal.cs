using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Costs;
using Microagg.Runtime;

namespace Microagg.Solvers.Kernels;

/// <summary>
/// Solves a run of ends whose best clusters are the shortest allowed, as most are. Each such end has one more start
/// than the end before it, and since best starts never move back, that new start has only one rival.
/// </summary>
internal static unsafe class Diagonal<TCost>
    where TCost : struct, ICost
{
    private const double MostRowsPerPoint = 1.1;

    /// <summary>Whether a block is likely to have such runs. Each tie ends one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Suits(in BlockWindow window, int block, int blockEnd) =>
        !TCost.UsesMedian
        && window.Closings[blockEnd - 1] - window.Closings[block] < MostRowsPerPoint * (blockEnd - block);

    /// <summary>Returns how many ends it solved. Those after them get results that must be replaced.</summary>
    /// <param name="window">The block.</param>
    /// <param name="end">The first end.</param>
    /// <param name="start">Its best start is this or the one before, if it allows no later one.</param>
    /// <param name="most">The most ends to solve.</param>
    [MethodImpl(Compile.Kernel)]
    public static int Follow(in BlockWindow window, nint end, nint start, int most)
    {
        for (int solved = 0; solved < most; solved += Vector<double>.Count)
        {
            nint from = start + solved;
            nint to = end + solved;
            Vector<double> totals = Totals(window, from, to);
            (totals + Vector.Load(window.Ends.Terms + to)).Store(window.Best + to);
            Vector.CreateSequence((double)from, 1).Store(window.BestStarts + to);

            Vector<long> isShortest = Allows(window, from, to) & ~Allows(window, from + 1, to);
            Vector<long> wins = isShortest & Vector.LessThanOrEqual(totals, Totals(window, from - 1, to));
            if (Vector.Any(wins, 0))
                return Math.Min(solved + Vector.IndexOf(wins, 0), most);
        }

        return most;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Totals(in BlockWindow window, nint start, nint end) =>
        Vector.Load(window.Starts.Terms + start) + TCost.Joint(window.Starts.From(start), window.Ends.From(end));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Allows(in BlockWindow window, nint start, nint end) =>
        Vector.LessThanOrEqual(Vector.Load(window.Openings + start), Vector.Load(window.Closings + end));
}
