using Microagg.Costs;
using Microagg.Runtime;

namespace Microagg.Solvers;

/// <summary>
/// Solves a long line from both ends, so that two threads can share it. No cluster needs 2k points, so the optimum
/// has a cut among the 2k in the middle: the one where the costs from both sides add up to the least.
/// </summary>
internal static class MeetInTheMiddle
{
    private const int ShortestLine = 1 << 12;

    /// <summary><typeparamref name="TMirror"/> is the cost as it looks with the values negated.</summary>
    public static Partition Solve<TCost, TMirror>(Line line, int k, Workers workers)
        where TCost : struct, ICost
        where TMirror : struct, ICost
    {
        // Halved at any thread count, so that ties between optima always fall the same way.
        int n = line.Count;
        if (n >= Math.Max(ShortestLine, 8L * k))
            return SolveHalves<TCost, TMirror>(line, k, workers.SharesOf(n) > 1 ? workers : Workers.One);

        using var starts = new Rented<int>(n + 1 + BlockWindow.Lanes);
        BlockSolver<TCost>.Solve(new Stretch(line, n, isMirrored: false), k, starts.Span, []);
        return new Partition(Partition.Backtrack(starts.Span[..(n + 1)]));
    }

    private static Partition SolveHalves<TCost, TMirror>(Line line, int k, Workers workers)
        where TCost : struct, ICost
        where TMirror : struct, ICost
    {
        int n = line.Count,
            first = n / 2 - k,
            last = n / 2 + k - 1;
        using Rented<int> lower = new(last + 1 + BlockWindow.Lanes),
            upper = new(n - first + 1 + BlockWindow.Lanes);
        using Rented<double> below = new(2 * k),
            above = new(2 * k);
        workers.Run(2, half =>
        {
            if (half == 0)
                BlockSolver<TCost>.Solve(new Stretch(line, last, isMirrored: false), k, lower.Span, below.Span);
            else
                BlockSolver<TMirror>.Solve(new Stretch(line, n - first, isMirrored: true), k, upper.Span, above.Span);
        });

        int meeting = first;
        for (int cut = first + 1; cut <= last; cut++)
        {
            if (Through(cut) < Through(meeting))
                meeting = cut;
        }

        return Partition.Join(
            Partition.Backtrack(lower.Span[..(meeting + 1)]),
            Partition.Backtrack(upper.Span[..(n - meeting + 1)])
        );

        double Through(int cut) => below.Array[cut - first] + above.Array[last - cut];
    }
}
