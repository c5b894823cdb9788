using System.Runtime.CompilerServices;
using Microagg.Costs;
using Microagg.Runtime;

namespace Microagg.Solvers;

/// <summary>
/// The default solver. It takes the cluster ends in blocks of less than k rows. Every cluster that ends in a block
/// starts before it, so all of them hold the point just before the block: the anchor. Their costs then come from small
/// distances to that point, and the ends do not depend on each other, so <see cref="BlockSearch{TCost}"/> can take
/// eight at a time.
/// </summary>
internal unsafe ref struct BlockSolver<TCost>
    where TCost : struct, ICost
{
    private const int SmallestWindow = 512;

    private readonly Stretch _line;
    private readonly double _k;
    private readonly int* _starts,
        _blockEnds;
    private BlockWindow _window;

    // The first cuts of the next block and of the two before it, and the earliest start still worth trying.
    private int _block,
        _previous,
        _beforePrevious,
        _earliest;

    private BlockSolver(Stretch line, int k, BlockWindow window, int* starts, int* blockEnds)
    {
        (_line, _k, _window) = (line, k, window);
        _starts = starts;
        _blockEnds = blockEnds;
        (_block, _beforePrevious) = (line.CutAfter(k), -1);
    }

    /// <param name="line">The points.</param>
    /// <param name="k">The least rows in a cluster.</param>
    /// <param name="starts">Receives each cut's best start. It needs room for one more vector.</param>
    /// <param name="lastCosts">Receives the least costs up to the last few cuts, less a common amount.</param>
    public static void Solve(Stretch line, int k, Span<int> starts, Span<double> lastCosts)
    {
        // A block and its starts span at most 3k points, so a window this long always gains ground.
        int capacity = (int)Math.Min(line.Count + 1, Math.Max(SmallestWindow, 8L * k));
        using var memory = new Rented<double>(BlockWindow.RoomFor(capacity, TCost.UsesMedian));
        using var blockEnds = new Rented<int>(capacity);
        memory.Span.Clear();
        fixed (double* window = memory.Span)
        fixed (
            int* start = starts,
                blockEnd = blockEnds.Span
        )
            new BlockSolver<TCost>(line, k, new BlockWindow(window, capacity), start, blockEnd).Run(lastCosts);
    }

    [MethodImpl(Compile.Kernel)]
    private void Run(Span<double> lastCosts)
    {
        // No solution ends before the k-th row, save the empty one.
        new Span<double>(_window.Best + 1, _block - 1).Fill(double.PositiveInfinity);
        _starts[_block - 1] = 0;
        var search = new BlockSearch<TCost>(in _window, _starts, _k);
        int firstWanted = _line.Count + 1 - lastCosts.Length;
        double rebased = 0;
        while (_block <= _line.Count)
        {
            int blocks = SumRight(_window.MoveTo(_line, _earliest, _block));
            for (int i = 0; i < blocks; i++)
            {
                SkipSplittableStarts();
                double least = SumLeft();
                int blockEnd = _blockEnds[i];
                search.Solve(_earliest, _block, blockEnd);
                if (blockEnd > firstWanted)
                {
                    rebased += _block > firstWanted ? least : 0;
                    for (int cut = Math.Max(_block, firstWanted); cut < blockEnd; cut++)
                        lastCosts[cut - firstWanted] = _window.Best[cut] + rebased;
                }

                (_beforePrevious, _previous, _block) = (_previous, _block, blockEnd);
            }
        }
    }

    /// <summary>
    /// Finds the blocks that fit the window, and sums each rightwards from its anchor. Doing this well ahead of the
    /// search keeps its vector loads from stalling on these stores.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    private readonly int SumRight(int lastCut)
    {
        double* gaps = _window.Gaps,
            rows = _window.Rows,
            terms = _window.EndTerms,
            factors = _window.EndFactors;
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
        int earliest = Math.Max(_earliest, _beforePrevious + 1),
            latest = Math.Max(_previous, earliest);
        while (rows[_block] - rows[latest + 1] >= _k)
            latest++;
        while (rows[latest] - rows[earliest] >= _k)
            earliest++;

        // Best starts never move back. In a short block, waiting for the last one costs more than it saves.
        _earliest = _block - earliest > 2 * BlockWindow.Lanes ? Math.Max(earliest, _starts[_block - 1]) : earliest;
    }

    /// <summary>
    /// Sums leftwards from the anchor, and takes the least of the stored costs, which it returns, off them all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double SumLeft()
    {
        double* gaps = _window.Gaps,
            rows = _window.Rows,
            best = _window.Best;
        double* terms = _window.StartTerms,
            factors = _window.StartFactors;
        nint earliest = _earliest,
            anchor = _block - 1;
        double least = best[anchor];
        for (nint cut = earliest; cut < anchor; cut++)
            least = double.MinNative(least, best[cut]);

        var left = new AnchoredSums { Rows = rows[anchor + 1] - rows[anchor] };
        for (nint cut = anchor; ; cut--)
        {
            (double term, factors[cut]) = TCost.Start(left);
            terms[cut] = (best[cut] -= least) + term;
            if (cut == earliest)
                return least;
            left.Extend(gaps[cut], rows[cut] - rows[cut - 1]);
        }
    }
}
