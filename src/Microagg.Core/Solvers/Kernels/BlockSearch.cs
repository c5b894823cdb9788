using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Costs;
using Microagg.Runtime;

namespace Microagg.Solvers.Kernels;

/// <summary>
/// Finds the best start for each end in one block. Best starts never move back, so a long block is halved around the
/// best start of its middle end. Of equally good starts the latest wins.
/// </summary>
/// <remarks>
/// The halving goes by groups of ends, whatever the vector width, so that every machine compares the same numbers.
/// </remarks>
internal unsafe struct BlockSearch<TCost>(BlockWindow window)
    where TCost : struct, ICost
{
    private const int Group = BlockWindow.Group;

    private readonly BlockWindow _window = window;
    private MedianTable<TCost> _medians = new(window);

    // The first start from which a diagonal is followed. It needs the one before as its rival.
    private int _diagonalFrom;

    /// <summary>Solves the ends from <paramref name="block"/> up to <paramref name="blockEnd"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Solve(int earliest, int block, int blockEnd)
    {
        if (TCost.UsesMedian)
            _medians.Fill(earliest, anchor: block - 1, last: blockEnd - 1);
        _diagonalFrom = Diagonal<TCost>.Suits(_window, block, blockEnd) ? earliest + 1 : int.MaxValue;
        Divide(block, blockEnd, earliest, latest: block - 1);
    }

    [MethodImpl(Compile.Kernel)]
    private readonly void Divide(int first, int after, int earliest, int latest)
    {
        while (IsWorthHalving(after - first, latest - earliest))
        {
            (first, earliest) = SkipDiagonal(first, after, earliest, latest);
            if (!IsWorthHalving(after - first, latest - earliest))
                break;

            int middle = first + (after - first + Group) / (2 * Group) * Group;
            int start = ScanStarts(middle, earliest, latest);
            Divide(first, middle, earliest, start);
            first = middle;
            earliest = start;
        }

        ScanEnds(first, after, earliest, latest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsWorthHalving(int ends, int starts) => ends > Group && starts > Group;

    /// <summary>Solves the first ends while they lie on the diagonal, and returns the bounds of the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly (int First, int Earliest) SkipDiagonal(int first, int after, int earliest, int latest)
    {
        int start = earliest + (_window.Allows(earliest + 1, first) ? 1 : 0);
        if (start < _diagonalFrom || _window.Allows(start + 1, first))
            return (first, earliest);

        int solved = Diagonal<TCost>.Follow(_window, first, start, most: Math.Min(after - first, latest + 1 - start));
        return (first + solved, Math.Max(earliest, start + solved - 1));
    }

    /// <summary>Solves several ends at once. Lanes past the last end write results that are later replaced.</summary>
    [MethodImpl(Compile.Kernel)]
    private readonly void ScanEnds(nint first, nint after, nint earliest, nint latest)
    {
        SideArrays starts = _window.Starts;
        double* openings = _window.Openings;
        var infinity = Vector.Create(double.PositiveInfinity);
        for (nint end = first; end < after; end += Vector<double>.Count)
        {
            double widest = _window.Closings[Math.Min(end + Vector<double>.Count, after) - 1];
            Vector<double> closings = Vector.Load(_window.Closings + end);
            Sides ends = _window.Ends.From(end);
            var winners = new Winners(Vector.Create((double)earliest), step: 1);
            for (nint start = earliest; start <= latest && openings[start] <= widest; start++)
            {
                Vector<double> joint = TCost.UsesMedian
                    ? _medians.AcrossEnds(start, end)
                    : TCost.Joint(starts.At(start), ends);
                Vector<double> isTooSmall = Vector.GreaterThan<double>(Vector.Create(openings[start]), closings);
                winners.Offer(Vector.Create(starts.Terms[start]) + (isTooSmall & infinity) + joint);
            }

            (winners.Totals + Vector.Load(_window.Ends.Terms + end)).Store(_window.Best + end);
            winners.Starts.Store(_window.BestStarts + end);
        }
    }

    /// <summary>The best start for one end, trying several starts at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int ScanStarts(nint end, nint earliest, nint latest)
    {
        SideArrays starts = _window.Starts;
        double* openings = _window.Openings;
        var infinity = Vector.Create(double.PositiveInfinity);
        double closing = _window.Closings[end];
        var closings = Vector.Create(closing);
        var latests = Vector.Create((double)latest);
        Sides ends = _window.Ends.At(end);
        var winners = new Winners(Vector.CreateSequence((double)earliest, 1), step: Vector<double>.Count);
        for (nint start = earliest; start <= latest && openings[start] <= closing; start += Vector<double>.Count)
        {
            Vector<double> joint = TCost.UsesMedian
                ? _medians.AcrossStarts(start, end)
                : TCost.Joint(starts.From(start), ends);
            Vector<double> isTooSmall = Vector.GreaterThan<double>(Vector.Load(openings + start), closings);
            Vector<double> isPast = Vector.GreaterThan<double>(winners.Next, latests);

            // Lanes past the anchor hold stale numbers, so they are replaced and not added to.
            Vector<double> total = Vector.Load(starts.Terms + start) + joint;
            winners.Offer(Vector.ConditionalSelect(isTooSmall | isPast, infinity, total));
        }

        Vector<double> isBest = Vector.Equals<double>(winners.Totals, Vector.Create(Lanes.Min(winners.Totals)));
        return double.ConvertToIntegerNative<int>(Lanes.Max(winners.Starts & isBest));
    }

    /// <summary>The best start so far in each lane, of starts that are offered in ascending order.</summary>
    private struct Winners(Vector<double> first, double step)
    {
        public Vector<double> Totals = Vector.Create(double.PositiveInfinity);
        public Vector<double> Starts;
        public Vector<double> Next = first;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(Vector<double> total)
        {
            Starts = Vector.MaxNative(Starts, Next & Vector.LessThanOrEqual<double>(total, Totals));
            Totals = Vector.MinNative(Totals, total);
            Next += Vector.Create(step);
        }
    }
}
