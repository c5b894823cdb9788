using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Microagg.Costs;
using Microagg.Runtime;

namespace Microagg.Solvers;

/// <summary>
/// Finds the best start for each end in one block. Best starts never move back, so a long block is halved around the
/// best start of its middle end. Of equally good starts the latest wins.
/// </summary>
/// <remarks>
/// There are always eight lanes, which the runtime maps onto whatever vectors the processor has, so that every
/// machine compares the same numbers and finds the same clusters.
/// </remarks>
internal unsafe ref struct BlockSearch<TCost>(ref readonly BlockWindow window, int* starts, double k)
    where TCost : struct, ICost
{
    private const int Lanes = BlockWindow.Lanes;

    private readonly ref readonly BlockWindow _window = ref window;
    private MedianTable<TCost> _medians = new(window.Medians);

    /// <summary>Solves the ends from <paramref name="block"/> up to <paramref name="blockEnd"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Solve(int earliest, int block, int blockEnd)
    {
        if (TCost.UsesMedian)
            _medians.Fill(_window.Rows, _window.StartFactors, _window.EndFactors, earliest, block - 1, blockEnd - 1);
        if (blockEnd - block <= Lanes)
            ScanEnds(block, earliest, block - 1);
        else
            Divide(block, blockEnd, earliest, block - 1);
    }

    [MethodImpl(Compile.Kernel)]
    private readonly void Divide(int first, int after, int earliest, int latest)
    {
        if (after - first <= 2 * Lanes || latest - earliest <= Lanes)
        {
            for (int end = first; end < after; end += Lanes)
                ScanEnds(end, earliest, latest);
            return;
        }

        int middle = first + (after - first + Lanes) / (2 * Lanes) * Lanes;
        int start = ScanStarts(middle, earliest, latest);
        Divide(first, middle, earliest, start);
        Divide(middle, after, start, latest);
    }

    /// <summary>Solves eight ends at once. Lanes past the block write results that later blocks overwrite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void ScanEnds(int end, int earliest, int latest)
    {
        double* rows = _window.Rows,
            terms = _window.StartTerms,
            factors = _window.StartFactors;
        Vector512<double> endRows = Vector512.Load(rows + end),
            endFactors = Vector512.Load(_window.EndFactors + end);
        Vector512<double> least = Vector512.Create(k),
            best = Vector512.Create(double.PositiveInfinity);
        Vector512<long> bestStarts = Vector512.Create((long)earliest),
            current = bestStarts;
        for (nint start = earliest; start <= latest; start++, current += Vector512<long>.One)
        {
            Vector512<double> size = endRows - Vector512.Create(rows[start]);
            Vector512<double> total =
                Vector512.Create(terms[start])
                + (
                    TCost.UsesMedian
                        ? _medians.AcrossEnds((int)start, end)
                        : TCost.Joint(Vector512.Create(factors[start]), endFactors, size)
                );
            Keep(total, size, least, current, ref best, ref bestStarts);
        }

        (best + Vector512.Load(_window.EndTerms + end)).Store(_window.Best + end);
        Vector256.Narrow(bestStarts.GetLower(), bestStarts.GetUpper()).Store(starts + end);
    }

    /// <summary>The best start for one end, trying eight starts at once.</summary>
    [MethodImpl(Compile.Kernel)]
    private readonly int ScanStarts(int end, int earliest, int latest)
    {
        double* rows = _window.Rows,
            terms = _window.StartTerms,
            factors = _window.StartFactors;
        Vector512<double> endRows = Vector512.Create(rows[end]),
            endFactors = Vector512.Create(_window.EndFactors[end]);
        Vector512<double> best = Vector512.Create(double.PositiveInfinity);
        Vector512<long> bestStarts = Vector512<long>.Zero,
            current = Vector512.CreateSequence((long)earliest, 1);

        // The lanes past the latest start have fewer rows than it, which rules them out.
        Vector512<double> least = Vector512.Create(double.MaxNative(k, rows[end] - rows[latest]));
        for (nint start = earliest; start <= latest; start += Lanes, current += Vector512.Create((long)Lanes))
        {
            Vector512<double> size = endRows - Vector512.Load(rows + start);
            Vector512<double> total =
                Vector512.Load(terms + start)
                + (
                    TCost.UsesMedian
                        ? _medians.AcrossStarts((int)start, end)
                        : TCost.Joint(Vector512.Load(factors + start), endFactors, size)
                );
            Keep(total, size, least, current, ref best, ref bestStarts);
        }

        Vector256<double> half = Vector256.MinNative(best.GetLower(), best.GetUpper());
        Vector128<double> pair = Vector128.MinNative(half.GetLower(), half.GetUpper());
        Vector512<long> winners =
            bestStarts & Vector512.Equals(best, Vector512.Create(double.MinNative(pair[0], pair[1]))).AsInt64();
        Vector256<long> four = Vector256.Max(winners.GetLower(), winners.GetUpper());
        Vector128<long> two = Vector128.Max(four.GetLower(), four.GetUpper());
        return (int)Math.Max(two[0], two[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(
        Vector512<double> total,
        Vector512<double> size,
        Vector512<double> leastSize,
        Vector512<long> start,
        ref Vector512<double> best,
        ref Vector512<long> bestStarts
    )
    {
        total = Vector512.ConditionalSelect(
            Vector512.GreaterThanOrEqual(size, leastSize),
            total,
            Vector512.Create(double.PositiveInfinity)
        );
        bestStarts = Vector512.ConditionalSelect(Vector512.LessThanOrEqual(total, best).AsInt64(), start, bestStarts);
        best = Vector512.MinNative(best, total);
    }
}
