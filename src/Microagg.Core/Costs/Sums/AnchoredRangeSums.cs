using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Costs.Sums;

/// <summary>
/// Anchored sums for clusters of any size. A cluster is joined from at most four stored runs that lie inside it, by
/// formulas that only add, so its cost is accurate however large the values and weights outside it are.
/// </summary>
internal readonly struct AnchoredRangeSums : IRangeSums
{
    private const int BlockSize = 16;

    private readonly Line _line;
    private readonly double[] _gaps;

    // For each point, the runs from its block's start through it, and from it to its block's end.
    private readonly Run[] _heads;
    private readonly Run[] _tails;

    // A disjoint sparse table: level h holds, for each block, the run to the nearest odd multiple of 2^h blocks.
    private readonly Run[][] _levels;

    public AnchoredRangeSums(Line line, CancellationToken cancellation)
    {
        int n = line.Count;
        int blocks = n / BlockSize;
        _line = line;
        _gaps = new double[n + 1];
        _heads = new Run[n];
        _tails = new Run[n];
        line.ReadGaps(0, _gaps);
        for (int start = 0; start < n; start += BlockSize)
        {
            cancellation.ThrowIfCancellationRequested();
            SumBlock(start, Math.Min(start + BlockSize, n));
        }

        _levels = new Run[BitOperations.Log2((uint)blocks) + 1][];
        for (int level = 0; level < _levels.Length; level++)
        {
            cancellation.ThrowIfCancellationRequested();
            _levels[level] = BuildLevel(blocks, 1 << level);
        }
    }

    public static bool IsAccurate => true;

    public double Weight(int start, int end) =>
        _line.Weights is null ? _line.Rows(start, end) : Between(start, end).Weight;

    public int MedianPoint(int start, int end) =>
        _line.Weights is null ? _line.MedianPoint(start, end) : WeightedMedianPoint(start, end);

    public double Width(int start, int end) => Between(start, end).Width;

    public double AboveFirst(int start, int end) => Between(start, end).AboveFirst;

    public double BelowLast(int start, int end) => Between(start, end).BelowLast;

    public double Scatter(int start, int end) => Between(start, end).Scatter;

    /// <summary>Closes in from both ends, each time from the lighter one: by halves, and then by points.</summary>
    [MethodImpl(Compile.Kernel)]
    private int WeightedMedianPoint(int start, int end)
    {
        double below = 0;
        double above = 0;
        while (end - start > 2 * BlockSize)
        {
            int middle = start + (end - start) / 2;
            double lower = below + Between(start, middle).Weight;
            double upper = above + Between(middle, end).Weight;
            if (lower < upper)
            {
                start = middle;
                below = lower;
            }
            else
            {
                end = middle;
                above = upper;
            }
        }

        int last = end - 1;
        while (start < last)
        {
            if (below + _line.WeightOf(start) < above + _line.WeightOf(last))
                below += _line.WeightOf(start++);
            else
                above += _line.WeightOf(last--);
        }

        return start;
    }

    private void SumBlock(int start, int end)
    {
        _heads[start] = At(start);
        for (int point = start + 1; point < end; point++)
            _heads[point] = Join(_heads[point - 1], point, At(point));

        _tails[end - 1] = At(end - 1);
        for (int point = end - 2; point >= start; point--)
            _tails[point] = Join(At(point), point + 1, _tails[point + 1]);
    }

    private Run[] BuildLevel(int blocks, int half)
    {
        var runs = new Run[blocks];
        for (int middle = half; middle < blocks; middle += 2 * half)
        {
            int anchor = middle * BlockSize;
            runs[middle - 1] = _tails[anchor - BlockSize];
            for (int block = middle - 2; block >= middle - half; block--)
            {
                int start = block * BlockSize;
                runs[block] = Join(_tails[start], start + BlockSize, runs[block + 1]);
            }

            runs[middle] = _tails[anchor];
            int endBlock = Math.Min(middle + half, blocks);
            for (int block = middle + 1; block < endBlock; block++)
            {
                int start = block * BlockSize;
                runs[block] = Join(runs[block - 1], start, _tails[start]);
            }
        }

        return runs;
    }

    [MethodImpl(Compile.Kernel)]
    private Run Between(int start, int end)
    {
        int first = start / BlockSize + 1;
        int last = (end - 1) / BlockSize - 1;
        if (first > last + 1)
            return WithinBlock(start, end);

        Run run = _tails[start];
        int headStart = (last + 1) * BlockSize;
        if (first <= last)
            run = Join(run, first * BlockSize, WholeBlocks(first, last));
        return Join(run, headStart, _heads[end - 1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Run WholeBlocks(int first, int last)
    {
        if (first == last)
            return _tails[first * BlockSize];
        int level = BitOperations.Log2((uint)(first ^ last));
        int middle = last >> level << level;
        Run[] runs = _levels[level];
        return Join(runs[first], middle * BlockSize, runs[last]);
    }

    [MethodImpl(Compile.Kernel)]
    private Run WithinBlock(int start, int end)
    {
        Run run = At(start);
        for (int point = start + 1; point < end; point++)
            run = Join(run, point, At(point));
        return run;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Run At(int point) => new(_line.WeightOf(point), Width: 0, AboveFirst: 0, BelowLast: 0, Scatter: 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Run Join(Run left, int cut, Run right)
    {
        double gap = _gaps[cut];
        double weight = left.Weight + right.Weight;
        double pairs = left.Weight * right.Weight;
        double meansApart = left.BelowLast * right.Weight + gap * pairs + right.AboveFirst * left.Weight;

        // Divided before it is squared, which under the least weights would underflow.
        double betweenRuns = meansApart / (pairs * weight) * meansApart;
        return new Run(
            weight,
            left.Width + gap + right.Width,
            left.AboveFirst + right.AboveFirst + right.Weight * (left.Width + gap),
            left.BelowLast + right.BelowLast + left.Weight * (right.Width + gap),
            left.Scatter + right.Scatter + betweenRuns
        );
    }

    /// <summary>The sums of consecutive points.</summary>
    private readonly record struct Run(
        double Weight,
        double Width,
        double AboveFirst,
        double BelowLast,
        double Scatter
    );
}
