using System.Runtime.CompilerServices;
using Microagg.Runtime;
using Microagg.Sorting;

namespace Microagg.Joint;

/// <summary>
/// A short path through all points: the shortest edges are taken first, unless they would fork or close a loop.
/// </summary>
internal sealed class ShortPath
{
    private const int Candidates = 5;

    private readonly (int One, int Other)[] _links;

    // For the end of a fragment, its other end.
    private readonly int[] _farEnd;

    private ShortPath(int count)
    {
        _links = new (int, int)[count];
        _farEnd = [.. Enumerable.Range(0, count)];
        Array.Fill(_links, (-1, -1));
    }

    /// <summary>The points in the order of the path.</summary>
    public static int[] Through(Cloud cloud, Workers workers)
    {
        var path = new ShortPath(cloud.Count);
        int[] ends = [.. Enumerable.Range(0, cloud.Count)];

        // The ends that are left look for neighbours among each other, until one fragment remains.
        do
        {
            var amongEnds = new KdTree(ends.Length == cloud.Count ? cloud : cloud.Select(ends), workers);
            int[] pointAt = Array.ConvertAll(amongEnds.Order, end => ends[end]);
            path.Link(amongEnds.Points, Neighbours.ByPlace(amongEnds, Candidates, workers), pointAt, workers);
            ends = Array.FindAll(ends, path.IsEnd);
        } while (ends.Length > 2);

        return path.WalkFrom(ends[0]);
    }

    /// <summary>One integer, its length above its number, so that the order is total and the same everywhere.</summary>
    private static long Edge(double squaredLength, int number) =>
        (long)BitConverter.SingleToInt32Bits((float)squaredLength) << 32 | (uint)number;

    private bool IsEnd(int point) => _links[point].Other < 0;

    private int[] WalkFrom(int end)
    {
        int[] order = new int[_links.Length];
        int previous = -1;
        int point = end;
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = point;
            (int one, int other) = _links[point];
            int next = one == previous ? other : one;
            previous = point;
            point = next;
        }

        return order;
    }

    [MethodImpl(Compile.Kernel)]
    private void Link(Cloud cloud, Neighbours neighbours, int[] pointAt, Workers workers)
    {
        int each = neighbours.Each;
        using var edges = new Rented<long>(cloud.Count * each);
        int number = 0;
        for (int place = 0; place < cloud.Count; place++)
        {
            foreach (int other in neighbours[place])
            {
                edges.Array[number] = Edge(Cloud.SquaredDistance(cloud[place], cloud[other]), number);
                number++;
            }
        }

        using SortedValues<long> sorted = Sort.Rows<long>(edges.Span, workers);
        foreach (long edge in sorted.Values)
        {
            (int place, int rank) = Math.DivRem((int)edge, each);
            int a = pointAt[place];
            int b = pointAt[neighbours[place][rank]];
            if (!IsEnd(a) || !IsEnd(b) || _farEnd[a] == b)
                continue;

            _links[a] = (b, _links[a].One);
            _links[b] = (a, _links[b].One);
            int farA = _farEnd[a];
            int farB = _farEnd[b];
            _farEnd[farA] = farB;
            _farEnd[farB] = farA;
        }
    }
}
