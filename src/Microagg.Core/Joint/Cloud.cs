using System.Runtime.CompilerServices;

namespace Microagg.Joint;

/// <summary>Points in several dimensions.</summary>
internal sealed class Cloud(int count, int dimensions)
{
    private readonly double[] _coordinates = new double[checked(count * dimensions)];

    public int Count => count;

    public int Dimensions => dimensions;

    public Span<double> this[int point] => _coordinates.AsSpan(point * dimensions, dimensions);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SquaredDistance(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        double sum = 0;
        for (int axis = 0; axis < one.Length; axis++)
            sum += (one[axis] - other[axis]) * (one[axis] - other[axis]);
        return sum;
    }

    /// <summary>A copy of these points, in this order.</summary>
    public Cloud Select(ReadOnlySpan<int> points)
    {
        var selected = new Cloud(points.Length, dimensions);
        for (int i = 0; i < points.Length; i++)
            this[points[i]].CopyTo(selected[i]);
        return selected;
    }
}
