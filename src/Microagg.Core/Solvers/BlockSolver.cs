using System.Runtime.CompilerServices;
using Microagg.Costs;
using Microagg.Threading;

namespace Microagg.Solvers;

/// <summary>
/// The default solver. It takes the cluster ends in blocks of less than k rows. Every cluster that ends in a block
/// starts before it, so all of them hold the point just before the block: the anchor. Their costs then come from small
/// distances to that point, and the ends do not depend on each other, so <see cref="BlockSearch{TCost}"/> can take
/// eight at a time.
/// </summary>
internal unsafe struct BlockSolver<TCost>
    where TCost : struct, ICost
{
    private const int SmallestWindow = 512;

    private readonly Line _line;
    private readonly double _k;
    private readonly int* _starts, _blockEnds;
    private BlockWindow _window;

    // The first cuts of the next block and of the two before it, and the earliest start still worth trying.
    private int _block, _previous, _beforePrevious, _earliest;

    private BlockSolver(Line line, int k, BlockWindow window, int* starts, int* blockEnds)
    {
        (_line, _k, _window) = (line, k, window);
        _starts = starts;
        _blockEnds = blockEnds;
        (_block, _beforePrevious) = (line.CutAfter(k), -1);
    }

    public static Partition Solve(Line line, int k)
    {
        // A block and its starts span at most 3k points, so a window this long always gains ground.
        int capacity = (int)Math.Min(line.Count + 1, Math.Max(SmallestWindow, 8L * k));
        using var memory = new Rented<double>(BlockWindow.RoomFor(capacity, TCost.UsesMedian));
        using var starts = new Rented<int>(line.Count + 1 + BlockWindow.Lanes);
        using var blockEnds = new Rented<int>(capacity);
        memory.Span.Clear();
        fixed (double* window = memory.Span)
        fixed (int* start = starts.Span, blockEnd = blockEnds.Span)
            new BlockSolver<TCost>(line, k, new BlockWindow(window, capacity), start, blockEnd).Run();
        return Partition.Backtrack(starts.Span[..(line.Count + 1)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run()
    {
        // No solution ends before the k-th row, save the empty one.
        new Span<double>(_window.Best + 1, _block - 1).Fill(double.PositiveInfinity);
        _starts[_block - 1] = 0;
        while (_block <= _line.Count)
        {
            int blocks = SumRight(_window.MoveTo(_line, _earliest, _block));
            for (int i = 0; i < blocks; i++)
            {
                SkipSplittableStarts();
                SumLeft();
                new BlockSearch<TCost>(in _window, _starts, _k).Solve(_earliest, _block, _blockEnds[i]);
                (_beforePrevious, _previous, _block) = (_previous, _block, _blockEnds[i]);
            }
        }
    }

    /// <summary>
    /// Finds the blocks that fit the window, and sums each rightwards from its anchor. Doing this well ahead of the
    /// search keeps its vector loads from stalling on these stores.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly int SumRight(int lastCut)
    {
        double* gaps = _window.Gaps, rows = _window.Rows, terms = _window.EndTerms, factors = _window.EndFactors;
        int blocks = 0;
        for (nint cut = _block; cut <= lastCut;)
        {
            double limit = rows[cut] + _k;
            AnchoredSums right = default;
            while (true)
            {
                (terms[cut], factors[cut]) = TCost.End(right);
                if (++cut > lastCut || rows[cut] >= limit)
                    break;
                right.Extend(gaps[cut - 1], rows[cut] - rows[cut - 1]);
            }

            if (cut <= lastCut || lastCut == _line.Count)
                _blockEnds[blocks++] = (int)cut;
        }

        return blocks;
    }

    /// <summary>Moves past each start whose cluster could be split into two of at least k rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SkipSplittableStarts()
    {
        double* rows = _window.Rows;
        int earliest = Math.Max(_earliest, _beforePrevious + 1), latest = Math.Max(_previous, earliest);
        while (rows[_block] - rows[latest + 1] >= _k)
            latest++;
        while (rows[latest] - rows[earliest] >= _k)
            earliest++;

        // Best starts never move back. In a short block, waiting for the last one costs more than it saves.
        _earliest = _block - earliest > 2 * BlockWindow.Lanes ? Math.Max(earliest, _starts[_block - 1]) : earliest;
    }

    /// <summary>Sums leftwards from the anchor, and rebases the stored costs so that small ones still count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void SumLeft()
    {
        double* gaps = _window.Gaps, rows = _window.Rows, best = _window.Best;
        double* terms = _window.StartTerms, factors = _window.StartFactors;
        nint earliest = _earliest, anchor = _block - 1;
        double least = best[anchor];
        for (nint cut = earliest; cut < anchor; cut++)
            least = double.MinNative(least, best[cut]);

        var left = new AnchoredSums { Rows = rows[anchor + 1] - rows[anchor] };
        for (nint cut = anchor; ; cut--)
        {
            (double term, factors[cut]) = TCost.Start(left);
            terms[cut] = (best[cut] -= least) + term;
            if (cut == earliest)
                break;
            left.Extend(gaps[cut], rows[cut] - rows[cut - 1]);
        }
    }
}
