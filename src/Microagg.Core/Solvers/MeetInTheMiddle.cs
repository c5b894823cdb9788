using System.Runtime.CompilerServices;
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
        int n = line.Count;
        (int first, int last) = (n / 2 - k, n / 2 + k - 1);

        // One buffer holds both halves' best starts, and in the end the cuts.
        int upper = last + 1 + BlockWindow.Lanes;
        var starts = new Rented<int>(upper + n - first + 1 + BlockWindow.Lanes);
        using var below = new Rented<double>(2 * k);
        using var above = new Rented<double>(2 * k);
        workers.Run(2, half =>
        {
            if (half == 0)
                BlockSolver<TCost>.Solve(new(line, last, isMirrored: false), k, starts.Span[..upper], below.Span);
            else
                BlockSolver<TMirror>.Solve(new(line, n - first, isMirrored: true), k, starts.Span[upper..], above.Span);
        });

        int meeting = first;
        for (int cut = first + 1; cut <= last; cut++)
        {
            if (Through(cut) < Through(meeting))
                meeting = cut;
        }

        Span<int> lowerCuts = Partition.Backtrack(starts.Span[..(meeting + 1)]);
        Span<int> upperCuts = Partition.Backtrack(starts.Span.Slice(upper, n - meeting + 1))[..^1];
        Unmirror(upperCuts, n);
        lowerCuts.CopyTo(starts.Span);
        upperCuts.CopyTo(starts.Span[lowerCuts.Length..]);
        return new Partition(starts, lowerCuts.Length + upperCuts.Length - 1);

        double Through(int cut) => below.Array[cut - first] + above.Array[last - cut];
    }

    [MethodImpl(Compile.Kernel)]
    private static void Unmirror(Span<int> cuts, int points)
    {
        cuts.Reverse();
        foreach (ref int cut in cuts)
            cut = points - cut;
    }
}
