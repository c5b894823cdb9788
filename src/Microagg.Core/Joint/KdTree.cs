using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Joint;

/// <summary>A k-d tree that finds each point's near neighbours. Points are known by their place in the tree.</summary>
internal sealed class KdTree
{
    private const int LeafSize = 16;

    // In many dimensions an exact search would visit most of the tree, and near neighbours will do.
    private const int MostLeaves = 48;

    // Node 1 is the root, and node i has the children 2i and 2i + 1.
    private readonly (int Axis, double Split)[] _nodes;

    public KdTree(Cloud cloud)
    {
        Order = [.. Enumerable.Range(0, cloud.Count)];
        _nodes = new (int, double)[4 * (cloud.Count / LeafSize + 1)];
        Build(cloud, 1, Order, new double[cloud.Count]);
        Points = cloud.Select(Order);
    }

    /// <summary>For each place, the point's index in the given cloud.</summary>
    public int[] Order { get; }

    /// <summary>The points by place, so that neighbours are near in memory too.</summary>
    public Cloud Points { get; }

    /// <summary>For each point, this many others, the nearest first, one point after another.</summary>
    public Neighbours FindNeighbours(int each, Workers workers, CancellationToken cancellation)
    {
        var found = new Neighbours(Points.Count, Math.Min(each, Points.Count - 1));
        int pieces = found.Each == 0 ? 0 : Points.Count / 2048 + 1;
        workers.Run(pieces, piece =>
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> distances = new double[found.Each];
            Range share = Workers.Share(piece, pieces, Points.Count);
            for (int point = share.Start.Value; point < share.End.Value; point++)
            {
                distances.Fill(double.PositiveInfinity);
                int leavesLeft = MostLeaves;
                Search(point, 1, 0, Points.Count, found[point], distances, ref leavesLeft);
            }
        });
        return found;
    }

    [MethodImpl(Compile.Kernel)]
    private static int WidestAxis(Cloud cloud, ReadOnlySpan<int> points)
    {
        (int widest, double widestSpread, int step) = (0, -1, points.Length / 64 + 1);
        for (int axis = 0; axis < cloud.Dimensions; axis++)
        {
            double sum = 0,
                squares = 0,
                count = 0;
            for (int i = 0; i < points.Length; i += step, count++)
                (sum, squares) = (
                    sum + cloud[points[i]][axis],
                    squares + cloud[points[i]][axis] * cloud[points[i]][axis]
                );
            if (squares - sum * sum / count > widestSpread)
                (widest, widestSpread) = (axis, squares - sum * sum / count);
        }

        return widest;
    }

    /// <summary>
    /// Hoare's selection: puts the middle key in its place, with none greater before it and none less after.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    private static void SelectMiddle(Span<double> keys, Span<int> points)
    {
        int middle = keys.Length / 2;
        for (int low = 0, high = keys.Length - 1, round = 1; low < high; round++)
        {
            double pivot = keys[low + (int)((ulong)((uint)round * 2654435769u) * (uint)(high - low + 1) >> 32)];
            int i = low,
                j = high;
            for (; i <= j; i++, j--)
            {
                while (keys[i] < pivot)
                    i++;
                while (pivot < keys[j])
                    j--;
                if (i > j)
                    break;
                (keys[i], keys[j], points[i], points[j]) = (keys[j], keys[i], points[j], points[i]);
            }

            (low, high) = (j < middle ? i : low, middle < i ? j : high);
        }
    }

    [MethodImpl(Compile.Kernel)]
    private void Build(Cloud cloud, int node, Span<int> points, Span<double> keys)
    {
        if (points.Length <= LeafSize)
            return;

        int axis = WidestAxis(cloud, points),
            half = points.Length / 2;
        for (int i = 0; i < points.Length; i++)
            keys[i] = cloud[points[i]][axis];
        SelectMiddle(keys[..points.Length], points);
        _nodes[node] = (axis, keys[half]);
        Build(cloud, 2 * node, points[..half], keys);
        Build(cloud, 2 * node + 1, points[half..], keys);
    }

    [MethodImpl(Compile.Kernel)]
    private void Search(
        int point,
        int node,
        int start,
        int end,
        Span<int> nearest,
        Span<double> distances,
        ref int leavesLeft
    )
    {
        ReadOnlySpan<double> query = Points[point];
        if (end - start <= LeafSize)
        {
            leavesLeft--;
            for (int other = start; other < end; other++)
            {
                double distance = Cloud.SquaredDistance(query, Points[other]);
                if (other == point || distance >= distances[^1])
                    continue;
                int place = distances.Length - 1;
                for (; place > 0 && distance < distances[place - 1]; place--)
                    (nearest[place], distances[place]) = (nearest[place - 1], distances[place - 1]);
                (nearest[place], distances[place]) = (other, distance);
            }

            return;
        }

        // Among equal points, going by place gives each its own neighbours.
        int middle = start + (end - start) / 2;
        double beyond = query[_nodes[node].Axis] - _nodes[node].Split;
        bool isLeft = beyond == 0 ? point < middle : beyond < 0;
        for (
            int side = 0;
            side < 2 && leavesLeft > 0 && (side == 0 || beyond * beyond < distances[^1]);
            side++, isLeft = !isLeft
        )
            Search(
                point,
                isLeft ? 2 * node : 2 * node + 1,
                isLeft ? start : middle,
                isLeft ? middle : end,
                nearest,
                distances,
                ref leavesLeft
            );
    }
}
