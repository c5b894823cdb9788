using System.Numerics;
using Microagg.Costs;
using Microagg.Runtime;

namespace Microagg.Solvers.Kernels;

/// <summary>
/// The solver for short clusters. It runs the O(kn) recurrence on several segments of a line at once, one in each
/// vector lane. A lane's arithmetic does not depend on the others, so any vector width gives the same result.
/// </summary>
internal static unsafe class LaneSolver<TCost>
    where TCost : struct, ICost
{
    /// <summary>Moves each frontier on by so many ends. None may reach back before the line.</summary>
    /// <param name="line">The points.</param>
    /// <param name="frontiers">One for each segment.</param>
    /// <param name="ends">How many ends to solve in each.</param>
    /// <param name="starts">Receives each end's best start, unless it is empty.</param>
    public static void Advance(Stretch line, ReadOnlySpan<Frontier> frontiers, int ends, Span<int> starts)
    {
        using var memory = new Rented<double>(LaneTile.RoomFor(line.Longest));
        memory.Span.Clear();
        fixed (double* scratch = memory.Span)
        {
            var tile = new LaneTile(scratch, line.Longest);
            for (int first = 0; first < frontiers.Length; first += Vector<double>.Count)
            {
                int lanes = Math.Min(Vector<double>.Count, frontiers.Length - first);
                Run(line, tile, frontiers.Slice(first, lanes), ends, starts);
            }
        }
    }

    private static void Run(Stretch line, in LaneTile tile, ReadOnlySpan<Frontier> lanes, int ends, Span<int> starts)
    {
        for (int lane = 0; lane < lanes.Length; lane++)
            tile.Import(lane, lanes[lane]);

        for (int left = ends; left > 0; left -= LaneTile.Ends)
            SolveTile(line, tile, lanes, Math.Min(left, LaneTile.Ends), starts);

        for (int lane = 0; lane < lanes.Length; lane++)
            tile.Export(lane, lanes[lane]);
    }

    private static void SolveTile(
        Stretch line,
        in LaneTile tile,
        ReadOnlySpan<Frontier> lanes,
        int ends,
        Span<int> starts
    )
    {
        for (int lane = 0; lane < lanes.Length; lane++)
            tile.Read(lane, line, lanes[lane], ends);

        Vector<double> recentCosts = line.Line switch
        {
            { IsPlain: true } => LaneSearch<TCost, PlainPoints>.Solve(tile, line.K, line.Longest, ends),
            { GoesByRows: true } => LaneSearch<TCost, CountedPoints>.Solve(tile, line.K, line.Longest, ends),
            _ => LaneSearch<TCost, AnyPoints>.Solve(tile, line.K, line.Longest, ends),
        };
        tile.MoveOn(ends);

        for (int lane = 0; lane < lanes.Length; lane++)
        {
            Frontier frontier = lanes[lane];
            if (!starts.IsEmpty)
                tile.WriteStarts(lane, frontier.Cut, starts.Slice(frontier.Cut + 1, ends));
            frontier.Cut += ends;
            frontier.RecentCost = recentCosts[lane];
        }
    }
}
