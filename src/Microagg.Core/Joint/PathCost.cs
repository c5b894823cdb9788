using System.Runtime.CompilerServices;
using Microagg.Costs;
using Microagg.Runtime;

namespace Microagg.Joint;

/// <summary>
/// The reduced squared error of a stretch of a path. Splitting is beneficial, but it is not concave. Running sums are
/// accurate enough here, since the points are standardized.
/// </summary>
internal readonly struct PathCost : IIntervalCost
{
    private readonly Cloud _sumsBefore;
    private readonly double[] _massBefore;

    [MethodImpl(Compile.Kernel)]
    public PathCost(Cloud cloud, double[] masses, ReadOnlySpan<int> path)
    {
        _sumsBefore = new Cloud(path.Length + 1, cloud.Dimensions);
        _massBefore = new double[path.Length + 1];
        for (int i = 0; i < path.Length; i++)
        {
            double mass = masses[path[i]];
            _massBefore[i + 1] = _massBefore[i] + mass;
            for (int axis = 0; axis < cloud.Dimensions; axis++)
                _sumsBefore[i + 1][axis] = _sumsBefore[i][axis] + mass * cloud[path[i]][axis];
        }
    }

    public static bool IsAccurate => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(int start, int end) =>
        -Cloud.SquaredDistance(_sumsBefore[start], _sumsBefore[end]) / (_massBefore[end] - _massBefore[start]);
}
