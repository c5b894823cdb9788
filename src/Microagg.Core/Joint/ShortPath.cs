using System.Runtime.CompilerServices;
using Microagg.Runtime;
using Microagg.Sorting;

namespace Microagg.Joint;

/// <summary>
/// A short path through all points: the shortest edges are taken first, unless they would fork or close a loop.
/// </summary>
internal sealed class ShortPath
{
    public const int Candidates = 5;

    private readonly (int One, int Other)[] _links;

    // For the end of a fragment, its other end.
    private readonly int[] _farEnd;

    private ShortPath(int count)
    {
        (_links, _farEnd) = (new (int, int)[count], [.. Enumerable.Range(0, count)]);
        Array.Fill(_links, (-1, -1));
    }

    /// <summary>The places of the tree's points, in the order of the path.</summary>
    public static int[] Through(KdTree tree, Neighbours neighbours, Workers workers, CancellationToken cancellation)
    {
        Cloud cloud = tree.Points;
        var path = new ShortPath(cloud.Count);
        int[] ends = [.. Enumerable.Range(0, cloud.Count)];
        path.Link(cloud, neighbours, ends);

        // The ends that are left look for neighbours among each other, until one fragment remains.
        while ((ends = Array.FindAll(ends, path.IsEnd)).Length > 2)
        {
            var amongEnds = new KdTree(cloud.Select(ends));
            path.Link(
                amongEnds.Points,
                amongEnds.FindNeighbours(Candidates, workers, cancellation),
                Array.ConvertAll(amongEnds.Order, end => ends[end])
            );
        }

        int[] order = new int[cloud.Count];
        for (int i = 0, previous = -1, point = ends[0]; i < order.Length; i++)
            (order[i], previous, point) = (
                point,
                point,
                path._links[point].One == previous ? path._links[point].Other : path._links[point].One
            );
        return order;
    }

    private bool IsEnd(int point) => _links[point].Other < 0;

    [MethodImpl(Compile.Kernel)]
    private void Link(Cloud cloud, Neighbours neighbours, int[] pointAt)
    {
        // An edge is one integer, its length above its number, so that the order is total and the same everywhere.
        int each = Math.Min(neighbours.Each, Candidates);
        using var edges = new Rented<long>(cloud.Count * each);
        for (int place = 0, edge = 0; place < cloud.Count; place++)
        {
            foreach (int other in neighbours[place][..each])
                edges.Array[edge] =
                    (long)BitConverter.SingleToInt32Bits((float)Cloud.SquaredDistance(cloud[place], cloud[other])) << 32
                    | (uint)edge++;
        }

        using SortedValues<long> sorted = Sort.Rows<long>(edges.Span, Workers.One);
        foreach (long edge in sorted.Values)
        {
            (int place, int rank) = Math.DivRem((int)edge, each);
            int a = pointAt[place],
                b = pointAt[neighbours[place][rank]];
            if (!IsEnd(a) || !IsEnd(b) || _farEnd[a] == b)
                continue;

            (_links[a], _links[b]) = ((b, _links[a].One), (a, _links[b].One));
            (int farA, int farB) = (_farEnd[a], _farEnd[b]);
            (_farEnd[farA], _farEnd[farB]) = (farB, farA);
        }
    }
}
